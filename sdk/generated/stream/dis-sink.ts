// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs } from "./types";

/** The arguments of `stream.DisSink`. */
export interface DisSinkArgs extends CommonArgs {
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
   * The columns that choose a record's partition.
   *
   * Default: a partition at random. DLI's key: `partition_key`.
   */
  partitionKey?: pulumi.Input<readonly pulumi.Input<string>[]>;
  /**
   * How records are encoded.
   *
   * DLI's key: `encode`.
   */
  encode: pulumi.Input<"csv" | "json" | "user_defined">;
  /**
   * For `csv`, what separates the fields.
   *
   * DLI's key: `field_delimiter`.
   */
  fieldDelimiter?: pulumi.Input<string>;
  /**
   * For `json`, where each column goes, as `column=path;column=path`.
   *
   * Default: under its own name. DLI's key: `json_config`.
   */
  jsonConfig?: pulumi.Input<string>;
  /**
   * For `json`, also writes the columns that are NULL.
   *
   * Default: `true`. DLI's key: `enable_output_null`.
   */
  enableOutputNull?: pulumi.Input<boolean>;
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
   * Further options under DLI's own keys, passed through unchecked. A key that another argument sets is an
   * error.
   */
  options?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
}

/** A sink stream that writes to Data Ingestion Service. */
export class DisSink extends ScriptTable {
  constructor(name: string, args: DisSinkArgs, opts?: pulumi.CustomResourceOptions) {
    super("stream.DisSink", name, args, opts);
  }
}
