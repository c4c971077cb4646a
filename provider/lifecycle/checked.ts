import type { Surroundings } from "../header";
import type { Inputs } from "./state";

interface Entry {
  readonly inputs: Inputs;
  readonly surroundings: Surroundings;
}

/**
 * The resources of the program that this run has checked. Pulumi calls `diff` for a refresh too, and `delete` for a
 * replacement too, without saying which it is. Only the program's own plan has a `check` before it.
 */
export class Checked {
  private readonly entries = new Map<string, Entry>();

  add(inputs: Inputs, surroundings: Surroundings): void {
    this.entries.set(keyOf(inputs), { inputs, surroundings });
  }

  /** What the program declares under the same name in DLI. */
  namesakeOf(inputs: Inputs): Entry | undefined {
    return this.entries.get(keyOf(inputs));
  }
}

function keyOf({ kind, args }: Inputs): string {
  return JSON.stringify([kind, args.name]);
}
