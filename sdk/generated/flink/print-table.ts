// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs } from "./types";

/** The arguments of `flink.PrintTable`. */
export interface PrintTableArgs extends CommonArgs {
  /**
   * A label in front of each row, to tell several sinks apart.
   *
   * DLI's key: `print-identifier`.
   */
  printIdentifier?: pulumi.Input<string>;
  /**
   * Prints to `taskmanager.err` and not to `taskmanager.out`.
   *
   * Default: `false`. DLI's key: `standard-error`.
   */
  standardError?: pulumi.Input<boolean>;
  /**
   * How many tasks write.
   *
   * Default: that of the step before. DLI's key: `sink.parallelism`. Only in Flink 1.15.
   */
  sinkParallelism?: pulumi.Input<number>;
}

/**
 * A sink that prints each row to the output of the job's task managers, for debugging.
 *
 * For Flink 1.12 and 1.15.
 */
export class PrintTable extends ScriptTable {
  constructor(name: string, args: PrintTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.PrintTable", name, args, opts);
  }
}
