import { renderType } from "../../sql";
import { readColumnType, readComment } from "../../sql/read-type";
import { Refusal } from "../refusal";
import { notEmulated, type Reader } from "./reader";
import type { ChangeColumn, PartitionChange, PartitionSpec, TableRef, Write } from "./statement";

/** DLI's manual lists these as not supported. */
const FORBIDDEN = ["DROP COLUMN", "DROP COLUMNS", "RENAME COLUMN", "REPLACE COLUMNS", "SET FILEFORMAT"];

/** What follows `ALTER`. */
export function parseAlter(reader: Reader): Write {
  if (!reader.accept("TABLE")) throw notEmulated("ALTER, except for a table");
  const table = reader.table();
  const forbidden = FORBIDDEN.find((words) => reader.at(...words.split(" ")));
  if (forbidden) throw new Refusal("DLI.0007", `ALTER TABLE ... ${forbidden} is not supported by DLI.`);

  if (reader.accept("SET", "TBLPROPERTIES")) {
    return { type: "set-pairs", table, part: "properties", pairs: reader.properties() };
  }
  if (reader.accept("SET", "SERDEPROPERTIES")) {
    return { type: "set-pairs", table, part: "options", pairs: reader.pairs() };
  }
  if (reader.accept("UNSET", "TBLPROPERTIES")) {
    const ifExists = reader.accept("IF", "EXISTS");
    return { type: "unset-properties", table, ifExists, keys: reader.list(() => reader.key()) };
  }
  if (reader.accept("RENAME", "TO")) return { type: "rename-table", table, to: reader.table(table.database) };
  if (reader.accept("ADD", "COLUMNS") || reader.accept("ADD", "COLUMN")) {
    const columns = reader.at("(") ? reader.list(() => reader.column()) : separated(reader, () => reader.column());
    return { type: "add-columns", table, columns };
  }
  if (reader.acceptAny("ALTER", "CHANGE")) return { type: "change-column", table, column: readChangedColumn(reader) };
  return readPartitionChange(reader, table);
}

/** `c COMMENT ...`, `c TYPE type`, or in Hive's style `c c type COMMENT ...`. */
function readChangedColumn(reader: Reader): ChangeColumn["column"] {
  reader.accept("COLUMN");
  const name = reader.name("a column name");
  if (reader.at("COMMENT") && reader.peek(1).kind === "string") return { name, ...readComment(reader) };
  if (reader.at("TYPE") && name.toUpperCase() !== "TYPE") {
    reader.next();
    return { name, type: renderType("spark", readColumnType(reader)) };
  }
  const column = reader.column();
  if (column.name.toLowerCase() !== name.toLowerCase()) {
    reader.refuse("Renaming column is not supported in Hive-style ALTER COLUMN, please run RENAME COLUMN instead.");
  }
  return column;
}

function readPartitionChange(reader: Reader, table: TableRef): PartitionChange {
  if (reader.accept("RECOVER", "PARTITIONS")) return { type: "recover-partitions", table };
  if (reader.accept("ADD")) {
    const ifNotExists = reader.accept("IF", "NOT", "EXISTS");
    const partitions: { spec: PartitionSpec; location: string | undefined }[] = [];
    do partitions.push({ spec: reader.expectPartition(), location: reader.location() });
    while (reader.at("PARTITION"));
    return { type: "add-partitions", table, ifNotExists, partitions };
  }
  if (reader.accept("DROP")) {
    const ifExists = reader.accept("IF", "EXISTS");
    if (reader.at("PARTITIONS")) throw notEmulated("DROP PARTITIONS with a condition");
    return { type: "drop-partitions", table, ifExists, specs: separated(reader, () => reader.expectPartition()) };
  }
  const spec = reader.partition();
  if (spec && reader.accept("SET", "LOCATION")) {
    return { type: "move-partition", table, spec, location: reader.string("a path in quotes") };
  }
  if (spec && reader.accept("RENAME", "TO"))
    return { type: "rename-partition", table, spec, to: reader.expectPartition() };
  throw notEmulated("this kind of ALTER TABLE");
}

function separated<T>(reader: Reader, item: () => T): T[] {
  const items = [item()];
  while (reader.accept(",")) items.push(item());
  return items;
}
