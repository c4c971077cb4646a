import type { Declaration } from "../arguments/field";
import { Roster, type Entry, type Naming } from "./roster";
import type { Inputs } from "./state";

/**
 * The resources that a run has seen so far. Pulumi shows a resource only after those whose outputs it uses. The questions
 * are for kinds whose objects are known by their `name` alone.
 */
export class Program {
  private readonly byDeployment = new Map<Naming, Roster>();
  private readonly byKind = new Map<string, Roster>();

  /** Kinds that have one deployment have one roster, since their objects share their names. */
  rosterOf(deployment: Naming, { kind }: Inputs): Roster {
    const roster = this.byDeployment.get(deployment) ?? new Roster(deployment);
    this.byDeployment.set(deployment, roster);
    this.byKind.set(kind, roster);
    return roster;
  }

  all({ kind }: Declaration): Entry[] {
    return this.byKind.get(kind)?.entries() ?? [];
  }

  find({ kind }: Declaration, name: string | undefined): Entry | undefined {
    return name === undefined ? undefined : this.byKind.get(kind)?.namesakeOf(named(kind, name));
  }

  /** Whether the run deletes this object before it creates its successor, and has not created that yet. */
  deletesFirst({ kind }: Declaration, name: string): boolean {
    return this.byKind.get(kind)?.deletesFirst(named(kind, name)) === true;
  }
}

function named(kind: string, name: string): Inputs {
  return { kind, args: { name }, secrets: [] };
}
