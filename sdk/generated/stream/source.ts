// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs } from "./types";

/** The arguments of `stream.Source`. */
export interface SourceArgs extends CommonArgs {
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

/** A source stream of any type. Its options, `type` among them, go in `options`. */
export class Source extends ScriptTable {
  constructor(name: string, args: SourceArgs, opts?: pulumi.CustomResourceOptions) {
    super("stream.Source", name, args, opts);
  }
}
