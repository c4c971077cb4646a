// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs } from "./types";

/** The arguments of `stream.DisSource`. */
export interface DisSourceArgs extends CommonArgs {
  /**
   * The region of the DIS stream.
   *
   * DLI's key: `region`.
   */
  region: pulumi.Input<string>;
  /**
   * The name of the DIS stream.
   *
   * DLI's key: `channel`.
   */
  channel: pulumi.Input<string>;
  /**
   * An access key that may use the stream.
   *
   * DLI's key: `ak`. It is kept secret.
   */
  ak?: pulumi.Input<string>;
  /**
   * Its secret key.
   *
   * DLI's key: `sk`. It is kept secret.
   */
  sk?: pulumi.Input<string>;
  /**
   * How records are encoded.
   *
   * DLI's key: `encode`.
   */
  encode: pulumi.Input<"csv" | "json" | "xml" | "email" | "blob" | "user_defined">;
  /**
   * For `csv`, what separates the fields.
   *
   * DLI's key: `field_delimiter`.
   */
  fieldDelimiter?: pulumi.Input<string>;
  /**
   * For `csv`, the character around a field that holds the delimiter.
   *
   * DLI's key: `quote`.
   */
  quote?: pulumi.Input<string>;
  /**
   * For `json`, where each column is, as `column=path;column=path`.
   *
   * Default: under its own name. DLI's key: `json_config`.
   */
  jsonConfig?: pulumi.Input<string>;
  /**
   * The class that converts the records, for `user_defined`.
   *
   * DLI's key: `encode_class_name`.
   */
  encodeClassName?: pulumi.Input<string>;
  /**
   * The text that this class is given.
   *
   * DLI's key: `encode_class_parameter`.
   */
  encodeClassParameter?: pulumi.Input<string>;
  /**
   * For `xml`, where each column is, as `column=path;column=path`.
   *
   * DLI's key: `xml_config`.
   */
  xmlConfig?: pulumi.Input<string>;
  /**
   * For `email`, the header behind each column, separated by commas. `Body` is the text.
   *
   * DLI's key: `email_key`.
   */
  emailKey?: pulumi.Input<string>;
  /**
   * Reads this many partitions, from the first.
   *
   * Default: all of them. DLI's key: `partition_count`.
   */
  partitionCount?: pulumi.Input<number>;
  /**
   * Reads these partitions, such as `[0:2]`.
   *
   * Default: all of them. DLI's key: `partition_range`.
   */
  partitionRange?: pulumi.Input<string>;
  /**
   * The offset at which to start reading.
   *
   * Default: the newest record. DLI's key: `offset`.
   */
  offset?: pulumi.Input<number>;
  /**
   * The time at which to start reading, as `yyyy-MM-dd HH:mm:ss`. It wins over `offset`.
   *
   * DLI's key: `start_time`.
   */
  startTime?: pulumi.Input<string>;
  /**
   * Keeps the reading position in DIS, and resumes from it.
   *
   * Default: `false`. DLI's key: `enable_checkpoint`.
   */
  enableCheckpoint?: pulumi.Input<boolean>;
  /**
   * The DIS app under which the position is kept.
   *
   * DLI's key: `checkpoint_app_name`.
   */
  checkpointAppName?: pulumi.Input<string>;
  /**
   * Seconds between saves of the position.
   *
   * Default: `60`. DLI's key: `checkpoint_interval`. A job can keep its state when this changes.
   */
  checkpointInterval?: pulumi.Input<number>;
  /** Adds the processing time as an attribute of this name. */
  proctime?: pulumi.Input<string>;
  /** Makes a column the stream's event time. */
  rowtime?: pulumi.Input<{
    /** The column that holds the time. */
    column: pulumi.Input<string>;
    /** How often a watermark is sent: a time such as `"10 second"`, or a number of rows. */
    emitEvery?: pulumi.Input<string | number>;
    /** How late a record may be, such as `"20 second"`. */
    delay?: pulumi.Input<string>;
  }>;
  /**
   * Further options under DLI's own keys, passed through unchecked. A key that another argument sets is an
   * error.
   */
  options?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
}

/** A source stream that reads from Data Ingestion Service. */
export class DisSource extends ScriptTable {
  constructor(name: string, args: DisSourceArgs, opts?: pulumi.CustomResourceOptions) {
    super("stream.DisSource", name, args, opts);
  }
}
