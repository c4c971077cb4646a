// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs, Dew } from "./types";

/** The arguments of `flink.JdbcTable`. */
export interface JdbcTableArgs extends CommonArgs {
  /**
   * The database's address, such as `jdbc:mysql://host:3306/database`.
   *
   * DLI's key: `url` (`connector.url` in 1.10).
   */
  url: pulumi.Input<string>;
  /**
   * The table's name in the database.
   *
   * DLI's key: `table-name` (`connector.table` in 1.10).
   */
  tableName: pulumi.Input<string>;
  /**
   * The database user.
   *
   * DLI's key: `username` (`connector.username` in 1.10). A job can keep its state when this changes.
   */
  username?: pulumi.Input<string>;
  /**
   * The user's password.
   *
   * DLI's key: `password` (`connector.password` in 1.10). It is kept secret.
   */
  password?: pulumi.Input<string>;
  /**
   * The name of a `DatasourceAuth` that holds the login, which then stays out of the SQL.
   *
   * DLI's key: `pwd_auth_name`. Only in Flink 1.12. A job can keep its state when this changes.
   */
  pwdAuthName?: pulumi.Input<string>;
  /**
   * The JDBC driver's class.
   *
   * Default: follows from `url`. DLI's key: `driver` (`connector.driver` in 1.10).
   */
  driver?: pulumi.Input<string>;
  /**
   * The longest pause between attempts to connect, in whole seconds.
   *
   * Default: `"60s"`. DLI's key: `connection.max-retry-timeout`. Only in Flink 1.15. A job can keep its state
   * when this changes.
   */
  connectionMaxRetryTimeout?: pulumi.Input<string>;
  /** Reads in parallel, by cutting a column's range into equal slices. */
  scanPartition?: pulumi.Input<{
    /**
     * A number, date or timestamp column.
     *
     * DLI's key: `scan.partition.column` (`connector.read.partition.column` in 1.10).
     */
    column: pulumi.Input<string>;
    /**
     * Where the first slice starts.
     *
     * DLI's key: `scan.partition.lower-bound` (`connector.read.partition.lower-bound` in 1.10).
     */
    lowerBound: pulumi.Input<number | string>;
    /**
     * Where the last slice ends.
     *
     * DLI's key: `scan.partition.upper-bound` (`connector.read.partition.upper-bound` in 1.10).
     */
    upperBound: pulumi.Input<number | string>;
    /**
     * How many slices there are.
     *
     * DLI's key: `scan.partition.num` (`connector.read.partition.num` in 1.10).
     */
    num: pulumi.Input<number>;
  }>;
  /**
   * Rows fetched in one round trip; 0 leaves it to the driver.
   *
   * Default: `0`. DLI's key: `scan.fetch-size` (`connector.read.fetch-size` in 1.10). A job can keep its state
   * when this changes.
   */
  scanFetchSize?: pulumi.Input<number>;
  /**
   * Commits after each statement. PostgreSQL streams its results only with this off.
   *
   * Default: `true`. DLI's key: `scan.auto-commit`. Only in Flink 1.12 and 1.15. A job can keep its state when
   * this changes.
   */
  scanAutoCommit?: pulumi.Input<boolean>;
  /** Caches the rows that a lookup join has fetched. Left out, each lookup asks the source. */
  lookupCache?: pulumi.Input<{
    /**
     * The most rows to keep, the oldest going first; -1 turns the cache off.
     *
     * DLI's key: `lookup.cache.max-rows` (`connector.lookup.cache.max-rows` in 1.10). A job can keep its state
     * when this changes.
     */
    maxRows: pulumi.Input<number>;
    /**
     * How long a row is kept.
     *
     * DLI's key: `lookup.cache.ttl` (`connector.lookup.cache.ttl` in 1.10). A job can keep its state when this
     * changes.
     */
    ttl: pulumi.Input<string>;
  }>;
  /**
   * How often a failed lookup is tried again.
   *
   * Default: `3`. DLI's key: `lookup.max-retries` (`connector.lookup.max-retries` in 1.10). A job can keep its
   * state when this changes.
   */
  lookupMaxRetries?: pulumi.Input<number>;
  /**
   * Also remembers that a key had no row.
   *
   * Default: `true`. DLI's key: `lookup.cache.caching-missing-key`. Only in Flink 1.15. A job can keep its state
   * when this changes.
   */
  lookupCacheCachingMissingKey?: pulumi.Input<boolean>;
  /**
   * Writes once this many rows are waiting; 0 sets no limit.
   *
   * Default: 100, or 5000 in Flink 1.10. DLI's key: `sink.buffer-flush.max-rows`
   * (`connector.write.flush.max-rows` in 1.10). A job can keep its state when this changes.
   */
  sinkBufferFlushMaxRows?: pulumi.Input<number>;
  /**
   * Writes waiting rows after this long; `0` sets no limit.
   *
   * Default: "1s", or no limit in Flink 1.10. DLI's key: `sink.buffer-flush.interval`
   * (`connector.write.flush.interval` in 1.10). A job can keep its state when this changes.
   */
  sinkBufferFlushInterval?: pulumi.Input<string>;
  /**
   * How often a failed write is tried again.
   *
   * Default: `3`. DLI's key: `sink.max-retries` (`connector.write.max-retries` in 1.10). A job can keep its
   * state when this changes.
   */
  sinkMaxRetries?: pulumi.Input<number>;
  /**
   * How many tasks write.
   *
   * Default: that of the step before. DLI's key: `sink.parallelism`. Only in Flink 1.15.
   */
  sinkParallelism?: pulumi.Input<number>;
  /**
   * Columns that an upsert leaves as they are.
   *
   * DLI's key: `connector.write.exclude-update-columns`. Only in Flink 1.10.
   */
  writeExcludeUpdateColumns?: pulumi.Input<readonly pulumi.Input<string>[]>;
  /**
   * Has DLI fetch some of the options from a secret when the job starts, so that no SQL holds them.
   *
   * Only in Flink 1.15.
   */
  dew?: pulumi.Input<Dew>;
}

/**
 * A MySQL or PostgreSQL table in a Flink job. The job's SQL decides whether it is a source, a sink or a
 * dimension table. With a primary key, a sink upserts; without one, it appends.
 *
 * For Flink 1.10, 1.12 and 1.15.
 */
export class JdbcTable extends ScriptTable {
  constructor(name: string, args: JdbcTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.JdbcTable", name, args, opts);
  }
}
