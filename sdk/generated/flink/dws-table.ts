// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs, Dew } from "./types";

/** The arguments of `flink.DwsTable`. */
export interface DwsTableArgs extends CommonArgs {
  /**
   * The cluster's address, such as `jdbc:postgresql://host:8000/database`.
   *
   * DLI's key: `url`.
   */
  url: pulumi.Input<string>;
  /**
   * The table's name in DWS. One in a schema is written `schema\".\"table`, backslashes included.
   *
   * DLI's key: `table-name`.
   */
  tableName: pulumi.Input<string>;
  /**
   * The database user.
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
   * The JDBC driver's class. For a `jdbc:gaussdb:` URL, name that of gsjdbc200.
   *
   * Default: `"org.postgresql.Driver"`. DLI's key: `driver`.
   */
  driver?: pulumi.Input<"org.postgresql.Driver" | (string & {})>;
  /** Reads in parallel, by cutting a column's range into equal slices. */
  scanPartition?: pulumi.Input<{
    /**
     * A number, date or timestamp column.
     *
     * DLI's key: `scan.partition.column`.
     */
    column: pulumi.Input<string>;
    /**
     * Where the first slice starts.
     *
     * DLI's key: `scan.partition.lower-bound`.
     */
    lowerBound: pulumi.Input<number | string>;
    /**
     * Where the last slice ends.
     *
     * DLI's key: `scan.partition.upper-bound`.
     */
    upperBound: pulumi.Input<number | string>;
    /**
     * How many slices there are.
     *
     * DLI's key: `scan.partition.num`.
     */
    num: pulumi.Input<number>;
  }>;
  /**
   * Rows fetched in one round trip; 0 leaves it to the driver.
   *
   * Default: `0`. DLI's key: `scan.fetch-size`. A job can keep its state when this changes.
   */
  scanFetchSize?: pulumi.Input<number>;
  /**
   * Commits after each statement. PostgreSQL streams its results only with this off.
   *
   * Default: `true`. DLI's key: `scan.auto-commit`. A job can keep its state when this changes.
   */
  scanAutoCommit?: pulumi.Input<boolean>;
  /** Caches the rows that a lookup join has fetched. Left out, each lookup asks the source. */
  lookupCache?: pulumi.Input<{
    /**
     * The most rows to keep, the oldest going first; -1 turns the cache off.
     *
     * DLI's key: `lookup.cache.max-rows`. A job can keep its state when this changes.
     */
    maxRows: pulumi.Input<number>;
    /**
     * How long a row is kept.
     *
     * DLI's key: `lookup.cache.ttl`. A job can keep its state when this changes.
     */
    ttl: pulumi.Input<string>;
  }>;
  /**
   * How often a failed lookup is tried again.
   *
   * Default: `3`. DLI's key: `lookup.max-retries`. A job can keep its state when this changes.
   */
  lookupMaxRetries?: pulumi.Input<number>;
  /**
   * The statement with which a sink writes. `upsert` needs a primary key that covers the table's distribution
   * columns.
   *
   * Default: `"upsert"`. DLI's key: `write.mode`.
   */
  writeMode?: pulumi.Input<"upsert" | "insert" | "copy">;
  /**
   * For `copy`, escapes the special characters in strings.
   *
   * Default: `false`. DLI's key: `write.escape-string-value`.
   */
  writeEscapeStringValue?: pulumi.Input<boolean>;
  /**
   * Sends all rows of one primary key to the same task, so that parallel upserts do not lock each other.
   *
   * Default: `false`. DLI's key: `key-by-before-sink`.
   */
  keyByBeforeSink?: pulumi.Input<boolean>;
  /**
   * Writes once this many rows are waiting; 0 sets no limit.
   *
   * Default: `100`. DLI's key: `sink.buffer-flush.max-rows`. A job can keep its state when this changes.
   */
  sinkBufferFlushMaxRows?: pulumi.Input<number>;
  /**
   * Writes waiting rows after this long; `0` sets no limit.
   *
   * Default: `"1s"`. DLI's key: `sink.buffer-flush.interval`. A job can keep its state when this changes.
   */
  sinkBufferFlushInterval?: pulumi.Input<string>;
  /**
   * How often a failed write is tried again.
   *
   * Default: `3`. DLI's key: `sink.max-retries`. A job can keep its state when this changes.
   */
  sinkMaxRetries?: pulumi.Input<number>;
  /**
   * Has DLI fetch some of the options from a secret when the job starts, so that no SQL holds them.
   *
   * Only in Flink 1.15.
   */
  dew?: pulumi.Input<Dew>;
}

/**
 * A table in Data Warehouse Service, as a source, a sink or a dimension table. DLI has deprecated this
 * connector, `gaussdb`, in Flink 1.15.
 *
 * For Flink 1.12 and 1.15.
 */
export class DwsTable extends ScriptTable {
  constructor(name: string, args: DwsTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.DwsTable", name, args, opts);
  }
}
