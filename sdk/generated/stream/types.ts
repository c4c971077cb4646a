// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";

/** What every stream takes. */
export interface CommonArgs {
  /**
   * The name by which the job's SQL knows the stream.
   *
   * Default: the resource's name.
   */
  name?: string;
  /** The stream's columns, in order. */
  columns?: pulumi.Input<readonly pulumi.Input<Column>[]>;
}

/** A column of a stream. */
export interface Column {
  /** The column's name. */
  name: pulumi.Input<string>;
  /** Its SQL type, such as `STRING`, `BIGINT` or `ARRAY[INT]`. */
  type: pulumi.Input<string>;
}
