import { fileFormatOf } from "../../sql/spark-providers";
import { replaceTable } from "../state/state";
import { analysisError, quoted, type Catalog } from "./catalog";
import { checkDistinct, describeType, findColumn, splitColumns } from "./columns";
import { withSerdeColumns } from "./serde-columns";
import type { AddColumns, ChangeColumn, RenameTable, SetPairs, UnsetProperties } from "./statement";
import { checkedTableName, checkTakesProperties, withReservedProperties } from "./table-rules";

/** Spark 3.3 leaves out Avro. */
const TAKES_NEW_COLUMNS = new Set<string | undefined>(["CSV", "JSON", "ORC", "PARQUET", "HIVE"]);

export function setPairs({ table: ref, part, pairs }: SetPairs, catalog: Catalog): void {
  const table = catalog.table(ref, "Table");
  if (part === "properties") checkTakesProperties(table, catalog);
  const changed = { ...table, [part]: [...new Map([...table[part], ...pairs])] };
  replaceTable(catalog.databases, ref.database, withReservedProperties(changed));
}

export function unsetProperties({ table: ref, ifExists, keys }: UnsetProperties, catalog: Catalog): void {
  const table = catalog.table(ref, "Table");
  checkTakesProperties(table, catalog);
  const absent = keys.find((key) => key !== "comment" && !table.properties.some(([held]) => held === key));
  if (absent !== undefined && !ifExists) {
    throw analysisError(`Attempted to unset non-existent property '${absent}' in table '${quoted(ref)}'`);
  }
  const properties = table.properties.filter(([key]) => !keys.includes(key));
  const comment = keys.includes("comment") ? undefined : table.comment;
  replaceTable(catalog.databases, ref.database, { ...table, properties, comment });
}

export function addColumns({ table: ref, columns: added }: AddColumns, catalog: Catalog): void {
  const table = catalog.realTable(ref, "ALTER TABLE ... ADD COLUMNS");
  if (table.provider !== undefined && !TAKES_NEW_COLUMNS.has(fileFormatOf(table.provider))) {
    throw analysisError(
      `ALTER ADD COLUMNS does not support datasource table with type ${table.provider}. ` +
        "You must drop and re-create the table for adding the new columns.",
    );
  }
  const { data, partition } = splitColumns(table);
  const columns = [...data, ...added, ...partition];
  checkDistinct(
    columns.map(({ name }) => name),
    `table definition of ${table.name}`,
  );
  replaceTable(catalog.databases, ref.database, withSerdeColumns({ ...table, columns }));
}

/** Only the comment can change. */
export function changeColumn({ table: ref, column: { name, type, comment } }: ChangeColumn, catalog: Catalog): void {
  const table = catalog.realTable(ref, "ALTER TABLE ... CHANGE COLUMN");
  const held = findColumn(table.columns, name);
  if (!held) throw analysisError(`Missing field ${name} in table spark_catalog.${ref.database}.${ref.name}`);
  if (table.partitionedBy?.includes(held.name))
    throw analysisError(`Can't find column \`${name}\` given table data columns`);
  const [from, to] = [describeType(held.type), describeType(type ?? held.type)];
  if (from !== to) {
    throw analysisError(
      `ALTER TABLE CHANGE COLUMN is not supported for changing column '${held.name}' with type '${from}' to '${held.name}' with type '${to}'`,
    );
  }
  const columns = table.columns.map((each) => (each === held && comment !== undefined ? { ...held, comment } : each));
  replaceTable(catalog.databases, ref.database, { ...table, columns });
}

export function renameTable({ table: ref, to }: RenameTable, catalog: Catalog): void {
  const table = catalog.table(ref);
  if (table.kind === "view") throw analysisError("Cannot alter a view with ALTER TABLE. Please use ALTER VIEW instead");
  const { name: database, tables } = catalog.database(ref.database, "Database");
  if (to.database.toLowerCase() !== database) {
    throw analysisError(
      `RENAME TABLE source and destination databases do not match: '${database}' != '${to.database}'`,
    );
  }
  const name = checkedTableName(to.name);
  if (tables.has(name)) {
    throw catalog.duplicate(
      `TableAlreadyExistsException: Table or view '${name}' already exists in database '${database}'`,
    );
  }
  tables.delete(table.name);
  tables.set(name, { ...table, name });
}
