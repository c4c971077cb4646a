import { SqlError, type SparkDefinition } from "../sql";
import type { Cursor } from "../sql/cursor";
import { readTableName } from "../sql/parse-spark";
import { readOptions } from "../sql/read-options";
import { readColumn } from "../sql/read-spark-clauses";
import { readColumnType } from "../sql/read-type";
import { attempt } from "../sql/sql-error";

/** Whether what follows the name in an ALTER TABLE is about partitions, which are no part of a declaration. */
export function isAboutPartitions(cursor: Cursor): boolean {
  if (cursor.acceptAny("ADD", "DROP", "RECOVER") && cursor.accept("IF")) {
    cursor.accept("NOT");
    cursor.accept("EXISTS");
  }
  return cursor.at("PARTITION") || cursor.at("PARTITIONS");
}

/** A table after the ALTER TABLE whose name the cursor has passed, or `undefined` if the change is not understood. */
export function altered(table: SparkDefinition, cursor: Cursor): SparkDefinition | undefined {
  const change = attempt(() => {
    const parts = readChange(table, cursor);
    cursor.expectEnd();
    return parts;
  });
  return change instanceof SqlError ? undefined : { ...table, ...change };
}

function readChange(table: SparkDefinition, cursor: Cursor): Partial<SparkDefinition> {
  const properties = new Map(table.properties);
  if (cursor.accept("RENAME", "TO")) return readTableName(cursor);
  if (cursor.accept("SET", "TBLPROPERTIES")) {
    const set = readOptions(cursor);
    return { properties: new Map([...properties, ...set]), comment: set.get("comment") ?? table.comment };
  }
  if (cursor.accept("UNSET", "TBLPROPERTIES")) {
    cursor.accept("IF", "EXISTS");
    const keys = cursor.list(() =>
      cursor.peek().kind === "string" ? cursor.string() : cursor.qualifiedName().join("."),
    );
    for (const key of keys) properties.delete(key);
    return { properties, comment: keys.includes("comment") ? undefined : table.comment };
  }
  cursor.expect("ADD");
  if (!cursor.acceptAny("COLUMNS", "COLUMN")) cursor.fail("COLUMNS");
  const column = (): SparkDefinition["columns"][number] =>
    readColumn(cursor, { readType: readColumnType, locationIsPath: false });
  return { columns: [...table.columns, ...(cursor.at("(") ? cursor.list(column) : [column()])] };
}
