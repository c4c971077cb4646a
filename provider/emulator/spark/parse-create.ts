import { isAssociatedProvider, renderType } from "../../sql";
import { keywordOf } from "../../sql/cursor";
import { readColumnType, readComment } from "../../sql/read-type";
import { notEmulated, type Reader } from "./reader";
import type { CreateDatabase, CreateTable, NewTable } from "./statement";

type Clauses = { -readonly [Part in keyof NewTable as Exclude<Part, "kind" | "provider" | "query">]: NewTable[Part] };

/** What follows `CREATE TABLE`. The provider's parser is of no use here, as it reads associated tables alone. */
export function parseCreateTable(reader: Reader): CreateTable {
  const ifNotExists = reader.accept("IF", "NOT", "EXISTS");
  const table = reader.table();
  if (reader.at("LIKE")) throw notEmulated("CREATE TABLE LIKE");
  const columns = reader.at("(") ? reader.list(() => readColumn(reader)) : [];
  const provider = reader.accept("USING") ? reader.qualifiedName("a data source").join(".") : undefined;
  const clauses = readClauses(reader, columns);
  if (reader.at("AS")) throw notEmulated("queries");
  if (provider === undefined && columns.length === 0) reader.fail("columns or USING");

  const hasFiles = clauses.location !== undefined || clauses.options.some(([key]) => key.toLowerCase() === "path");
  const kind = provider !== undefined && isAssociatedProvider(provider) ? "associated" : hasFiles ? "obs" : "managed";
  return { type: "create-table", table, ifNotExists, definition: { kind, provider, ...clauses } };
}

/** What follows `CREATE VIEW`. The query is kept as text, and not checked. */
export function parseCreateView(reader: Reader): CreateTable {
  const ifNotExists = reader.accept("IF", "NOT", "EXISTS");
  const table = reader.table();
  const column = (): NewTable["columns"][number] => ({ name: reader.name(), type: "STRING", ...readComment(reader) });
  const clauses = readClauses(reader, reader.at("(") ? reader.list(column) : []);
  reader.expect("AS");
  if (reader.atEnd()) reader.fail("a query");
  const { start } = reader.peek();
  let end = start;
  while (!reader.atEnd()) end = reader.next().end;
  const query = reader.sql.slice(start, end);
  return { type: "create-table", table, ifNotExists, definition: { kind: "view", ...clauses, query } };
}

/** What follows `CREATE DATABASE`. */
export function parseCreateDatabase(reader: Reader): CreateDatabase {
  const ifNotExists = reader.accept("IF", "NOT", "EXISTS");
  const name = reader.name("a database name");
  const { comment = "" } = readComment(reader);
  const properties = reader.accept("WITH", "DBPROPERTIES") ? reader.pairs() : [];
  return { type: "create-database", name, ifNotExists, comment, properties };
}

function readColumn(reader: Reader): NewTable["columns"][number] {
  const name = reader.name("a column name");
  return { name, type: renderType("spark", readColumnType(reader)), ...readComment(reader) };
}

/** Spark takes these in any order, each at most once. How files are laid out is read, and not kept. */
function readClauses(reader: Reader, columns: NewTable["columns"]): Clauses {
  const clauses: Clauses = { columns, options: [], properties: [] };
  const seen = new Set<string>();
  for (;;) {
    const keyword = keywordOf(reader.peek());
    if (seen.has(keyword)) reader.refuse(`Found duplicate clauses: ${keyword}`);
    seen.add(keyword);
    if (reader.accept("OPTIONS")) clauses.options = reader.pairs();
    else if (reader.accept("TBLPROPERTIES")) clauses.properties = reader.properties();
    else if (reader.accept("COMMENT")) clauses.comment = reader.string("a comment in quotes");
    else if (reader.accept("LOCATION")) clauses.location = reader.string("a path in quotes");
    else if (reader.accept("STORED", "AS")) reader.name("a file format");
    else if (reader.accept("ROW", "FORMAT", "DELIMITED")) skipDelimiters(reader);
    else if (reader.accept("PARTITIONED", "BY")) clauses.columns = [...columns, ...readPartitions(reader)];
    else return clauses;
  }
}

/** A partition either names a column, or adds one. */
function readPartitions(reader: Reader): NewTable["columns"] {
  const addsColumns = reader.peek(2).kind === "word";
  if (addsColumns) return reader.list(() => readColumn(reader));
  reader.list(() => reader.name("a column name"));
  return [];
}

function skipDelimiters(reader: Reader): void {
  while (reader.acceptAny("FIELDS", "LINES")) {
    reader.expect("TERMINATED", "BY");
    reader.string();
  }
}
