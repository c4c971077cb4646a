import { columnsOf as namesIn } from "../../sql/view-names";
import type { Column } from "../state/tables";
import { addColumns, changeColumn, renameTable, setPairs, unsetProperties } from "./alters";
import { analysisError, quoted, type Catalog } from "./catalog";
import { arrangeColumns, checkFormatTakes, DERIVED_COLUMNS } from "./columns";
import { purgeTable } from "./folders";
import { changePartitions } from "./partitions";
import { columnsOf } from "./selection";
import { withSerdeColumns } from "./serde-columns";
import type { CreateDatabase, CreateTable, CreateView, DropDatabase, DropTable, Write } from "./statement";
import { checkedName, checkedTableName, checkTakesProperties, withReservedProperties } from "./table-rules";

export function write(statement: Write, catalog: Catalog): void {
  switch (statement.type) {
    case "create-table":
      createTable(statement, catalog);
      break;
    case "create-view":
      createView(statement, catalog);
      break;
    case "drop-table":
      dropTable(statement, catalog);
      break;
    case "set-pairs":
      setPairs(statement, catalog);
      break;
    case "unset-properties":
      unsetProperties(statement, catalog);
      break;
    case "add-columns":
      addColumns(statement, catalog);
      break;
    case "change-column":
      changeColumn(statement, catalog);
      break;
    case "rename-table":
      renameTable(statement, catalog);
      break;
    case "create-database":
      createDatabase(statement, catalog);
      break;
    case "drop-database":
      dropDatabase(statement, catalog);
      break;
    default:
      changePartitions(statement, catalog);
  }
}

function createTable({ table, ifNotExists, definition }: CreateTable, catalog: Catalog): void {
  const database = catalog.database(table.database, "Database");
  const name = checkedTableName(table.name);
  const arranged = arrangeColumns(table, definition);
  if (definition.properties.length > 0) checkTakesProperties(definition, catalog);
  if (database.tables.has(name)) {
    if (ifNotExists) return;
    throw catalog.duplicate(`AnalysisException: Table ${table.database}.${table.name} already exists.`);
  }
  checkFormatTakes(definition);
  const created = { name, ...definition, ...arranged, createTime: Date.now(), grants: [] };
  database.tables.set(name, withSerdeColumns(withReservedProperties(created)));
}

function createView({ table: ref, ifExists, definition, selection }: CreateView, catalog: Catalog): void {
  const database = catalog.database(ref.database, "Database");
  const name = checkedTableName(ref.name);
  const held = database.tables.get(name);
  if (held && ifExists === "keep") return;
  if (held && held.kind !== "view") throw analysisError(`${quoted(ref)} is not a view`);
  if (held && ifExists === "refuse") throw catalog.duplicate(`AnalysisException: View ${quoted(ref)} already exists.`);
  const selected = (selection && columnsOf(selection, catalog)) ?? namedColumns(definition.query ?? "");
  const { columns } = arrangeColumns(
    ref,
    definition.columns.length > 0 ? definition : { ...definition, columns: selected },
  );
  const grants = held?.grants ?? [];
  database.tables.set(name, withReservedProperties({ name, ...definition, columns, createTime: Date.now(), grants }));
}

/** A view's columns must have the names that its query gives them, or it would look as if they had been renamed. */
function namedColumns(query: string): readonly Column[] {
  const names = namesIn(query);
  if (names.every((name) => name === undefined)) return DERIVED_COLUMNS;
  return names.map((name, index) => ({ name: name ?? `_c${index}`, type: "STRING" }));
}

function dropTable({ table: ref, ifExists, isView }: DropTable, catalog: Catalog): void {
  if (ifExists && !catalog.findTable(ref)) return;
  const table = catalog.table(ref, isView ? "View" : undefined);
  if (isView && table.kind !== "view") {
    throw analysisError(
      `${ref.database}.${ref.name} is a table. 'DROP VIEW' expects a view. Please use DROP TABLE instead.`,
    );
  }
  if (!isView && table.kind === "view") {
    throw analysisError("Cannot drop a view with DROP TABLE. Please use DROP VIEW instead");
  }
  purgeTable(table, catalog);
  catalog.database(ref.database, "Database").tables.delete(table.name);
}

function createDatabase({ name: given, ifNotExists, comment, properties }: CreateDatabase, catalog: Catalog): void {
  const name = checkedName(given, /^\w+$/);
  if (!catalog.findDatabase(name)) catalog.databases.set(name, { name, comment, properties, tables: new Map() });
  else if (!ifNotExists)
    throw catalog.duplicate(`NamespaceAlreadyExistsException: Namespace '${given}' already exists`);
}

function dropDatabase({ name, ifExists, cascade }: DropDatabase, catalog: Catalog): void {
  if (ifExists && !catalog.findDatabase(name)) return;
  const database = catalog.database(name, "Namespace");
  if (database.name === "default") throw analysisError("Can not drop default database");
  if (database.tables.size > 0 && !cascade) {
    throw analysisError(
      `Cannot drop a non-empty database: ${database.name}. Use CASCADE option to drop a non-empty database.`,
    );
  }
  for (const table of database.tables.values()) purgeTable(table, catalog);
  catalog.databases.delete(database.name);
}
