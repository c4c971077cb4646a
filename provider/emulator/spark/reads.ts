import { ACCOUNT } from "../account";
import type { Pairs } from "../state/state";
import { analysisError, quoted, type Catalog } from "./catalog";
import { describeTable } from "./describe-table";
import { Partitions } from "./partitions";
import { warehouse } from "./paths";
import { showCreate } from "./show-create";
import { shownOptions, shownProperties, sortedByKey } from "./shown-options";
import type { Read, Result, TableRef } from "./statement";

export function read(statement: Read, catalog: Catalog): Result {
  switch (statement.type) {
    case "show-create-table": {
      const table = catalog.table(statement.table, "Table or permanent view");
      const text = showCreate(statement.table, table, statement.asSerde, catalog.switches);
      return { columns: ["createtab_stmt"], rows: [[text]] };
    }
    case "show-partitions": {
      const table = catalog.realTable(statement.table, "SHOW PARTITIONS");
      if (!table.partitionedBy) {
        throw analysisError(
          `SHOW PARTITIONS is not allowed on a table that is not partitioned: ${quoted(statement.table)}`,
        );
      }
      const found = new Partitions(statement.table, table).matching(statement.spec);
      return { columns: ["partition"], rows: found.map(({ name }) => [name]) };
    }
    case "show-properties":
      return { columns: ["key", "value"], rows: properties(statement.table, statement.key, catalog) };
    case "describe-table":
      return {
        columns: ["col_name", "data_type", "comment"],
        rows: describeTable(statement, catalog),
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
  const all = new Map([
    ...shownProperties(table, catalog.switches),
    ...options.map(([name, value]) => [`option.${name}`, value] as const),
  ]);
  if (key === undefined) return sortedByKey([...all]);
  return [[key, all.get(key) ?? `Table spark_catalog.${ref.database}.${ref.name} does not have property: ${key}`]];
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

/** Not SQL's LIKE: `*` and `.` are the wildcards, `|` separates alternatives, and case is ignored. */
function like(names: Iterable<string>, pattern = "*"): string[] {
  const source = pattern
    .trim()
    .replace(/[^\w*.|]/g, "\\$&")
    .replace(/\*+/g, ".*");
  const matcher = new RegExp(`^(?:${source})$`, "i");
  return [...names].filter((name) => matcher.test(name)).sort();
}
