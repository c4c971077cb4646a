// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";

/** The arguments of `Database`. */
export interface DatabaseArgs {
  /**
   * The database's name. A new name replaces the database: the new one is created first.
   *
   * Default: the resource's name.
   */
  name?: pulumi.Input<string>;
  /** What the database is for. DLI cannot change this later. */
  description?: pulumi.Input<string>;
  /**
   * The SQL queue that runs the statements.
   *
   * Default: the setting `dli:queue`, or else DLI's shared queue, `default`.
   */
  queue?: pulumi.Input<string>;
  /**
   * Takes over a database that already exists, provided that its description matches.
   *
   * Default: `false`.
   */
  adopt?: pulumi.Input<boolean>;
}
