// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs, Dew } from "./types";

/** The arguments of `flink.ClickHouseTable`. */
export interface ClickHouseTableArgs extends CommonArgs {
  /**
   * The cluster's address, as `jdbc:clickhouse://host:port,host:port/database`. With Kerberos, add
   * `?ssl=true&sslmode=none` and give a login.
   *
   * DLI's key: `url` (`connector.url` in 1.12).
   */
  url: pulumi.Input<string>;
  /**
   * The table's name in the database.
   *
   * DLI's key: `table-name` (`connector.table` in 1.12).
   */
  tableName: pulumi.Input<string>;
  /**
   * The database user.
   *
   * DLI's key: `username` (`connector.username` in 1.12). A job can keep its state when this changes.
   */
  username?: pulumi.Input<string>;
  /**
   * The user's password.
   *
   * DLI's key: `password` (`connector.password` in 1.12). It is kept secret.
   */
  password?: pulumi.Input<string>;
  /**
   * The JDBC driver's class.
   *
   * Default: `"ru.yandex.clickhouse.ClickHouseDriver"`. DLI's key: `driver` (`connector.driver` in 1.12).
   */
  driver?: pulumi.Input<"ru.yandex.clickhouse.ClickHouseDriver" | (string & {})>;
  /**
   * Writes once this many rows are waiting; 0 sets no limit.
   *
   * Default: 100, or 5000 in Flink 1.12. DLI's key: `sink.buffer-flush.max-rows`
   * (`connector.write.flush.max-rows` in 1.12). A job can keep its state when this changes.
   */
  sinkBufferFlushMaxRows?: pulumi.Input<number>;
  /**
   * Writes waiting rows after this long; `0` sets no limit.
   *
   * Default: "1s", or no limit in Flink 1.12. DLI's key: `sink.buffer-flush.interval`
   * (`connector.write.flush.interval` in 1.12). A job can keep its state when this changes.
   */
  sinkBufferFlushInterval?: pulumi.Input<string>;
  /**
   * How often a failed write is tried again.
   *
   * Default: `3`. DLI's key: `sink.max-retries` (`connector.write.max-retries` in 1.12). A job can keep its
   * state when this changes.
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
 * A sink that appends to a ClickHouse table. Flink 1.12 cannot reach a cluster with Kerberos.
 *
 * For Flink 1.12 and 1.15.
 */
export class ClickHouseTable extends ScriptTable {
  constructor(name: string, args: ClickHouseTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.ClickHouseTable", name, args, opts);
  }
}
