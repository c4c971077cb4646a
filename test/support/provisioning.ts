/** For the tests that deploy pools, queues and connections. */
import type { EmulatorOptions } from "pulumi-dli/emulator";
import { SimulatedStack, stepsOf, type Outcome, type Program } from "./simulated-stack";

export const MINUTE = 60_000;

/** A stack that has deployed a program, with nothing logged or printed yet. */
export async function deployed(program: Program, switches: EmulatorOptions = {}) {
  const stack = await SimulatedStack.open(switches);
  await stepsOf(stack.up(program));
  stack.dli.clearLogs();
  stack.printed.length = 0;
  return stack;
}

/** An empty stack in a project where another has deployed a program. */
export const besides = async (program: Program, switches?: EmulatorOptions) =>
  (await deployed(program, switches)).neighbour();

/** Each write as its method and the end of its path, such as `PUT analytics`, with the status if it was refused. */
export const writes = ({ dli }: SimulatedStack) =>
  dli
    .requests()
    .filter(({ method }) => method !== "GET")
    .map(({ method, path, status = 0 }) => `${method} ${path.split("/").at(-1)}${status >= 400 ? ` ${status}` : ""}`);

export const printed = (stack: SimulatedStack) => stack.printed.join("\n");

/** Makes a call as a colleague would, and gives it the client. */
export function byHand<Result>(
  { dli }: SimulatedStack,
  act: (client: Required<ReturnType<typeof dli.client>>, call: any) => Promise<Result>,
) {
  return act(dli.client() as any, { deadline: Date.now() + MINUTE, waiting() {} });
}

export async function expectNoDrift(stack: SimulatedStack, program: Program) {
  expect(await stepsOf(stack.refresh())).toEqual([]);
  expect(await stepsOf(stack.preview(program))).toEqual([]);
}

/** Gives a function that awaits a run, with the error that it should have, and sees that no match of `secrets` got out. */
export function hiding(stack: SimulatedStack, secrets: RegExp) {
  return async (outcome: Promise<Outcome>, error?: RegExp) => {
    expect((await outcome).error).toEqual(error && expect.stringMatching(error));
    expect(printed(stack)).not.toMatch(secrets);
    expect(stack.stored()).not.toMatch(secrets);
  };
}

export function withoutGroup(stack: SimulatedStack, group: string) {
  stack.wrapClient = (client) => ({ ...client, [group]: undefined });
}
