// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { database as declaration } from "../../provider/declarations/database";
import { DliResource } from "../resource";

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

/** A database in DLI's catalog. It is dropped only when it is empty. */
export class Database extends DliResource {
  /** Its name. It is known in a preview, and a resource that uses it waits for it to exist. */
  declare readonly name: pulumi.Output<string>;

  constructor(name: string, args?: DatabaseArgs, opts?: pulumi.CustomResourceOptions) {
    super({ declaration }, name, args, opts);
  }
}
