import { keywordOf, keywordSet, type Cursor } from "./cursor";
import type { SparkDefinition } from "./definition";
import { withArticle } from "./describe-symbols";
import { HIVE, isHiveFormat, rowFormatOf } from "./hive";
import { findOuterKeyword, readCreate } from "./other-statements";
import { readClauses, readColumn, type Clauses, type SparkReading } from "./read-spark-clauses";
import { readColumnType } from "./read-type";
import { fileFormatOf } from "./spark-providers";
import { attempt } from "./sql-error";
import { refuseNextStatement } from "./starts-statement";
import { PATH } from "./stored-table";

/** What may follow the columns of a table that has no USING. */
const HIVE_CLAUSES = keywordSet("COMMENT PARTITIONED CLUSTERED SKEWED ROW STORED LOCATION TBLPROPERTIES AS");
/** The formats that DLI documents after USING. */
const FILE_SOURCES = keywordSet("PARQUET ORC CSV JSON AVRO");
const UNSUPPORTED_CLAUSES = new Map([
  ["PARTITIONED", "a table with PARTITIONED BY"],
  ["CLUSTERED", "a table with CLUSTERED BY"],
  ["SKEWED", "a table with SKEWED BY"],
  ["LOCATION", "a table with a LOCATION"],
  ["AS", "a table filled by a query"],
]);
const QUERY_STARTS = keywordSet("SELECT WITH VALUES TABLE FROM");
/** Spark's grammar does without the AS before a query, but few people do. */
const RUNS_INTO_QUERY =
  "a table that runs on into a query, which Spark would fill it from. A semicolon may be missing before that query";

const AS_WRITTEN: SparkReading = { readType: readColumnType, locationIsPath: false };

type Head = Pick<SparkDefinition, "database" | "name" | "ifNotExists" | "columns" | "provider">;

export function readSparkTable(cursor: Cursor, reading = AS_WRITTEN): SparkDefinition {
  const first = cursor.peek();
  readCreate(cursor);
  const isExternal = cursor.accept("EXTERNAL");
  const head = readHead(cursor, reading);
  const { provider, columns } = head;
  const format = fileFormatOf(provider);
  const refuse = (what: string): never => cursor.unsupported(what, first);
  if (format !== undefined && provider !== HIVE && !FILE_SOURCES.has(provider.toUpperCase()))
    refuse(`${withArticle(format)} table`);

  const clauses = readClauses(cursor, reading, format !== undefined);
  expectEnd(cursor, columns.length > 0, format !== undefined);
  const { location, comment, properties } = clauses;
  const paths = [...clauses.options.keys()].filter((key) => key.toLowerCase() === PATH).length;
  if (format !== undefined && !reading.locationIsPath && paths + Number(location !== undefined) > 1)
    cursor.refuse("expected only one folder, either in LOCATION or in the option path", first);
  const options = location === undefined ? clauses.options : new Map([...clauses.options, [PATH, location]]);
  const table: SparkDefinition = {
    dialect: "spark",
    ...head,
    options,
    ...(comment !== undefined && { comment }),
    ...(properties && { properties }),
  };
  const stored = format === undefined ? table : asStored(table, clauses, refuse);
  if (isExternal && stored.storage !== "obs") refuse("an EXTERNAL table without a LOCATION");
  return stored;
}

/** Whether a statement begins as a table that holds rows, whatever mistakes follow. */
export function beginsStoredTable(cursor: Cursor): boolean {
  const isStored = attempt(() => {
    readCreate(cursor);
    return cursor.at("EXTERNAL", "TABLE") || fileFormatOf(readHead(cursor, AS_WRITTEN).provider) !== undefined;
  });
  return isStored === true;
}

function readHead(cursor: Cursor, reading: SparkReading): Head {
  cursor.expect("TABLE");
  const ifNotExists = cursor.accept("IF", "NOT", "EXISTS");
  const names = readTableName(cursor);
  if (cursor.at("LIKE")) cursor.unsupported("a table declared with LIKE");
  const columns = cursor.at("(") ? cursor.list(() => readColumn(cursor, reading)) : [];
  return { ...names, ...(ifNotExists && { ifNotExists }), columns, provider: readProvider(cursor, columns.length > 0) };
}

