// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";

/** What every associated table takes. */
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

/** What OBS tables and managed tables both take. */
export interface StoredTableArgs {
  /**
   * The table's name in DLI. With a new name, the table is renamed in place.
   *
   * Default: the resource's name.
   */
  name?: pulumi.Input<string>;
  /**
   * The DLI database that holds the table.
   *
   * Default: the setting `dli:database`.
   */
  database?: pulumi.Input<string>;
  /**
   * The SQL queue that runs the statements.
   *
   * Default: the setting `dli:queue`, or else DLI's shared queue, `default`.
   */
  queue?: pulumi.Input<string>;
  /**
   * The table's columns, with its partition columns. Those come last in the table, wherever they stand here. A
   * column that is added after the others is added in place.
   */
  columns: pulumi.Input<readonly pulumi.Input<StoredColumn>[]>;
  /** The columns by whose values the rows are divided into folders. */
  partitionedBy?: pulumi.Input<readonly pulumi.Input<string>[]>;
  /** The format of the files, for a table in the Hive syntax. Give this or `format`. */
  storedAs?: pulumi.Input<"textfile" | "avro" | "orc" | "sequencefile" | "rcfile" | "parquet">;
  /** How a row is laid out in a file. It goes with `storedAs`. */
  rowFormat?: pulumi.Input<RowFormat>;
  /** A description of the table. DLI cannot change it in place. */
  comment?: pulumi.Input<string>;
  /**
   * Also reads the files in subfolders.
   *
   * Default: `false`. DLI's key: `multiLevelDirEnable`.
   */
  multiLevelDirEnable?: pulumi.Input<boolean>;
  /**
   * How new files are compressed. DLI documents `zstd` for Parquet, and the others for CSV.
   *
   * DLI's key: `compression`.
   */
  compression?: pulumi.Input<"zstd" | "gzip" | "bzip2" | "deflate" | "none" | (string & {})>;
  /**
   * How new ORC files are compressed.
   *
   * DLI's key: `orc.compress`.
   */
  orcCompress?: pulumi.Input<"ZLIB" | "SNAPPY" | "NONE">;
  /**
   * How new Parquet files are compressed.
   *
   * DLI's key: `parquet.compression`.
   */
  parquetCompression?: pulumi.Input<"zstd" | (string & {})>;
  /**
   * Deleted or overwritten files are gone at once, and do not go to a recycle bin.
   *
   * DLI's key: `auto.purge`.
   */
  autoPurge?: pulumi.Input<boolean>;
  /**
   * DLI removes each partition that has not changed for this many days. If the table has no partitions, DLI
   * removes the table itself.
   *
   * DLI's key: `dli.lifecycle.days`.
   */
  lifecycleDays?: pulumi.Input<number>;
  /**
   * Switches `lifecycleDays` on or off.
   *
   * DLI's key: `dli.table.lifecycle.status`.
   */
  tableLifecycleStatus?: pulumi.Input<"enable" | "disable">;
  /** Further table properties. They are changed in place. */
  properties?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
  /**
   * Further options under DLI's own keys, passed through unchecked. A key that another argument sets is an
   * error.
   */
  options?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
  /**
   * Takes over a table that already exists, provided that it matches this declaration.
   *
   * Default: `false`.
   */
  adopt?: pulumi.Input<boolean>;
  /**
   * Allows the table to be dropped although that deletes its rows. It counts only after a `pulumi up` has
   * deployed it.
   *
   * Default: `false`.
   */
  deleteRows?: pulumi.Input<boolean>;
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

/** A column of an OBS table or a managed table. */
export interface StoredColumn {
  /** The column's name. Spark ignores its case. */
  name: pulumi.Input<string>;
  /** Its SQL type, such as `STRING`, `BIGINT` or `DECIMAL(10, 2)`. */
  type: pulumi.Input<string>;
  /** A description, of up to 1,024 bytes. */
  comment?: pulumi.Input<string>;
}

/**
 * How the Hive syntax reads a row from a file: either by delimiters, or with a SerDe, which is a class that
 * parses rows.
 */
export interface RowFormat {
  /**
   * The character between two columns.
   *
   * Default: `"\u0001"`.
   */
  fieldsTerminatedBy?: pulumi.Input<string>;
  /** The character that makes a delimiter after it part of the value. */
  escapedBy?: pulumi.Input<string>;
  /** The character between the items of an array, a map or a struct. */
  collectionItemsTerminatedBy?: pulumi.Input<string>;
  /** The character between a map's key and its value. */
  mapKeysTerminatedBy?: pulumi.Input<string>;
  /** The character between two rows. DLI takes only a line feed. */
  linesTerminatedBy?: pulumi.Input<"\n">;
  /** The text that stands for `NULL`. Apache Spark accepts it, but ignores it. */
  nullDefinedAs?: pulumi.Input<string>;
  /**
   * The SerDe's class. DLI documents `org.apache.hadoop.hive.contrib.serde2.MultiDelimitSerDe`, which reads an
   * OBS table whose `field.delim` has several characters.
   */
  serde?: pulumi.Input<string>;
  /** The SerDe's own settings, such as `field.delim`. */
  serdeProperties?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
}
