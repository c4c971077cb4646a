import { ensure, failure, type Write } from "./ensure";
import { ProviderError, Unconfirmed } from "./errors";
import type { Operation } from "./operation";
import type { Inputs, State } from "./state";

/** An operation that stopped half-way. Pulumi records `state`, whose `pending` makes the next `up` carry on. */
export class Unfinished extends ProviderError {
  constructor(
    message: string,
    readonly id: string,
    readonly state: State,
  ) {
    super(`${message}\nOnce the cause is mended, \`pulumi up\` finishes this.`);
  }
}

/** A create whose outcome is unknown. It is recorded, so that the next run can find out instead of stumbling over it. */
export function unconfirmedCreate(error: Unconfirmed, what: string, id: string, inputs: Inputs): Unfinished {
  const left = `The ${what} may or may not have been created.`;
  return new Unfinished(`${error.message}\n${left}`, id, { ...inputs, pending: { step: "confirm", left } });
}

/** Makes the write that creates `what`, such as `database sales`, under the id that its resource will have. */
export async function ensureCreated(
  operation: Operation,
  what: string,
  id: string,
  inputs: Inputs,
  write: Omit<Write, "goal">,
): Promise<void> {
  try {
    await ensure(operation, { ...write, goal: `the ${what} to be created` });
  } catch (error) {
    throw error instanceof Unconfirmed
      ? unconfirmedCreate(error, what, id, inputs)
      : failure(operation, `create the ${what}`, error);
  }
}
