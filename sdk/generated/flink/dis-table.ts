// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs, CsvFormat, JsonFormat } from "./types";

/** The arguments of `flink.DisTable`. */
export interface DisTableArgs extends CommonArgs {
  /**
   * The region of the DIS stream.
   *
   * DLI's key: `connector.region`.
   */
  region: pulumi.Input<string>;
  /**
   * The name of the DIS stream.
   *
   * DLI's key: `connector.channel`.
   */
  channel: pulumi.Input<string>;
  /**
   * An access key that may use the stream.
   *
   * DLI's key: `connector.ak`. It is kept secret.
   */
  ak?: pulumi.Input<string>;
  /**
   * Its secret key.
   *
   * DLI's key: `connector.sk`. It is kept secret.
   */
  sk?: pulumi.Input<string>;
  /**
   * How records are encoded.
   *
   * DLI's key: `format.type`.
   */
  format: pulumi.Input<"csv" | "json" | CsvFormat | JsonFormat>;
  /**
   * Reads this many partitions, from the first.
   *
   * Default: all of them. DLI's key: `connector.partition-count`.
   */
  partitionCount?: pulumi.Input<number>;
  /**
   * Reads these partitions, such as `[0:2]`.
   *
   * Default: all of them. DLI's key: `connector.partition-range`.
   */
  partitionRange?: pulumi.Input<string>;
  /**
   * The offset at which to start reading.
   *
   * DLI's key: `connector.offset`.
   */
  offset?: pulumi.Input<number>;
  /**
   * The time at which to start reading, as `yyyy-MM-dd HH:mm:ss`.
   *
   * DLI's key: `connector.start-time`.
   */
  startTime?: pulumi.Input<string>;
  /**
   * Keeps the reading position in DIS, and resumes from it.
   *
   * Default: `false`. DLI's key: `connector.enable-checkpoint`.
   */
  enableCheckpoint?: pulumi.Input<boolean>;
  /**
   * The DIS app under which the position is kept.
   *
   * DLI's key: `connector.checkpoint-app-name`.
   */
  checkpointAppName?: pulumi.Input<string>;
  /**
   * How often the position is saved.
   *
   * Default: `"60s"`. DLI's key: `connector.checkpoint-interval`. A job can keep its state when this changes.
   */
  checkpointInterval?: pulumi.Input<string>;
  /**
   * The columns that choose the partition of a written record.
   *
   * DLI's key: `connector.partition-key`.
   */
  partitionKey?: pulumi.Input<readonly pulumi.Input<string>[]>;
}

/**
 * A stream of Data Ingestion Service in a Flink 1.10 job, as a source or a sink.
 *
 * For Flink 1.10.
 */
export class DisTable extends ScriptTable {
  constructor(name: string, args: DisTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.DisTable", name, args, opts);
  }
}
