// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { SparkTable } from "../../spark-table";
import type { StoredTableArgs } from "./types";

/** The arguments of `spark.ManagedTable`. */
export interface ManagedTableArgs extends StoredTableArgs {
  /** The format of the files, for a table in the DataSource syntax. Give this or `storedAs`. */
  format?: pulumi.Input<"parquet" | "orc">;
}

/**
 * A table whose rows DLI stores itself. DLI's manual calls it a DLI table. Dropping it deletes its rows, so
 * only what DLI can alter in place may change, and it is dropped only with `deleteRows`.
 */
export class ManagedTable extends SparkTable {
  constructor(name: string, args: ManagedTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("spark.ManagedTable", name, args, opts);
  }
}
