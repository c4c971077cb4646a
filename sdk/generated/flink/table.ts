// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs } from "./types";

/** The arguments of `flink.Table`. */
export type TableArgs = CommonArgs;

/**
 * A Flink table with any connector, for those that have no class of their own. Its options, `connector` among
 * them, go in `options`.
 */
export class Table extends ScriptTable {
  constructor(name: string, args: TableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.Table", name, args, opts);
  }
}
