import { keywordOf, keywordSet } from "../../sql/cursor";
import type { Switches } from "../switches";
import { parseAlter } from "./parse-alter";
import { parseCreateDatabase, parseCreateTable, parseCreateView } from "./parse-create";
import { notEmulated, Reader } from "./reader";
import type { Read, Statement, Write } from "./statement";

const DATABASE = ["DATABASE", "SCHEMA", "NAMESPACE"];
const OTHER_VERBS = keywordSet(
  "ANALYZE CACHE COMMENT DELETE EXPLAIN GRANT INSERT LOAD MERGE MSCK REFRESH REVOKE SELECT SET TRUNCATE UPDATE USE WITH",
);

/** Throws a `SqlError` for a syntax error, and a `Refusal` for a statement that the emulator does not run. */
export function parseStatement(sql: string, database: string, switches: Switches): Statement {
  const reader = new Reader(sql, database);
  const statement = readStatement(reader, switches);
  reader.expectEnd();
  return statement;
}

function readStatement(reader: Reader, switches: Switches): Statement {
  if (reader.accept("CREATE")) return { write: readCreate(reader) };
  if (reader.accept("DROP")) return { write: readDrop(reader) };
  if (reader.accept("ALTER")) return { write: parseAlter(reader) };
  if (reader.accept("MSCK", "REPAIR", "TABLE")) return { write: { type: "recover-partitions", table: reader.table() } };
  if (reader.accept("SHOW")) return { read: readShow(reader, switches) };
  if (reader.acceptAny("DESCRIBE", "DESC")) return { read: readDescribe(reader) };
  const verb = keywordOf(reader.peek());
  if (OTHER_VERBS.has(verb)) throw notEmulated(`${verb} statements`);
  return reader.fail("a statement");
}

function readCreate(reader: Reader): Write {
  if (reader.accept("TABLE")) return parseCreateTable(reader, false);
  if (reader.accept("EXTERNAL", "TABLE")) return parseCreateTable(reader, true);
  if (reader.accept("VIEW")) return parseCreateView(reader, false);
  if (reader.accept("OR", "REPLACE", "VIEW")) return parseCreateView(reader, true);
  if (reader.acceptAny(...DATABASE)) return parseCreateDatabase(reader);
  if (reader.acceptAny("OR", "TEMPORARY", "GLOBAL", "FUNCTION", "ROLE")) throw notEmulated("this kind of CREATE");
  return reader.fail("TABLE, VIEW or DATABASE");
}

function readDrop(reader: Reader): Write {
  if (reader.acceptAny(...DATABASE)) {
    const ifExists = reader.accept("IF", "EXISTS");
    const name = reader.name("a database name");
    return { type: "drop-database", name, ifExists, cascade: !reader.accept("RESTRICT") && reader.accept("CASCADE") };
  }
  const isView = reader.accept("VIEW");
  if (!isView && !reader.accept("TABLE")) reader.fail("TABLE, VIEW or DATABASE");
  const ifExists = reader.accept("IF", "EXISTS");
  const table = reader.table();
  if (!isView) reader.accept("PURGE");
  return { type: "drop-table", table, ifExists, isView };
}

function readShow(reader: Reader, { showCreateLayout }: Switches): Read {
  if (reader.accept("CREATE", "TABLE")) {
    const table = reader.table();
    return { type: "show-create-table", table, asSerde: showCreateLayout === "spark" && reader.accept("AS", "SERDE") };
  }
  if (reader.accept("PARTITIONS"))
    return { type: "show-partitions", table: reader.table(), spec: reader.partition() ?? [] };
  if (reader.accept("TBLPROPERTIES")) {
    const table = reader.table();
    const key = reader.accept("(") ? reader.key() : undefined;
    if (key !== undefined) reader.expect(")");
    return { type: "show-properties", table, key };
  }
  if (reader.accept("TABLES")) {
    const database = reader.acceptAny("IN", "FROM") ? reader.name("a database name") : reader.database;
    return { type: "show-tables", database, pattern: readPattern(reader) };
  }
  if (reader.acceptAny(...DATABASE.map((word) => `${word}S`))) {
    return { type: "show-databases", pattern: readPattern(reader) };
  }
  throw notEmulated("SHOW, except for TABLES, DATABASES, CREATE TABLE, PARTITIONS and TBLPROPERTIES");
}

function readPattern(reader: Reader): string | undefined {
  return reader.accept("LIKE") || reader.peek().kind === "string" ? reader.string("a pattern in quotes") : undefined;
}

function readDescribe(reader: Reader): Read {
  if (reader.acceptAny(...DATABASE)) {
    const extended = reader.accept("EXTENDED");
    return { type: "describe-database", name: reader.name("a database name"), extended };
  }
  reader.accept("TABLE");
  const extended = reader.acceptAny("EXTENDED", "FORMATTED");
  return { type: "describe-table", table: reader.table(), extended, partition: reader.partition() };
}
