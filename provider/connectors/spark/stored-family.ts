/** What OBS tables and managed tables have in common: both hold rows, in the DataSource syntax or in the Hive syntax. */
import { argument, arrayOf, mapOf, object, option, type Fields, type NamedShape } from "../../arguments/field";
import { dliName, SHARED_QUEUE } from "../../arguments/names";
import { namesOf, textOf } from "../../arguments/placeholder";
import type { Rule } from "../../arguments/rules";
import { compact } from "../../arguments/tree";
import { anyCase, anyText, choice, flag, integer, names, openChoice, scalar } from "../../arguments/values";
import type { SparkDefinition } from "../../sql";
import { HIVE } from "../../sql/hive";
import { columnArgs, columnFields, defineColumn, describeColumn } from "../columns";
import { extraOptions, type Connector } from "../connector";
import { OptionReader } from "../option-reader";
import { writeOptions } from "../write-options";
import { columnName, tableName, textOfAtMost } from "./family";
import { defineRowFormat, describeRowFormat, rowFormatField } from "./row-format";
import { storedRules, syntaxRules } from "./stored-rules";

export const LIFECYCLE_DAYS = "dli.lifecycle.days";
export const LIFECYCLE_STATUS = "dli.table.lifecycle.status";

const column: NamedShape = {
  typeName: "StoredColumn",
  doc: "A column of an OBS table or a managed table.",
  fields: {
    ...columnFields("spark", "`STRING`, `BIGINT` or `DECIMAL(10, 2)`"),
    name: argument(columnName, "The column's name. Spark ignores its case.", { required: true }),
    comment: argument(textOfAtMost(1024), "A description, of up to 1,024 bytes."),
  },
};

const commonProperties: Fields = {
  orcCompress: option("orc.compress", anyCase(choice("ZLIB", "SNAPPY", "NONE")), "How new ORC files are compressed."),
  parquetCompression: option("parquet.compression", openChoice("zstd"), "How new Parquet files are compressed."),
  autoPurge: option(
    "auto.purge",
    flag,
    "Deleted or overwritten files are gone at once, and do not go to a recycle bin.",
  ),
  lifecycleDays: option(
    LIFECYCLE_DAYS,
    integer(1),
    "DLI removes each partition that has not changed for this many days. If the table has no partitions, DLI removes the table itself.",
  ),
  tableLifecycleStatus: option(LIFECYCLE_STATUS, choice("enable", "disable"), "Switches `lifecycleDays` on or off."),
};

const properties = mapOf(option("*", scalar, "Further table properties. They are changed in place."));

const common: NamedShape = {
  typeName: "StoredTableArgs",
  doc: "What OBS tables and managed tables both take.",
  fields: {
    name: argument(tableName, "The table's name in DLI. With a new name, the table is renamed in place.", {
      default: "the resource's name",
    }),
    database: argument(dliName, "The DLI database that holds the table.", { required: true, setting: "database" }),
    queue: argument(dliName, "The SQL queue that runs the statements.", {
      setting: "queue",
      default: `DLI's shared queue, \`${SHARED_QUEUE}\``,
    }),
    columns: arrayOf(
      object(
        "The table's columns, with its partition columns. Those come last in the table, wherever they stand here. A column that is added after the others is added in place.",
        column,
      ),
      { required: true },
    ),
    partitionedBy: argument(names, "The columns by whose values the rows are divided into folders."),
    storedAs: argument(
      anyCase(choice("textfile", "avro", "orc", "sequencefile", "rcfile", "parquet")),
      "The format of the files, for a table in the Hive syntax. Give this or `format`.",
    ),
    rowFormat: rowFormatField,
    comment: argument(anyText, "A description of the table. DLI cannot change it in place."),
    multiLevelDirEnable: option("multiLevelDirEnable", flag, "Also reads the files in subfolders.", {
      default: "false",
    }),
    compression: option(
      "compression",
      openChoice("zstd", "gzip", "bzip2", "deflate", "none"),
      "How new files are compressed. DLI documents `zstd` for Parquet, and the others for CSV.",
    ),
    ...commonProperties,
    properties,
    options: extraOptions,
    adopt: argument(flag, "Takes over a table that already exists, provided that it matches this declaration.", {
      default: "false",
    }),
    deleteRows: argument(
      flag,
      "Allows the table to be dropped although that deletes its rows. It counts only after a `pulumi up` has deployed it.",
      { default: "false" },
    ),
  },
  rules: storedRules,
};

interface StoredConnector {
  readonly className: string;
  readonly doc: string;
  readonly storage: "obs" | "managed";
  readonly formats: readonly [string, ...string[]];
  readonly fields?: Fields;
  readonly propertyFields?: Fields;
  readonly rules: readonly Rule[];
}

export function storedConnector(own: StoredConnector): Connector<SparkDefinition> {
  const { storage } = own;
  const propertyFields = { ...own.propertyFields, ...commonProperties, properties };
  const format = argument(
    anyCase(choice(...own.formats)),
    "The format of the files, for a table in the DataSource syntax. Give this or `storedAs`.",
  );
  const fields = { format, ...own.fields, ...own.propertyFields, ...common.fields };
  const scope = { version: undefined, columns: [] };
  return {
    kind: `spark.${own.className}`,
    dialect: "spark",
    generic: false,
    doc: own.doc,
    common,
    fields,
    propertyFields,
    rules: [...storedRules, ...syntaxRules(fields, propertyFields), ...own.rules],
    define(args, options) {
      const storedAs = textOf(args.storedAs)?.toLowerCase();
      const entries = writeOptions(propertyFields, args, scope);
      return compact({
        dialect: "spark",
        storage,
        database: textOf(args.database),
        name: textOf(args.name) ?? "",
        ifNotExists: args.adopt === true || undefined,
        columns: columnArgs(args.columns).map((each) => defineColumn("spark", each)),
        provider: storedAs === undefined ? (textOf(args.format)?.toLowerCase() ?? "") : HIVE,
        options,
        partitionedBy: namesOf(args.partitionedBy),
        storedAs,
        rowFormat: storedAs === undefined ? undefined : defineRowFormat(storedAs, args.rowFormat),
        comment: textOf(args.comment),
        properties: entries.length > 0 ? new Map(entries.map(({ key, value }) => [key, value])) : undefined,
      });
    },
    describe: (table) =>
      compact({
        name: table.name,
        database: table.database,
        columns: table.columns.map((each) => describeColumn("spark", each)),
        partitionedBy: table.partitionedBy,
        format: table.storedAs === undefined ? table.provider : undefined,
        storedAs: table.storedAs,
        rowFormat: table.rowFormat && describeRowFormat(table.rowFormat),
        comment: table.comment === "" ? undefined : table.comment,
        // Unlike that of an option, the case of a property's key counts.
        ...new OptionReader((key) => key, table.properties ?? []).read(propertyFields, scope),
      }),
    recognises: (table) => table.storage === storage,
  };
}
