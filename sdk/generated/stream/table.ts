// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs } from "./types";

/** The arguments of `stream.Table`. */
export interface TableArgs extends CommonArgs {
  /**
   * Further options under DLI's own keys, passed through unchecked. A key that another argument sets is an
   * error.
   */
  options?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
}

/** A dimension table of any type, for streams to join. Its options, `type` among them, go in `options`. */
export class Table extends ScriptTable {
  constructor(name: string, args: TableArgs, opts?: pulumi.CustomResourceOptions) {
    super("stream.Table", name, args, opts);
  }
}
