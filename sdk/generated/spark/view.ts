// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { view as declaration } from "../../../provider/declarations/view";
import { DliResource } from "../../resource";

/** The arguments of `spark.View`. */
export interface ViewArgs {
  /** One Spark SQL query, such as a `SELECT`. A table that is named without a database is in the view's own. */
  query: pulumi.Input<string>;
  /**
   * The view's name in DLI. A new name replaces the view: the new one is created first.
   *
   * Default: the resource's name.
   */
  name?: pulumi.Input<string>;
  /**
   * The DLI database that holds the view. A new database replaces the view.
   *
   * Default: the setting `dli:database`.
   */
  database?: pulumi.Input<string>;
  /**
   * The SQL queue that runs the statements.
   *
   * Default: the setting `dli:queue`, or else DLI's shared queue, `default`.
   */
  queue?: pulumi.Input<string>;
  /**
   * Takes over a view that already exists, provided that its query matches.
   *
   * Default: `false`.
   */
  adopt?: pulumi.Input<boolean>;
}

/**
 * A view in DLI's catalog: a query that is read like a table. It holds no rows, and keeps its grants when its
 * query changes.
 */
export class View extends DliResource {
  /** Its name. It is known in a preview, and a resource that uses it waits for it to exist. */
  declare readonly name: pulumi.Output<string>;
  /** Its database. It is known in a preview. */
  declare readonly database: pulumi.Output<string>;
  /** Its CREATE statement, with `[secret]` in place of each secret. */
  declare readonly ddl: pulumi.Output<string>;

  constructor(name: string, args: ViewArgs, opts?: pulumi.CustomResourceOptions) {
    super({ declaration, family: "SparkView", outputs: ["ddl"], knownOutputs: ["database"] }, name, args, opts);
  }
}
