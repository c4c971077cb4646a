// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs, Dew } from "./types";

/** The arguments of `flink.RedisTable`. */
export interface RedisTableArgs extends CommonArgs {
  /**
   * The instance's address, without the port.
   *
   * DLI's key: `host`.
   */
  host: pulumi.Input<string>;
  /**
   * The port on which it listens.
   *
   * Default: `6379`. DLI's key: `port`.
   */
  port?: pulumi.Input<number>;
  /**
   * The instance's password.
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
   * How the instance's nodes are arranged.
   *
   * Default: `"standalone"`. DLI's key: `deploy-mode`.
   */
  deployMode?: pulumi.Input<"standalone" | "master-replica" | "cluster">;
  /**
   * What every key starts with, before `delimiter`.
   *
   * DLI's key: `namespace`.
   */
  namespace?: pulumi.Input<string>;
  /**
   * What separates the namespace from the rest of a key.
   *
   * Default: `":"`. DLI's key: `delimiter`.
   */
  delimiter?: pulumi.Input<string>;
  /**
   * The column that holds the Redis key.
   *
   * DLI's key: `key-column`. Only in Flink 1.15.
   */
  keyColumn?: pulumi.Input<string>;
  /**
   * The Redis structure that holds a row.
   *
   * Default: `"hash"`. DLI's key: `data-type`.
   */
  dataType?: pulumi.Input<"hash" | "list" | "set" | "sorted-set" | "string">;
  /**
   * Where that structure's members are: one in each column, or all in one `ARRAY` or `MAP`. With `-scores`, each
   * such column is followed by its scores.
   *
   * Default: `"fields"`. DLI's key: `schema-syntax`.
   */
  schemaSyntax?: pulumi.Input<"fields" | "fields-scores" | "array" | "array-scores" | "map">;
  /**
   * The score of a sorted set's members when no column gives one.
   *
   * Default: `0`. DLI's key: `default-score`.
   */
  defaultScore?: pulumi.Input<number>;
  /**
   * Leaves NULL values out.
   *
   * Default: `true`. DLI's key: `skip-null-values`.
   */
  skipNullValues?: pulumi.Input<boolean>;
  /**
   * How often to try to connect.
   *
   * Default: `5`. DLI's key: `retry-count`. A job can keep its state when this changes.
   */
  retryCount?: pulumi.Input<number>;
  /**
   * How long to wait for a connection.
   *
   * Default: `10000`. DLI's key: `connection-timeout-millis`. A job can keep its state when this changes.
   */
  connectionTimeoutMillis?: pulumi.Input<number>;
  /**
   * How long to wait for the reply to a command.
   *
   * Default: `2000`. DLI's key: `commands-timeout-millis`. A job can keep its state when this changes.
   */
  commandsTimeoutMillis?: pulumi.Input<number>;
  /**
   * How long to pause after a cluster has failed.
   *
   * Default: `15000`. DLI's key: `rebalancing-timeout-millis`. A job can keep its state when this changes.
   */
  rebalancingTimeoutMillis?: pulumi.Input<number>;
  /**
   * How many keys are read in one scan.
   *
   * Default: `1000`. DLI's key: `scan-keys-count`. A job can keep its state when this changes.
   */
  scanKeysCount?: pulumi.Input<number>;
  /**
   * What happens to a value that does not fit its column.
   *
   * Default: `"fail-job"`. DLI's key: `deserialize-error-policy`.
   */
  deserializeErrorPolicy?: pulumi.Input<"fail-job" | "skip-row" | "null-field">;
  /**
   * How many tasks read.
   *
   * DLI's key: `source.parallelism`. Only in Flink 1.15.
   */
  sourceParallelism?: pulumi.Input<number>;
  /**
   * Lets a lookup join go on while it waits for Redis.
   *
   * Default: `false`. DLI's key: `lookup.async`.
   */
  lookupAsync?: pulumi.Input<boolean>;
  /**
   * How many tasks look rows up.
   *
   * DLI's key: `lookup.parallelism`. Only in Flink 1.15.
   */
  lookupParallelism?: pulumi.Input<number>;
  /**
   * Collects lookups, and sends them together.
   *
   * Default: `false`. DLI's key: `lookup.batch`. Only in Flink 1.15.
   */
  lookupBatch?: pulumi.Input<boolean>;
  /**
   * The longest that a lookup waits for its batch.
   *
   * Default: `"1s"`. DLI's key: `lookup.batch.interval`. Only in Flink 1.15. A job can keep its state when this
   * changes.
   */
  lookupBatchInterval?: pulumi.Input<string>;
  /**
   * The most lookups in a batch.
   *
   * Default: `100`. DLI's key: `lookup.batch.size`. Only in Flink 1.15. A job can keep its state when this
   * changes.
   */
  lookupBatchSize?: pulumi.Input<number>;
  /**
   * Makes a sink skip the messages that withdraw an earlier row.
   *
   * Default: `false`. DLI's key: `ignore-retraction`.
   */
  ignoreRetraction?: pulumi.Input<boolean>;
  /**
   * Skips the messages that withdraw an earlier row. DLI lists this key beside that of `ignoreRetraction`, and
   * does not say how they differ.
   *
   * Default: `false`. DLI's key: `ignore-retractions`. Only in Flink 1.15.
   */
  ignoreRetractions?: pulumi.Input<boolean>;
  /**
   * Whether a written key expires, and if so, after a while or at a fixed time.
   *
   * Default: `"no-ttl"`. DLI's key: `key-ttl-mode`.
   */
  keyTtlMode?: pulumi.Input<"no-ttl" | "expire-msec" | "expire-at-date" | "expire-at-timestamp">;
  /**
   * When a key expires: milliseconds for `expire-msec`, a UTC date for `expire-at-date`, milliseconds since 1970
   * for `expire-at-timestamp`.
   *
   * DLI's key: `key-ttl`.
   */
  keyTtl?: pulumi.Input<number | string>;
  /**
   * How often a row may arrive after a failure.
   *
   * Default: `"at-least-once"`. DLI's key: `sink.delivery-guarantee`. Only in Flink 1.15.
   */
  sinkDeliveryGuarantee?: pulumi.Input<"at-least-once" | "exactly-once" | "none">;
  /**
   * How many tasks write.
   *
   * Default: that of the step before. DLI's key: `sink.parallelism`. Only in Flink 1.15.
   */
  sinkParallelism?: pulumi.Input<number>;
  /**
   * Has DLI fetch some of the options from a secret when the job starts, so that no SQL holds them.
   *
   * Only in Flink 1.15.
   */
  dew?: pulumi.Input<Dew>;
}

/**
 * Keys in Redis, such as in Distributed Cache Service, as a source, a sink or a dimension table. The primary
 * key's column holds the Redis key.
 *
 * For Flink 1.12 and 1.15.
 */
export class RedisTable extends ScriptTable {
  constructor(name: string, args: RedisTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.RedisTable", name, args, opts);
  }
}
