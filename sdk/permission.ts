import type * as pulumi from "@pulumi/pulumi";
import { permission } from "../provider/declarations/permission";
import type { ObjectKind, PRIVILEGES } from "../provider/declarations/privileges";
import type { PermissionArgs as AnyPermissionArgs } from "./generated/permission";
import { DliResource } from "./resource";

/** An Output seldom keeps the type of a literal, so its value is left to the preview. */
type Privileges<Kind extends ObjectKind> =
  | readonly ((typeof PRIVILEGES)[Kind][number] | pulumi.Output<string> | Promise<string>)[]
  | pulumi.OutputInstance<readonly string[]>
  | Promise<readonly string[]>;

/** The arguments for one kind of object, which the objects of the kinds `Within` hold. */
interface ArgsFor<Kind extends ObjectKind, Within extends ObjectKind = never> extends Omit<
  AnyPermissionArgs,
  "on" | "privileges"
> {
  /**
   * The object: `{ database }`, `{ database, table }`, `{ database, table, column }`, `{ queue }`, or `{ job }` with the
   * id of a Flink job. A view counts as a table. A new object replaces the permission, which grants first.
   */
  on: pulumi.Input<
    Record<Kind | Within, pulumi.Input<string>> & Partial<Record<Exclude<ObjectKind, Kind | Within>, never>>
  >;
  /** What the user may do. Each kind of object has its own privileges. They are added and removed in place. */
  privileges: Privileges<Kind>;
}

/** The arguments of `Permission`. */
export type PermissionArgs =
  | ArgsFor<"database">
  | ArgsFor<"table", "database">
  | ArgsFor<"column", "database" | "table">
  | ArgsFor<"queue">
  | ArgsFor<"job">;

/**
 * Privileges of one user on a database, a table, a view, a column, a queue or a Flink job. It revokes only what it has
 * granted or adopted.
 */
export class Permission extends DliResource {
  constructor(name: string, args: PermissionArgs, opts?: pulumi.CustomResourceOptions) {
    super({ declaration: permission }, name, args, opts);
  }
}
