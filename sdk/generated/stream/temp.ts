// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs } from "./types";

/** The arguments of `stream.Temp`. */
export interface TempArgs extends CommonArgs {
  /** Adds the processing time as an attribute of this name. */
  proctime?: pulumi.Input<string>;
}

/** An intermediate stream, which one statement of a job writes and another reads. */
export class Temp extends ScriptTable {
  constructor(name: string, args: TempArgs, opts?: pulumi.CustomResourceOptions) {
    super("stream.Temp", name, args, opts);
  }
}
