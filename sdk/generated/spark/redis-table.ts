// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { SparkTable } from "../../spark-table";
import type { Column, CommonArgs } from "./types";

/** The arguments of `spark.RedisTable`. */
export interface RedisTableArgs extends CommonArgs {
  /** The table's columns, in order. */
  columns: pulumi.Input<readonly pulumi.Input<Column>[]>;
  /**
   * The instance's private address, without the port.
   *
   * DLI's key: `host`.
   */
  host: pulumi.Input<string>;
  /**
   * The port on which it listens, usually 6379.
   *
   * DLI's key: `port`.
   */
  port: pulumi.Input<number>;
  /**
   * The name of a `DatasourceAuth` of type `passwd` that holds the login.
   *
   * DLI's key: `passwdauth`.
   */
  passwdAuth?: pulumi.Input<string>;
  /**
   * Whether the login comes from `passwdAuth`.
   *
   * Default: true when `passwdAuth` is given. DLI's key: `encryption`.
   */
  encryption?: pulumi.Input<boolean>;
  /**
   * The instance's password, written into the statement. `passwdAuth` keeps it out.
   *
   * DLI's key: `password`. It is kept secret.
   */
  password?: pulumi.Input<string>;
  /**
   * What the rows' keys start with, before a colon. Writing needs it.
   *
   * DLI's key: `table`.
   */
  table?: pulumi.Input<string>;
  /**
   * Reads the keys that match this pattern, such as `user:*`. It is for reading only.
   *
   * DLI's key: `keys.pattern`.
   */
  keysPattern?: pulumi.Input<string>;
  /**
   * The column that holds the rest of a row's key.
   *
   * Default: a random UUID. DLI's key: `key.column`.
   */
  keyColumn?: pulumi.Input<string>;
  /**
   * How many tasks read.
   *
   * DLI's key: `partitions.number`.
   */
  partitionsNumber?: pulumi.Input<number>;
  /**
   * How many keys are read in one batch.
   *
   * Default: `100`. DLI's key: `scan.count`.
   */
  scanCount?: pulumi.Input<number>;
  /**
   * How many rows are written in one batch.
   *
   * Default: `100`. DLI's key: `iterator.grouping.size`.
   */
  iteratorGroupingSize?: pulumi.Input<number>;
  /**
   * Milliseconds to wait for a connection.
   *
   * Default: `2000`. DLI's key: `timeout`.
   */
  timeout?: pulumi.Input<number>;
}

/** A Spark table that reads and writes Redis in Distributed Cache Service, one hash a row. */
export class RedisTable extends SparkTable {
  constructor(name: string, args: RedisTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("spark.RedisTable", name, args, opts);
  }
}
