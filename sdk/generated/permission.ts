// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";

/** The arguments of `Permission`. */
export interface PermissionArgs {
  /** The name of the IAM user. A new one replaces the permission, which grants first. */
  user: pulumi.Input<string>;
  /** The object, such as `{ database, table }`. A new one replaces the permission, which grants first. */
  on: pulumi.Input<{
    /** A database, or the database of `table`. */
    database?: pulumi.Input<string>;
    /** A table or a view. */
    table?: pulumi.Input<string>;
    /** A column of `table`. DLI takes no grant on a partition column. */
    column?: pulumi.Input<string>;
    /** A queue. */
    queue?: pulumi.Input<string>;
    /** The id of a Flink job. */
    job?: pulumi.Input<string>;
  }>;
  /** What the user may do. Privileges are added and removed in place. */
  privileges: pulumi.Input<readonly pulumi.Input<string>[]>;
  /**
   * Takes over the listed privileges that the user already has, so that they are revoked with the rest.
   *
   * Default: `false`.
   */
  adopt?: pulumi.Input<boolean>;
}
