import { isKnown } from "../arguments/placeholder";
import type { Surroundings } from "../header";
import type { Created, Deployment } from "./lifecycle";
import type { FormerObject, Inputs, State } from "./state";

/** What a run knows of one resource of the program. */
export interface Declared {
  readonly inputs: Inputs;
  readonly surroundings: Surroundings;
  /** Its inputs in the last deployment, where Pulumi has shown them. */
  readonly previous: Inputs | undefined;
  /**
   * - `checked`: its `diff` or its `create` comes next.
   * - `replacing`: Pulumi replaces it under the same name, and has not begun to create it.
   * - `planned`: neither of those.
   */
  stage: "checked" | "replacing" | "planned";
  /** Another resource of the program declares the same name. */
  readonly isShared: boolean;
  /** What it was before the rename that this run makes. */
  renamedFrom?: FormerObject;
  /** What it has in the stack's state, and keeps there. */
  holds?: Created;
}

/** What the program says of an object that Pulumi asks to delete. */
export type Claim =
  /** No resource declares it. */
  | { readonly is: "none" }
  /** Its own resource is being replaced, and deletes it first. */
  | { readonly is: "replaced"; readonly by: Inputs }
  /** Another resource has it. */
  | { readonly is: "held"; readonly by: State }
  /** Another resource wants this object, or might, and has not been created. */
  | { readonly is: "wanted" }
  /** Another resource wants its name, and has not been created. */
  | { readonly is: "name"; readonly by: Inputs };

/**
 * The resources of one kind of object, as far as a run has seen them. Pulumi never says why it deletes a resource, but it
 * checks and diffs every resource of the program before it deletes those that are gone.
 */
export class Roster {
  private readonly byKey = new Map<string, Declared>();
  /** In an `up`, a name is unknown only after the resource that should have given it has failed. */
  private hasUnknownName = false;

  constructor(private readonly deployment: Deployment) {}

  noteChecked(inputs: Inputs, previous: Inputs | undefined, surroundings: Surroundings): void {
    const key = this.deployment.key(inputs);
    const first = this.byKey.get(key);
    this.hasUnknownName ||= !hasKnownName(inputs);
    if (previous || !first?.previous || first.surroundings.resourceName !== surroundings.resourceName) {
      this.byKey.set(key, {
        inputs,
        surroundings,
        previous,
        stage: "checked",
        isShared: first !== undefined,
        holds: first?.holds,
      });
      return;
    }
    // Pulumi checks a resource that it replaces a second time, as if it were new.
    const keepsName = this.deployment.key(first.previous) === key && isKnown(inputs.args);
    this.byKey.set(key, { ...first, inputs, stage: keepsName ? "replacing" : "planned", holds: undefined });
  }

  namesakeOf(inputs: Inputs): Declared | undefined {
    return this.byKey.get(this.deployment.key(inputs));
  }

  claimOn(id: string, state: State): Claim {
    const namesake = this.namesakeOf(state);
    if (namesake?.stage === "replacing") return { is: "replaced", by: namesake.inputs };
    const holder = this.deployment.isKnownById?.(state)
      ? [...this.byKey.values()].find(({ holds }) => holds?.id === id)?.holds
      : namesake?.holds;
    if (holder) return { is: "held", by: holder.state };
    if (!namesake || namesake.holds) return { is: this.hasUnknownName ? "wanted" : "none" };

    const { inputs, surroundings, previous, stage, renamedFrom } = namesake;
    const adopts = inputs.args.adopt === true;
    // This may be a `--replace`, or a resource that has moved and is skipped after a failure: Pulumi shows both as new.
    if (stage === "checked" && !previous && surroundings.deleteBeforeReplace && isKnown(inputs.args))
      return adopts ? { is: "held", by: state } : { is: "replaced", by: inputs };
    const takesBack = renamedFrom?.state.formerObjects?.some((former) => this.namesakeOf(former.state) === namesake);
    return adopts || takesBack || !isKnown(inputs.args) ? { is: "wanted" } : { is: "name", by: inputs };
  }
}

export function hasKnownName({ args }: Inputs): boolean {
  return isKnown([args.name, args.database]);
}
