// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs } from "./types";

/** The arguments of `flink.PostgresCdcTable`. */
export interface PostgresCdcTableArgs extends CommonArgs {
  /**
   * The database server's address, without the port.
   *
   * DLI's key: `hostname`.
   */
  hostname: pulumi.Input<string>;
  /**
   * The port on which it listens.
   *
   * Default: `5432`. DLI's key: `port`.
   */
  port?: pulumi.Input<number>;
  /**
   * A database user who may replicate.
   *
   * DLI's key: `username`. A job can keep its state when this changes.
   */
  username?: pulumi.Input<string>;
  /**
   * The user's password.
   *
   * DLI's key: `password`. It is kept secret.
   */
  password?: pulumi.Input<string>;
  /**
   * The name of a `DatasourceAuth` that holds the login, which then stays out of the SQL.
   *
   * DLI's key: `pwd_auth_name`. A job can keep its state when this changes.
   */
  pwdAuthName?: pulumi.Input<string>;
  /**
   * The database to follow.
   *
   * DLI's key: `database-name`.
   */
  databaseName: pulumi.Input<string>;
  /**
   * The schema to follow, or a regular expression for several.
   *
   * DLI's key: `schema-name`.
   */
  schemaName: pulumi.Input<string>;
  /**
   * The table to follow, or a regular expression for several.
   *
   * DLI's key: `table-name`.
   */
  tableName: pulumi.Input<string>;
  /**
   * The plug-in with which the server decodes its log.
   *
   * Default: `"decoderbufs"`. DLI's key: `decoding.plugin.name`.
   */
  decodingPluginName?: pulumi.Input<
    "decoderbufs" | "pgoutput" | "wal2json" | "wal2json_rds" | "wal2json_streaming" | "wal2json_rds_streaming"
  >;
  /**
   * Settings of Debezium, which reads the log, such as `{ "snapshot.mode": "never" }`.
   *
   * DLI's key: `debezium.*`.
   */
  debezium?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
}

/**
 * A source that reads a table of PostgreSQL 11 or later, and then follows its changes in the write-ahead log.
 * Give each table a replication slot of its own, with `debezium: { "slot.name": ... }`.
 *
 * For Flink 1.12.
 */
export class PostgresCdcTable extends ScriptTable {
  constructor(name: string, args: PostgresCdcTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.PostgresCdcTable", name, args, opts);
  }
}
