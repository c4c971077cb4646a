// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs } from "./types";

/** The arguments of `flink.HiveTable`. */
export interface HiveTableArgs extends CommonArgs {
  /**
   * Makes it an OBS table, whose files outlive it.
   *
   * DLI's key: `hive.is-external`.
   */
  isExternal?: pulumi.Input<boolean>;
  /**
   * Marks it as a DLI lakehouse table, whose files DLI keeps.
   *
   * DLI's key: `is_lakehouse`.
   */
  isLakehouse?: pulumi.Input<boolean>;
  /**
   * Keeps reading as partitions or files are added. Each must appear whole.
   *
   * Default: `false`. DLI's key: `streaming-source.enable`.
   */
  streamingSourceEnable?: pulumi.Input<boolean>;
  /**
   * Which partitions are read. `latest` works only in a temporal join.
   *
   * Default: `"all"`. DLI's key: `streaming-source.partition.include`.
   */
  streamingSourcePartitionInclude?: pulumi.Input<"all" | "latest">;
  /**
   * How often to look for new partitions or files.
   *
   * DLI's key: `streaming-source.monitor-interval`. A job can keep its state when this changes.
   */
  streamingSourceMonitorInterval?: pulumi.Input<string>;
  /**
   * What makes one partition later than another: its name, the time in its name, or when it was created.
   *
   * Default: `"partition-name"`. DLI's key: `streaming-source.partition-order`.
   */
  streamingSourcePartitionOrder?: pulumi.Input<"partition-name" | "partition-time" | "create-time">;
  /**
   * Where reading starts: a partition such as `year=2026/month=01` when ordered by name, and otherwise a time.
   *
   * DLI's key: `streaming-source.consume-start-offset`.
   */
  streamingSourceConsumeStartOffset?: pulumi.Input<string>;
  /**
   * How long a lookup join keeps the table before it loads it again.
   *
   * Default: `"60 min"`. DLI's key: `lookup.join.cache.ttl`. A job can keep its state when this changes.
   */
  lookupJoinCacheTtl?: pulumi.Input<string>;
  /**
   * Starts a new file at this size.
   *
   * Default: `"128MB"`. DLI's key: `sink.rolling-policy.file-size`. A job can keep its state when this changes.
   */
  sinkRollingPolicyFileSize?: pulumi.Input<string>;
  /**
   * Starts a new file when the last has been open for this long.
   *
   * Default: `"30 min"`. DLI's key: `sink.rolling-policy.rollover-interval`. A job can keep its state when this
   * changes.
   */
  sinkRollingPolicyRolloverInterval?: pulumi.Input<string>;
  /**
   * How often a file's age is checked.
   *
   * Default: `"1 min"`. DLI's key: `sink.rolling-policy.check-interval`. A job can keep its state when this
   * changes.
   */
  sinkRollingPolicyCheckInterval?: pulumi.Input<string>;
  /**
   * Merges the small files of each checkpoint before readers see them.
   *
   * Default: `false`. DLI's key: `auto-compaction`.
   */
  autoCompaction?: pulumi.Input<boolean>;
  /**
   * The size that merging aims for.
   *
   * Default: `sinkRollingPolicyFileSize`. DLI's key: `compaction.file-size`. A job can keep its state when this
   * changes.
   */
  compactionFileSize?: pulumi.Input<string>;
}

/**
 * A table in DLI's Hive catalog, as a source, a sink or a dimension table. Begin the job's `sql` with `CREATE
 * CATALOG lake WITH ('type' = 'hive', 'default-database' = 'sales', 'hive-conf-dir' = '/opt/flink/conf'); USE
 * CATALOG lake;`, and its tables are declared after those statements. The catalog keeps every table of that
 * job beyond the job's life, so give each of them `ifNotExists: true`; a later change to one does not reach
 * the catalog until it is dropped there. The job needs `checkpointEnabled`.
 *
 * For Flink 1.15.
 */
export class HiveTable extends ScriptTable {
  constructor(name: string, args: HiveTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.HiveTable", name, args, opts);
  }
}
