// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs } from "./types";

/** The arguments of `stream.Sink`. */
export interface SinkArgs extends CommonArgs {
  /** The columns by which a file system sink partitions its files. */
  partitionedBy?: pulumi.Input<readonly pulumi.Input<string>[]>;
  /**
   * Further options under DLI's own keys, passed through unchecked. A key that another argument sets is an
   * error.
   */
  options?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
}

/** A sink stream of any type. Its options, `type` among them, go in `options`. */
export class Sink extends ScriptTable {
  constructor(name: string, args: SinkArgs, opts?: pulumi.CustomResourceOptions) {
    super("stream.Sink", name, args, opts);
  }
}
