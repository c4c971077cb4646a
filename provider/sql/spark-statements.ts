import type { Options, PhysicalColumn } from "./definition";
import { quoteName, quoteString } from "./quoting";
import { renderType } from "./render-type";
import { nullable } from "./stored-table";

interface TableName {
  readonly database?: string;
  readonly name: string;
}

const string = (text: string): string => quoteString("spark", text);

export function tableName(table: TableName): string {
  return table.database === undefined ? quoteName(table.name) : `${quoteName(table.database)}.${quoteName(table.name)}`;
}

/** Spark reads the pattern as a regular expression, so a sign such as `$` becomes a wildcard. Compare the rows. */
function like(names: readonly string[]): string {
  return `LIKE ${string(names.map((each) => each.replace(/\W+/g, "*")).join("|"))}`;
}

function typed({ name, type, comment }: PhysicalColumn): string {
  return `${quoteName(name)} ${renderType("spark", nullable(type))}${comment === undefined ? "" : ` COMMENT ${string(comment)}`}`;
}

const alter = (table: TableName, change: string): string => `ALTER TABLE ${tableName(table)} ${change}`;

/** The statements, other than CREATE TABLE, that manage Spark's catalog. */
export const spark = {
  showCreateTable: (table: TableName): string => `SHOW CREATE TABLE ${tableName(table)}`,
  showTableProperties: (table: TableName): string => `SHOW TBLPROPERTIES ${tableName(table)}`,
  /** Spark 3 needs this to show a table in the Hive syntax, and Spark 2.4 does not know it. */
  showCreateHiveTable: (table: TableName): string => `SHOW CREATE TABLE ${tableName(table)} AS SERDE`,
  describeTable: (table: TableName): string => `DESCRIBE EXTENDED ${tableName(table)}`,
  showPartitions: (table: TableName): string => `SHOW PARTITIONS ${tableName(table)}`,
  describePartition(table: TableName, values: Options): string {
    const spec = Array.from(values, ([column, value]) => `${quoteName(column)} = ${string(value)}`);
    return `DESCRIBE EXTENDED ${tableName(table)} PARTITION (${spec.join(", ")})`;
  },

  setTableProperties: (table: TableName, properties: Options): string =>
    alter(table, `SET TBLPROPERTIES (${Array.from(properties, (pair) => pair.map(string).join(" = ")).join(", ")})`),
  unsetTableProperties: (table: TableName, keys: readonly string[]): string =>
    alter(table, `UNSET TBLPROPERTIES (${keys.map(string).join(", ")})`),
  addColumns: (table: TableName, columns: readonly PhysicalColumn[]): string =>
    alter(table, `ADD COLUMNS (${columns.map(typed).join(", ")})`),
  /** `column` has the name and the type that the table has already, since only the comment can change. */
  commentColumn: (table: TableName, column: PhysicalColumn): string =>
    alter(table, `CHANGE COLUMN ${quoteName(column.name)} ${typed({ ...column, comment: column.comment ?? "" })}`),
  renameTable: (table: TableName, name: string): string => alter(table, `RENAME TO ${tableName({ ...table, name })}`),
  recoverPartitions: (table: TableName): string => alter(table, "RECOVER PARTITIONS"),
  dropTable: (table: TableName): string => `DROP TABLE IF EXISTS ${tableName(table)}`,
  /** Without `names`, all of them. */
  showTables: (database: string, names?: readonly string[]): string =>
    `SHOW TABLES IN ${quoteName(database)}${names ? ` ${like(names)}` : ""}`,

  showDatabases: (database: string): string => `SHOW DATABASES ${like([database])}`,
  createDatabase(database: { name: string; comment?: string }): string {
    const comment = database.comment === undefined ? "" : ` COMMENT ${string(database.comment)}`;
    return `CREATE DATABASE ${quoteName(database.name)}${comment}`;
  },
  describeDatabase: (database: string): string => `DESCRIBE DATABASE ${quoteName(database)}`,
  /** Never with CASCADE, which would destroy the rows of managed tables. */
  dropDatabase: (database: string): string => `DROP DATABASE IF EXISTS ${quoteName(database)}`,
};
