import { keywordOf, type Cursor } from "./cursor";
import type { DataType, Options, PhysicalColumn, RowFormat } from "./definition";
import { DELIMITERS, hiveFormatReadBy } from "./hive";
import { readOptions } from "./read-options";
import { readComment } from "./read-type";

/** Where the text that the catalog prints differs from what a person may write. */
export interface SparkReading {
  readonly readType: (cursor: Cursor) => DataType;
  readonly locationIsPath: boolean;
}

/** What follows a table's columns and its USING, as it is written. */
export interface Clauses {
  options: Options;
  comment?: string;
  properties?: Options;
  location?: string;
  /** Each either names a column, or adds one. */
  partitions?: readonly (PhysicalColumn | { readonly name: string })[];
  /** In lower case. It is a class's name, if no word stands for the format. */
  storedAs?: string;
  rowFormat?: RowFormat;
}

/** The classes that write the formats of `STORED AS`. Hive swaps some for a wrapper of its own. */
const USUAL_OUTPUT =
  /^org\.apache\.hadoop\.[\w.]+\.(?:(?:Hive)?(?:IgnoreKey)?Text|(?:Hive)?SequenceFile|RCFile|Orc|MapredParquet|AvroContainer)OutputFormat$/;

export function readColumn(cursor: Cursor, reading: SparkReading): PhysicalColumn {
  return { name: cursor.name("a column name"), type: reading.readType(cursor), ...readComment(cursor) };
}

/** Spark takes these in any order, each at most once. Some are only for a table that `holdsRows`. */
export function readClauses(cursor: Cursor, reading: SparkReading, holdsRows: boolean): Clauses {
  const clauses: Clauses = { options: new Map() };
  const seen = new Set<string>();
  for (;;) {
    const keyword = keywordOf(cursor.peek());
    if (seen.has(keyword)) cursor.refuse(`expected only one ${keyword} clause`);
    seen.add(keyword);
    if (cursor.accept("OPTIONS")) clauses.options = readOptions(cursor);
    else if (cursor.accept("TBLPROPERTIES")) clauses.properties = readOptions(cursor);
    else if (cursor.accept("COMMENT")) clauses.comment = cursor.string("a comment in quotes");
    else if ((holdsRows || reading.locationIsPath) && cursor.accept("LOCATION"))
      clauses.location = cursor.string("a path in quotes");
    else if (!holdsRows) return clauses;
    else if (cursor.accept("PARTITIONED", "BY")) clauses.partitions = readPartitions(cursor, reading);
    else if (cursor.accept("ROW", "FORMAT")) clauses.rowFormat = readRowFormat(cursor);
    else if (cursor.accept("STORED")) clauses.storedAs = readStoredAs(cursor);
    else return clauses;
  }
}

function readPartitions(cursor: Cursor, reading: SparkReading): Clauses["partitions"] {
  const first = cursor.peek();
  const partitions = cursor.list(() => readPartition(cursor, reading));
  if (new Set(partitions.map((partition) => "type" in partition)).size > 1)
    cursor.refuse("expected a type for every partition column, or for none", first);
  return partitions;
}

function readPartition(cursor: Cursor, reading: SparkReading): PhysicalColumn | { name: string } {
  const following = keywordOf(cursor.peek(1));
  if (following === "(") cursor.unsupported("a table that is partitioned by a function");
  return following === "," || following === ")" ? { name: cursor.name("a column name") } : readColumn(cursor, reading);
}

function readRowFormat(cursor: Cursor): RowFormat {
  if (cursor.accept("SERDE")) {
    const serde = cursor.string("the SerDe's class in quotes");
    return { serde, properties: cursor.accept("WITH", "SERDEPROPERTIES") ? readOptions(cursor) : new Map() };
  }
  if (!cursor.accept("DELIMITED")) cursor.fail("DELIMITED or SERDE");
  const properties = new Map<string, string>();
  for (const { clause, key } of Object.values(DELIMITERS)) {
    if (cursor.accept(...clause.split(" "))) properties.set(key, cursor.string("a character in quotes"));
  }
  return { properties };
}

function readStoredAs(cursor: Cursor): string {
  if (cursor.at("BY")) cursor.unsupported("a table with STORED BY");
  cursor.expect("AS");
  if (!cursor.accept("INPUTFORMAT")) return cursor.name("a file format").toLowerCase();
  const input = cursor.string("a class in quotes");
  cursor.expect("OUTPUTFORMAT");
  const output = cursor.string("a class in quotes");
  return USUAL_OUTPUT.test(output) ? (hiveFormatReadBy(input) ?? input) : output;
}
