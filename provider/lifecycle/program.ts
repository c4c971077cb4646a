import type { Surroundings } from "../header";
import type { FormerObject, Inputs, State } from "./state";

/** What a run knows of one resource of the program. */
export interface Declared {
  readonly inputs: Inputs;
  readonly surroundings: Surroundings;
  /** Pulumi also calls `diff` for a refresh, and to plan another replacement. Only this resource's own plan follows a `check`. */
  awaitsDiff: boolean;
  /** It is being replaced under the same name, so the next delete of that name is of its own object. */
  deletesFirst: boolean;
  /** The state from before the rename that this run makes. */
  renamedFrom?: FormerObject;
}

/**
 * The program, as far as one run has seen it. Pulumi never says why it deletes a resource, but it checks and diffs every
 * resource of the program before it deletes those that are gone. Objects are named by the keys of their `Deployment`.
 */
export class Program {
  private readonly declared = new Map<string, Declared>();
  private readonly holders = new Map<string, State>();

  /** Pulumi checks a resource that it replaces a second time, as if it were new. */
  noteChecked(key: string, inputs: Inputs, isNew: boolean, surroundings: Surroundings): void {
    const before = isNew ? this.declared.get(key) : undefined;
    this.declared.set(key, {
      inputs,
      surroundings,
      awaitsDiff: !isNew,
      deletesFirst: before?.deletesFirst === true || (isNew && surroundings.deletesFirst === true),
      renamedFrom: before?.renamedFrom,
    });
  }

  declarationOf(key: string): Declared | undefined {
    return this.declared.get(key);
  }

  /** A resource of the program has the object in its state, and keeps it there. */
  hold(keys: readonly string[], state: State): void {
    for (const key of keys) this.holders.set(key, state);
  }

  holderOf(key: string): State | undefined {
    return this.holders.get(key);
  }
}
