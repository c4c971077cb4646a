// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs, Dew } from "./types";

/** The arguments of `flink.MySqlCdcTable`. */
export interface MySqlCdcTableArgs extends CommonArgs {
  /**
   * The database server's address, without the port.
   *
   * DLI's key: `hostname`.
   */
  hostname: pulumi.Input<string>;
  /**
   * The port on which it listens.
   *
   * Default: `3306`. DLI's key: `port`.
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
   * DLI's key: `pwd_auth_name`. Only in Flink 1.12. A job can keep its state when this changes.
   */
  pwdAuthName?: pulumi.Input<string>;
  /**
   * The database to follow, or a regular expression for several.
   *
   * DLI's key: `database-name`.
   */
  databaseName: pulumi.Input<string>;
  /**
   * The table to follow, or a regular expression for several.
   *
   * DLI's key: `table-name`.
   */
  tableName: pulumi.Input<string>;
  /**
   * The id under which the job replicates, which no other job or replica of the server may use. To read in
   * parallel, give a range such as `5400-5408` that is wider than the parallelism.
   *
   * Default: a random one from 5400 up. DLI's key: `server-id`.
   */
  serverId?: pulumi.Input<number | string>;
  /**
   * The time zone in which the server shows a `TIMESTAMP`, such as `Europe/Berlin`.
   *
   * DLI's key: `server-time-zone`.
   */
  serverTimeZone?: pulumi.Input<string>;
  /**
   * Where reading starts: `initial` takes a snapshot first, and the others read only the binlog. DLI documents
   * no key for the time that `timestamp` needs, so pass that in `options`.
   *
   * Default: `"initial"`. DLI's key: `scan.startup.mode`.
   */
  scanStartupMode?: pulumi.Input<"initial" | "latest-offset" | "earliest-offset" | "specific-offset" | "timestamp">;
  /**
   * For `specific-offset`, the binlog file in which to start.
   *
   * DLI's key: `scan.startup.specific-offset.file`. Only in Flink 1.15.
   */
  scanStartupSpecificOffsetFile?: pulumi.Input<string>;
  /**
   * The position in that file.
   *
   * DLI's key: `scan.startup.specific-offset.pos`. Only in Flink 1.15.
   */
  scanStartupSpecificOffsetPos?: pulumi.Input<number>;
  /**
   * For `specific-offset`, the transactions after which to start, in place of a file and a position.
   *
   * DLI's key: `scan.startup.specific-offset.gtid-set`. Only in Flink 1.15.
   */
  scanStartupSpecificOffsetGtidSet?: pulumi.Input<string>;
  /**
   * How many events to pass over from that offset.
   *
   * DLI's key: `scan.startup.specific-offset.skip-events`. Only in Flink 1.15.
   */
  scanStartupSpecificOffsetSkipEvents?: pulumi.Input<number>;
  /**
   * How many rows to pass over from that offset.
   *
   * DLI's key: `scan.startup.specific-offset.skip-rows`. Only in Flink 1.15.
   */
  scanStartupSpecificOffsetSkipRows?: pulumi.Input<number>;
  /**
   * Takes the snapshot in chunks: in parallel, with checkpoints and without a global lock.
   *
   * Default: `true`. DLI's key: `scan.incremental.snapshot.enabled`. Only in Flink 1.15.
   */
  scanIncrementalSnapshotEnabled?: pulumi.Input<boolean>;
  /**
   * The rows in a chunk.
   *
   * Default: `8096`. DLI's key: `scan.incremental.snapshot.chunk.size`. Only in Flink 1.15. A job can keep its
   * state when this changes.
   */
  scanIncrementalSnapshotChunkSize?: pulumi.Input<number>;
  /**
   * The column by which the table is cut into chunks. It must hold no NULL.
   *
   * Default: the first of the primary key. DLI's key: `scan.incremental.snapshot.chunk.key-column`. Only in
   * Flink 1.15.
   */
  scanIncrementalSnapshotChunkKeyColumn?: pulumi.Input<string>;
  /**
   * Ends the tasks that have nothing to do once the snapshot is taken.
   *
   * Default: `false`. DLI's key: `scan.incremental.close-idle-reader.enabled`. Only in Flink 1.15.
   */
  scanIncrementalCloseIdleReaderEnabled?: pulumi.Input<boolean>;
  /**
   * How long to wait for a connection.
   *
   * Default: `"30s"`. DLI's key: `connect.timeout`. Only in Flink 1.15. A job can keep its state when this
   * changes.
   */
  connectTimeout?: pulumi.Input<string>;
  /**
   * How often a failed connection is tried again.
   *
   * Default: `3`. DLI's key: `connect.max-retries`. Only in Flink 1.15. A job can keep its state when this
   * changes.
   */
  connectMaxRetries?: pulumi.Input<number>;
  /**
   * The most connections kept open.
   *
   * Default: `20`. DLI's key: `connection.pool.size`. Only in Flink 1.15. A job can keep its state when this
   * changes.
   */
  connectionPoolSize?: pulumi.Input<number>;
  /**
   * How often the position in the binlog is noted, even when the table is quiet.
   *
   * Default: `"30s"`. DLI's key: `heartbeat.interval`. Only in Flink 1.15. A job can keep its state when this
   * changes.
   */
  heartbeatInterval?: pulumi.Input<string>;
  /**
   * Parameters of the JDBC connection, such as `{ useSSL: false }`.
   *
   * DLI's key: `jdbc.properties.*`. Only in Flink 1.15.
   */
  jdbcProperties?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
  /**
   * The snapshot streams a table with more rows than this, and loads a smaller one whole; 0 always streams.
   *
   * Default: `1000`. DLI's key: `debezium.min.row.count.to.stream.result`. Only in Flink 1.15. A job can keep
   * its state when this changes.
   */
  debeziumMinRowCountToStreamResult?: pulumi.Input<number>;
  /**
   * Settings of Debezium, which reads the log, such as `{ "snapshot.mode": "never" }`.
   *
   * DLI's key: `debezium.*`.
   */
  debezium?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
  /**
   * Has DLI fetch some of the options from a secret when the job starts, so that no SQL holds them.
   *
   * Only in Flink 1.15.
   */
  dew?: pulumi.Input<Dew>;
}

/**
 * A source that reads a MySQL table, and then follows its changes in the binlog.
 *
 * For Flink 1.12 and 1.15.
 */
export class MySqlCdcTable extends ScriptTable {
  constructor(name: string, args: MySqlCdcTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.MySqlCdcTable", name, args, opts);
  }
}
