// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs } from "./types";

/** The arguments of `flink.DataGenTable`. */
export interface DataGenTableArgs extends CommonArgs {
  /**
   * How fast rows are made.
   *
   * Default: `10000`. DLI's key: `rows-per-second`. A job can keep its state when this changes.
   */
  rowsPerSecond?: pulumi.Input<number>;
  /**
   * Ends the source after this many rows.
   *
   * Default: no end. DLI's key: `number-of-rows`. Only in Flink 1.15.
   */
  numberOfRows?: pulumi.Input<number>;
  /** How each column's values are made, by the column's name. */
  fields?: pulumi.Input<
    Readonly<
      Record<
        string,
        pulumi.Input<{
          /**
           * Whether values are drawn at random, or counted up. The source ends with its first sequence.
           *
           * Default: `"random"`. DLI's key: `fields.*.kind`.
           */
          kind?: pulumi.Input<"random" | "sequence">;
          /**
           * The smallest random number.
           *
           * Default: the least that the type holds. DLI's key: `fields.*.min`.
           */
          min?: pulumi.Input<number | string>;
          /**
           * The largest random number.
           *
           * Default: the most that the type holds. DLI's key: `fields.*.max`.
           */
          max?: pulumi.Input<number | string>;
          /**
           * How many characters a random string has.
           *
           * Default: `100`. DLI's key: `fields.*.length`.
           */
          length?: pulumi.Input<number>;
          /**
           * How long before now a random timestamp may be.
           *
           * Default: `"0"`. DLI's key: `fields.*.max-past`. Only in Flink 1.15.
           */
          maxPast?: pulumi.Input<string>;
          /**
           * The first value of a sequence.
           *
           * DLI's key: `fields.*.start`.
           */
          start?: pulumi.Input<number | string>;
          /**
           * The last value of a sequence.
           *
           * DLI's key: `fields.*.end`.
           */
          end?: pulumi.Input<number | string>;
        }>
      >
    >
  >;
}

/**
 * A source of made-up rows, for trying out a job.
 *
 * For Flink 1.12 and 1.15.
 */
export class DataGenTable extends ScriptTable {
  constructor(name: string, args: DataGenTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.DataGenTable", name, args, opts);
  }
}
