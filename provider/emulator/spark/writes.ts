import { badParameter, Refusal } from "../refusal";
import { replaceTable, type TableRecord } from "../state/state";
import { analysisError, type Catalog } from "./catalog";
import type {
  CreateDatabase,
  CreateTable,
  DropDatabase,
  DropTable,
  SetPairs,
  UnsetProperties,
  Write,
} from "./statement";

/** What a table gets when it leaves its columns to the data source, which the emulator never contacts. */
const DERIVED_COLUMNS: TableRecord["columns"] = [
  { name: "id", type: "BIGINT" },
  { name: "name", type: "STRING" },
  { name: "amount", type: "DECIMAL(10,2)" },
];

export function write(statement: Write, catalog: Catalog): void {
  switch (statement.type) {
    case "create-table":
      createTable(statement, catalog);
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
    case "create-database":
      createDatabase(statement, catalog);
      break;
    case "drop-database":
      dropDatabase(statement, catalog);
      break;
  }
}

function createTable({ table, ifNotExists, definition }: CreateTable, catalog: Catalog): void {
  const database = catalog.database(table.database, "Database");
  const name = checkedName(table.name, /^[\w$]+$/);
  const seen = new Set<string>();
  for (const column of definition.columns.map((each) => each.name.toLowerCase())) {
    if (seen.has(column)) {
      throw analysisError(
        `Found duplicate column(s) in the table definition of \`${database.name}\`.\`${name}\`: \`${column}\``,
      );
    }
    seen.add(column);
  }
  if (definition.properties.length > 0) checkTakesProperties(definition, catalog);
  if (database.tables.has(name)) {
    if (ifNotExists) return;
    throw catalog.duplicate(`AnalysisException: Table ${table.database}.${table.name} already exists.`);
  }
  const columns = definition.columns.length > 0 ? definition.columns : DERIVED_COLUMNS;
  database.tables.set(
    name,
    withReservedProperties({ name, ...definition, columns, createTime: Date.now(), grants: [] }),
  );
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
  catalog.database(ref.database, "Database").tables.delete(table.name);
}

function setPairs({ table: ref, part, pairs }: SetPairs, catalog: Catalog): void {
  const table = catalog.table(ref, "Table");
  if (part === "properties") checkTakesProperties(table, catalog);
  const changed = { ...table, [part]: [...new Map([...table[part], ...pairs])] };
  replaceTable(catalog.databases, ref.database, withReservedProperties(changed));
}

function unsetProperties({ table: ref, ifExists, keys }: UnsetProperties, catalog: Catalog): void {
  const table = catalog.table(ref, "Table");
  checkTakesProperties(table, catalog);
  const absent = keys.find((key) => !table.properties.some(([held]) => held === key));
  if (absent !== undefined && !ifExists) {
    const name = `\`${ref.database.toLowerCase()}\`.\`${table.name}\``;
    throw analysisError(`Attempted to unset non-existent property '${absent}' in table '${name}'`);
  }
  const properties = table.properties.filter(([key]) => !keys.includes(key));
  replaceTable(catalog.databases, ref.database, { ...table, properties });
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
  catalog.databases.delete(database.name);
}

/** Spark reads the property `comment` as the table's comment, and `option.<key>` as an option that it lacks. */
function withReservedProperties(table: TableRecord): TableRecord {
  const options = new Map(table.options);
  const properties = new Map(table.properties);
  const comment = properties.get("comment") ?? table.comment;
  properties.delete("comment");
  for (const [key, value] of table.properties.filter(([name]) => name.startsWith("option."))) {
    const option = key.slice("option.".length);
    options.set(option, options.get(option) ?? value);
    properties.delete(key);
  }
  return { ...table, options: [...options], properties: [...properties], comment };
}

/** Spark's check of the characters, and then the rules that DLI's manual adds. */
function checkedName(name: string, characters: RegExp): string {
  if (!characters.test(name)) {
    throw analysisError(
      `\`${name}\` is not a valid name for tables/databases. Valid names only contain alphabet characters, numbers and _.`,
    );
  }
  if (name.length > 128 || /^(_|\d+$)/.test(name)) {
    throw badParameter(`The name ${name} must have at most 128 characters, not all digits, and must not begin with _.`);
  }
  return name.toLowerCase();
}

function checkTakesProperties({ kind }: Pick<TableRecord, "kind">, { switches }: Catalog): void {
  if (kind === "associated" && switches.refuseTableProperties) {
    throw new Refusal("DLI.0007", "Table properties are not supported on datasource tables.");
  }
}
