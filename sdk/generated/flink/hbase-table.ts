// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs, Dew } from "./types";

/** The arguments of `flink.HBaseTable`. */
export interface HBaseTableArgs extends CommonArgs {
  /**
   * The table's name in HBase, as `table` or `namespace:table`.
   *
   * DLI's key: `table-name`.
   */
  tableName: pulumi.Input<string>;
  /**
   * The cluster's ZooKeeper addresses, each `host:port`.
   *
   * DLI's key: `zookeeper.quorum`.
   */
  zookeeperQuorum: pulumi.Input<string | readonly pulumi.Input<string>[]>;
  /**
   * The cluster's root folder in ZooKeeper.
   *
   * Default: `"/hbase"`. DLI's key: `zookeeper.znode.parent`.
   */
  zookeeperZnodeParent?: pulumi.Input<string>;
  /**
   * The name of a `DatasourceAuth` of type `KRB`, for a cluster with Kerberos.
   *
   * DLI's key: `krb_auth_name`. Only in Flink 1.12. A job can keep its state when this changes.
   */
  krbAuthName?: pulumi.Input<string>;
  /**
   * Logs in to a cluster with Kerberos.
   *
   * Only in Flink 1.15.
   */
  kerberos?: pulumi.Input<{
    /**
     * The user who logs in.
     *
     * DLI's key: `properties.connector.kerberos.principal`. A job can keep its state when this changes.
     */
    principal: pulumi.Input<string>;
    /**
     * The path of the user's keytab in OBS.
     *
     * DLI's key: `properties.connector.kerberos.keytab`. A job can keep its state when this changes.
     */
    keytab: pulumi.Input<string>;
    /**
     * The path of `krb5.conf` in OBS.
     *
     * DLI's key: `properties.connector.kerberos.krb5`. A job can keep its state when this changes.
     */
    krb5: pulumi.Input<string>;
  }>;
  /**
   * The text that stands for NULL in a string column. Other types use an empty cell.
   *
   * Default: `"null"`. DLI's key: `null-string-literal`.
   */
  nullStringLiteral?: pulumi.Input<string>;
  /**
   * Lets a lookup join go on while it waits for HBase.
   *
   * Default: `false`. DLI's key: `lookup.async`.
   */
  lookupAsync?: pulumi.Input<boolean>;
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
   * Writes once this much data is waiting; `0` sets no limit.
   *
   * Default: `"2mb"`. DLI's key: `sink.buffer-flush.max-size`. A job can keep its state when this changes.
   */
  sinkBufferFlushMaxSize?: pulumi.Input<string>;
  /**
   * Writes once this many rows are waiting; 0 sets no limit.
   *
   * Default: `1000`. DLI's key: `sink.buffer-flush.max-rows`. A job can keep its state when this changes.
   */
  sinkBufferFlushMaxRows?: pulumi.Input<number>;
  /**
   * Writes waiting rows after this long; `0` sets no limit.
   *
   * Default: `"1s"`. DLI's key: `sink.buffer-flush.interval`. A job can keep its state when this changes.
   */
  sinkBufferFlushInterval?: pulumi.Input<string>;
  /**
   * How many tasks write.
   *
   * Default: that of the step before. DLI's key: `sink.parallelism`.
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
 * An HBase table, as a source, a sink or a dimension table. One column is its row key, and each column family
 * is a `ROW` of its qualifiers.
 *
 * For Flink 1.12 and 1.15.
 */
export class HBaseTable extends ScriptTable {
  constructor(name: string, args: HBaseTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.HBaseTable", name, args, opts);
  }
}
