// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { SparkTable } from "../../spark-table";
import type { CommonArgs } from "./types";

/** The arguments of `spark.OpenTsdbTable`. */
export interface OpenTsdbTableArgs extends CommonArgs {
  /**
   * The address of OpenTSDB, as `host:port`.
   *
   * DLI's key: `host`.
   */
  host: pulumi.Input<string | readonly pulumi.Input<string>[]>;
  /**
   * The metric whose points are the rows.
   *
   * DLI's key: `metric`.
   */
  metric: pulumi.Input<string>;
  /**
   * The names of the metric's tags, which become columns.
   *
   * DLI's key: `tags`.
   */
  tags: pulumi.Input<readonly pulumi.Input<string>[]>;
}

/**
 * A Spark table that reads and writes a metric in OpenTSDB. It has a STRING column for each tag, then
 * `timestamp` and `value`. It takes no `INSERT OVERWRITE`.
 */
export class OpenTsdbTable extends SparkTable {
  constructor(name: string, args: OpenTsdbTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("spark.OpenTsdbTable", name, args, opts);
  }
}
