// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type {
  AvroFormat,
  CanalJsonFormat,
  CommonArgs,
  CsvFormat,
  DebeziumAvroConfluentFormat,
  DebeziumJsonFormat,
  Dew,
  JsonFormat,
  MaxwellJsonFormat,
  OggJsonFormat,
  OrcFormat,
  ParquetFormat,
  RawFormat,
} from "./types";

/** The arguments of `flink.FileSystemTable`. */
export interface FileSystemTableArgs extends CommonArgs {
  /**
   * The folder, such as `obs://bucket/folder`.
   *
   * DLI's key: `path`.
   */
  path: pulumi.Input<string>;
  /**
   * How the files are encoded.
   *
   * DLI's key: `format`.
   */
  format: pulumi.Input<
    | "json"
    | "csv"
    | "avro"
    | "parquet"
    | "orc"
    | "raw"
    | "debezium-json"
    | "debezium-avro-confluent"
    | "canal-json"
    | "maxwell-json"
    | "ogg-json"
    | JsonFormat
    | CsvFormat
    | AvroFormat
    | ParquetFormat
    | OrcFormat
    | RawFormat
    | DebeziumJsonFormat
    | DebeziumAvroConfluentFormat
    | CanalJsonFormat
    | MaxwellJsonFormat
    | OggJsonFormat
  >;
  /**
   * How often a source looks for new files. A job can keep its state when this changes, but not when it is added
   * or removed.
   *
   * Default: it reads the folder once, and ends. DLI's key: `source.monitor-interval`. Only in Flink 1.15.
   */
  sourceMonitorInterval?: pulumi.Input<string>;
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
  /**
   * Has DLI fetch some of the options from a secret when the job starts, so that no SQL holds them.
   *
   * Only in Flink 1.15.
   */
  dew?: pulumi.Input<Dew>;
}

/**
 * A folder of files in OBS, as a sink or, from Flink 1.15 on, a source. A sink finishes its files at
 * checkpoints, so the job needs `checkpointEnabled`.
 *
 * For Flink 1.12 and 1.15.
 */
export class FileSystemTable extends ScriptTable {
  constructor(name: string, args: FileSystemTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.FileSystemTable", name, args, opts);
  }
}
