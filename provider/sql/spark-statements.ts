import { quoteName, quoteString } from "./quoting";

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

/** The statements, other than CREATE TABLE, that manage Spark's catalog. */
export const spark = {
  showCreateTable: (table: TableName): string => `SHOW CREATE TABLE ${tableName(table)}`,
  showTableProperties: (table: TableName): string => `SHOW TBLPROPERTIES ${tableName(table)}`,
  setTableProperty: (table: TableName, key: string, value: string): string =>
    `ALTER TABLE ${tableName(table)} SET TBLPROPERTIES (${string(key)} = ${string(value)})`,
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
