// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs } from "./types";

/** The arguments of `flink.BlackHoleTable`. */
export type BlackHoleTableArgs = CommonArgs;

/**
 * A sink that discards every row, for measuring the rest of a job.
 *
 * For Flink 1.12 and 1.15.
 */
export class BlackHoleTable extends ScriptTable {
  constructor(name: string, args: BlackHoleTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.BlackHoleTable", name, args, opts);
  }
}
