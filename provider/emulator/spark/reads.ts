import { parseType } from "../../sql";
import { ACCOUNT } from "../account";
import type { Pairs, TableRecord } from "../state/state";
import type { Switches } from "../switches";
import type { Catalog } from "./catalog";
import { showCreate } from "./show-create";
import { locationOf, shownOptions, sortedByKey } from "./shown-options";
import { spellType } from "./spelling";
import type { Read, Result, TableRef } from "./statement";

/** Unlike Spark, DLI types an associated table as external. */
const TYPES = { associated: "EXTERNAL", obs: "EXTERNAL", managed: "MANAGED", view: "VIEW" } as const;

export function read(statement: Read, catalog: Catalog): Result {
  switch (statement.type) {
    case "show-create-table": {
      const table = catalog.table(statement.table, "Table or permanent view");
      const text = showCreate(statement.table.database.toLowerCase(), table, catalog.switches);
      return { columns: ["createtab_stmt"], rows: [[text]] };
    }
    case "show-properties":
      return { columns: ["key", "value"], rows: properties(statement.table, statement.key, catalog) };
    case "describe-table":
      return {
        columns: ["col_name", "data_type", "comment"],
        rows: describe(statement.table, statement.extended, catalog),
      };
    case "show-tables": {
      const { name, tables } = catalog.database(statement.database, "Database");
      const rows = like(tables.keys(), statement.pattern).map((table) => [name, table, false]);
      return { columns: ["namespace", "tableName", "isTemporary"], rows };
    }
    case "show-databases":
      return { columns: ["namespace"], rows: like(catalog.databases.keys(), statement.pattern).map((name) => [name]) };
    case "describe-database":
      return {
        columns: ["info_name", "info_value"],
        rows: describeDatabase(statement.name, statement.extended, catalog),
      };
  }
}

function properties(ref: TableRef, key: string | undefined, catalog: Catalog): Pairs {
  const table = catalog.table(ref);
  const { optionRows } = catalog.switches;
  const options = optionRows === false ? [] : shownOptions(table, catalog.switches, optionRows === "masked");
  const all = new Map([...table.properties, ...options.map(([name, value]) => [`option.${name}`, value] as const)]);
  if (key === undefined) return sortedByKey([...all]);
  return [[key, all.get(key) ?? `Table spark_catalog.${ref.database}.${ref.name} does not have property: ${key}`]];
}

function describe(ref: TableRef, extended: boolean, catalog: Catalog): Result["rows"] {
  const table = catalog.table(ref);
  const columns = table.columns.map(({ name, type, comment }) => [
    name,
    spellType(parseType("spark", type)),
    comment ?? null,
  ]);
  if (!extended) return columns;
  const items = Object.entries(details(ref.database.toLowerCase(), table, catalog.switches));
  return [
    ...columns,
    ["", "", ""],
    ["# Detailed Table Information", "", ""],
    ...items.flatMap(([name, value]) => (value === undefined ? [] : [[name, value, ""]])),
  ];
}

function details(database: string, table: TableRecord, switches: Switches): Record<string, string | undefined> {
  const list = (pairs: Pairs): string | undefined =>
    pairs.length > 0 ? `[${pairs.map((pair) => pair.join("=")).join(", ")}]` : undefined;
  const isView = table.kind === "view";
  return {
    Database: database,
    Table: table.name,
    "Created Time": new Date(table.createTime)
      .toUTCString()
      .replace(/^(\w+), (\d+) (\w+) (\d+) (\S+) GMT$/, "$1 $3 $2 $5 UTC $4"),
    "Last Access": "UNKNOWN",
    "Created By": "Spark 3.3.1",
    Type: TYPES[table.kind],
    Provider: isView ? undefined : (table.provider ?? "hive"),
    Comment: table.comment,
    "View Text": table.query,
    "Table Properties": list(sortedByKey(table.properties)),
    Location: isView ? undefined : (locationOf(table) ?? `${warehouse(database)}/${table.name}`),
    "Storage Properties": list(shownOptions(table, switches)),
  };
}

function describeDatabase(given: string, extended: boolean, catalog: Catalog): Pairs {
  const { name, comment, properties: pairs } = catalog.database(given, "Namespace");
  const listed = sortedByKey(pairs).map((pair) => `(${pair.join(",")})`);
  const rows: Pairs = [
    ["Namespace Name", given],
    ["Comment", comment],
    ["Location", warehouse(name)],
    ["Owner", ACCOUNT.user],
  ];
  return extended ? [...rows, ["Properties", listed.length > 0 ? `(${listed.join(", ")})` : ""]] : rows;
}

function warehouse(database: string): string {
  return `obs://dli-emulator/warehouse/${database}.db`;
}

/** Not SQL's LIKE: `*` and `.` are the wildcards, `|` separates alternatives, and case is ignored. */
function like(names: Iterable<string>, pattern = "*"): string[] {
  const source = pattern
    .trim()
    .replace(/[^\w*.|]/g, "\\$&")
    .replace(/\*+/g, ".*");
  const matcher = new RegExp(`^(?:${source})$`, "i");
  return [...names].filter((name) => matcher.test(name)).sort();
}
