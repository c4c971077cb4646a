// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { SparkTable } from "../../spark-table";
import type { StoredTableArgs } from "./types";

/** The arguments of `spark.ObsTable`. */
export interface ObsTableArgs extends StoredTableArgs {
  /** The format of the files, for a table in the DataSource syntax. Give this or `storedAs`. */
  format?: pulumi.Input<"parquet" | "orc" | "csv" | "json" | "avro">;
  /**
   * The folder that holds the files, such as `obs://bucket/folder`.
   *
   * DLI's key: `path`.
   */
  path: pulumi.Input<string>;
  /**
   * Dropping the table, or one of its partitions, also deletes the files. Such a table can change only in place,
   * and is dropped only with `deleteRows`.
   *
   * Default: `false`. DLI's key: `dataDelegated`.
   */
  dataDelegated?: pulumi.Input<boolean>;
  /**
   * For CSV: the text between two columns.
   *
   * Default: `","`. DLI's key: `delimiter`.
   */
  delimiter?: pulumi.Input<string>;
  /**
   * For CSV: the character around a value that holds the delimiter.
   *
   * Default: `"\""`. DLI's key: `quote`.
   */
  quote?: pulumi.Input<string>;
  /**
   * For CSV: the character before a quote that is part of a value.
   *
   * Default: `"\\"`. DLI's key: `escape`.
   */
  escape?: pulumi.Input<string>;
  /**
   * For CSV: the first line of each file names the columns.
   *
   * Default: `false`. DLI's key: `header`.
   */
  header?: pulumi.Input<boolean>;
  /**
   * For CSV: the text that stands for `NULL`.
   *
   * DLI's key: `nullValue`.
   */
  nullValue?: pulumi.Input<string>;
  /**
   * For CSV: lines that start with this character are skipped.
   *
   * DLI's key: `comment`.
   */
  csvComment?: pulumi.Input<string>;
  /**
   * For CSV and JSON: a row may have several lines.
   *
   * Default: `false`. DLI's key: `multiLine`.
   */
  multiLine?: pulumi.Input<boolean>;
  /**
   * For CSV and JSON: the pattern of a date.
   *
   * Default: `"yyyy-MM-dd"`. DLI's key: `dateFormat`.
   */
  dateFormat?: pulumi.Input<string>;
  /**
   * For CSV and JSON: the pattern of a timestamp.
   *
   * Default: `"yyyy-MM-dd HH:mm:ss"`. DLI's key: `timestampFormat`.
   */
  timestampFormat?: pulumi.Input<string>;
  /**
   * For CSV and JSON: whether a malformed row is read with `NULL`s, is skipped, or fails the query.
   *
   * Default: `"PERMISSIVE"`. DLI's key: `mode`.
   */
  mode?: pulumi.Input<"PERMISSIVE" | "DROPMALFORMED" | "FAILFAST">;
  /**
   * For CSV and JSON: the files' character set.
   *
   * Default: `"utf-8"`. DLI's key: `encoding`.
   */
  encoding?: pulumi.Input<"utf-8" | "gb2312" | "gbk" | (string & {})>;
  /**
   * Has the effect of `dataDelegated`, but works in both syntaxes and can be switched off in place.
   *
   * Default: `false`. DLI's key: `external.table.purge`.
   */
  externalTablePurge?: pulumi.Input<boolean>;
  /**
   * A folder in the table's bucket, where DLI keeps for seven days the files that `lifecycleDays` and
   * `externalTablePurge` remove.
   *
   * DLI's key: `dli.lifecycle.trash.dir`.
   */
  lifecycleTrashDir?: pulumi.Input<string>;
  /**
   * Keeps the files that are overwritten. It needs `storedAs`.
   *
   * DLI's key: `dli.multi.version.enable`.
   *
   * @deprecated DLI no longer recommends keeping several versions of a table.
   */
  multiVersionEnable?: pulumi.Input<boolean>;
  /**
   * For how many days the overwritten files are kept.
   *
   * Default: `7`. DLI's key: `dli.multi.version.retention.days`.
   *
   * @deprecated DLI no longer recommends keeping several versions of a table.
   */
  multiVersionRetentionDays?: pulumi.Input<number>;
  /**
   * Where the files go after those days.
   *
   * DLI's key: `dli.multi.version.trash.dir`.
   *
   * @deprecated DLI no longer recommends keeping several versions of a table.
   */
  multiVersionTrashDir?: pulumi.Input<string>;
}

/**
 * A table whose rows are files in a folder of yours in OBS. Dropping it leaves the files, unless it has
 * `dataDelegated` or `externalTablePurge`.
 */
export class ObsTable extends SparkTable {
  constructor(name: string, args: ObsTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("spark.ObsTable", name, args, opts);
  }
}
