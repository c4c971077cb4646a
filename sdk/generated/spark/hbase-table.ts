// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { SparkTable } from "../../spark-table";
import type { Column, CommonArgs } from "./types";

/** The arguments of `spark.HBaseTable`. */
export interface HBaseTableArgs extends CommonArgs {
  /**
   * The data source after `USING`.
   *
   * Default: `"HBASE"`.
   */
  using?: pulumi.Input<"HBASE" | "CLOUDTABLE">;
  /** The table's columns, in order. */
  columns: pulumi.Input<readonly pulumi.Input<Column>[]>;
  /**
   * The cluster's ZooKeeper addresses, each `host:port`.
   *
   * DLI's key: `ZKHost`.
   */
  zkHost: pulumi.Input<string | readonly pulumi.Input<string>[]>;
  /**
   * The table's name in HBase.
   *
   * DLI's key: `TableName`.
   */
  tableName: pulumi.Input<string>;
  /**
   * The column that is the row key, or the columns that are joined into it, each padded or cut to its length. A
   * string may also be in DLI's notation, `a:2,b:10`.
   *
   * DLI's key: `RowKey`.
   */
  rowKey: pulumi.Input<
    string | readonly pulumi.Input<{ column: pulumi.Input<string>; length: pulumi.Input<number> }>[]
  >;
  /**
   * The cell, as `family.qualifier`, of each column outside the row key. A string is taken in DLI's notation,
   * `a:f.x,b:f.y`.
   *
   * DLI's key: `Cols`.
   */
  cols: pulumi.Input<Readonly<Record<string, pulumi.Input<string>>> | string>;
  /**
   * The path of the Kerberos configuration. DLI documents Kerberos for Spark JAR jobs only.
   *
   * DLI's key: `krb5conf`.
   */
  krb5Conf?: pulumi.Input<string>;
  /**
   * The path of the user's keytab. DLI documents Kerberos for Spark JAR jobs only.
   *
   * DLI's key: `keytab`.
   */
  keytab?: pulumi.Input<string>;
  /**
   * The Kerberos user. DLI documents Kerberos for Spark JAR jobs only.
   *
   * DLI's key: `principal`.
   */
  principal?: pulumi.Input<string>;
}

/** A Spark table that reads and writes an existing HBase table, in MRS or CloudTable. */
export class HBaseTable extends SparkTable {
  constructor(name: string, args: HBaseTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("spark.HBaseTable", name, args, opts);
  }
}