function readProvider(cursor: Cursor, hasColumns: boolean): string {
  if (cursor.accept("USING")) {
    const provider = cursor.qualifiedName("a data source, such as JDBC").join(".");
    return provider.toLowerCase() === HIVE ? cursor.unsupported("a table declared with USING HIVE") : provider;
  }
  const start = cursor.peek();
  const isHive = cursor.atEnd() ? hasColumns : HIVE_CLAUSES.has(keywordOf(start));
  if (!isHive && hasColumns) refuseNextStatement(cursor);
  if (!isHive) cursor.fail(hasColumns ? "USING" : '"(" or USING');
  const clause = findOuterKeyword(cursor, ["USING", "LOCATION", "SELECT"]);
  if (clause && keywordOf(clause) === "USING")
    cursor.refuse("expected USING directly after the name and the columns", clause);
  cursor.rewind(start);
  return HIVE;
}

/** Adds what only a table that holds rows has. */
function asStored(table: SparkDefinition, clauses: Clauses, refuse: (what: string) => never): SparkDefinition {
  const { partitions = [] } = clauses;
  const options = new Map([...table.options].map(([key, value]) => [key.toLowerCase() === PATH ? PATH : key, value]));
  const stored: SparkDefinition = {
    ...withCommentProperty(table),
    storage: options.has(PATH) ? "obs" : "managed",
    provider: table.provider.toLowerCase(),
    columns: [...table.columns, ...partitions.filter((partition) => "type" in partition)],
    options,
    ...(partitions.length > 0 && { partitionedBy: partitions.map(({ name }) => name) }),
  };
  if (table.columns.length === 0) refuse("a table that takes its columns from its files");
  if (stored.provider !== HIVE)
    return clauses.storedAs || clauses.rowFormat ? refuse("a table that mixes USING with the Hive syntax") : stored;

  const storedAs = clauses.storedAs ?? (clauses.rowFormat && "textfile");
  if (storedAs === undefined) return refuse("a table that names no format with USING or STORED AS");
  if (!isHiveFormat(storedAs)) refuse("a table in a file format that DLI does not document");
  const rowFormat = clauses.rowFormat && rowFormatOf(storedAs, clauses.rowFormat.serde, clauses.rowFormat.properties);
  return { ...stored, storedAs, ...(rowFormat && { rowFormat }) };
}

/** For Spark, the property `comment` is the table's comment, unless a COMMENT clause gives another. */
function withCommentProperty(table: SparkDefinition): SparkDefinition {
  const properties = new Map(table.properties);
  const comment = table.comment === undefined || table.comment === "" ? properties.get("comment") : table.comment;
  return properties.delete("comment") ? { ...table, comment, properties } : table;
}

function expectEnd(cursor: Cursor, hasColumns: boolean, holdsRows: boolean): void {
  const what = UNSUPPORTED_CLAUSES.get(keywordOf(cursor.peek()));
  if (what !== undefined) cursor.unsupported(what);
  if (QUERY_STARTS.has(keywordOf(cursor.peek(cursor.at("(") ? 1 : 0))) && !cursor.at("WITH", "(")) {
    // Spark refuses to fill a table that lists its columns.
    if (hasColumns) cursor.refuse('expected ";" before this statement');
    cursor.unsupported(RUNS_INTO_QUERY);
  }
  refuseNextStatement(cursor);
  if (holdsRows && cursor.at("WITH", "(")) cursor.refuse("expected USING and OPTIONS, but found WITH");
  const clauses = holdsRows ? "a clause such as PARTITIONED BY or LOCATION," : "OPTIONS, COMMENT, TBLPROPERTIES";
  cursor.expectEnd(`${clauses} or the end of the statement`);
}

export function readTableName(cursor: Cursor): { database?: string; name: string } {
  const token = cursor.peek();
  const [name = "", database, ...catalog] = cursor.qualifiedName("a table name").reverse();
  if (catalog.length > 0 && catalog.join(".").toLowerCase() !== "spark_catalog") {
    cursor.unsupported("a table in another catalog", token);
  }
  return database === undefined ? { name } : { database, name };
}
