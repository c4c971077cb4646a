// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { SparkTable } from "../../spark-table";
import type { Column, CommonArgs } from "./types";

/** The arguments of `spark.Table`. */
export interface TableArgs extends CommonArgs {
  /** The data source after `USING`, such as `JDBC`. */
  using: pulumi.Input<string>;
  /** The table's columns, in order. Left out, they are taken from the source. */
  columns?: pulumi.Input<readonly pulumi.Input<Column>[]>;
}

/**
 * A Spark table associated with any data source, for those that have no class of their own. Its options go in
 * `options`.
 */
export class Table extends SparkTable {
  constructor(name: string, args: TableArgs, opts?: pulumi.CustomResourceOptions) {
    super("spark.Table", name, args, opts);
  }
}
