// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";

/** What every Spark table takes. */
export interface CommonArgs {
  /**
   * The table's name in DLI. A new name replaces the table: the new one is created first.
   *
   * Default: the resource's name.
   */
  name?: pulumi.Input<string>;
  /**
   * The DLI database that holds the table. A new database replaces the table.
   *
   * Default: the setting `dli:database`.
   */
  database?: pulumi.Input<string>;
  /**
   * The SQL queue that runs the statements. It needs a datasource connection to the source.
   *
   * Default: the setting `dli:queue`.
   */
  queue?: pulumi.Input<string>;
  /** A description of the table, of up to 256 bytes. */
  comment?: pulumi.Input<string>;
  /**
   * Takes over a table that already exists, provided that it matches this declaration.
   *
   * Default: `false`.
   */
  adopt?: pulumi.Input<boolean>;
  /** Any text. Changing it recreates the table, which is how DLI picks up a change to the remote table's columns. */
  recreateOn?: pulumi.Input<string>;
  /**
   * Further options under DLI's own keys, passed through unchecked. A key that another argument sets is an
   * error.
   */
  options?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
}

/** A column of a Spark table. */
export interface Column {
  /** The column's name. Spark ignores its case. */
  name: pulumi.Input<string>;
  /** Its SQL type, such as `STRING`, `BIGINT` or `DECIMAL(10, 2)`. */
  type: pulumi.Input<string>;
  /** A description, of up to 256 bytes. */
  comment?: pulumi.Input<string>;
}
