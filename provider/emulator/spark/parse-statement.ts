import { keywordOf, keywordSet } from "../../sql/cursor";
import { parseCreateDatabase, parseCreateTable, parseCreateView } from "./parse-create";
import { notEmulated, Reader } from "./reader";
import type { Read, Statement, Write } from "./statement";

const DATABASE = ["DATABASE", "SCHEMA", "NAMESPACE"];
const OTHER_VERBS = keywordSet(
  "ANALYZE CACHE COMMENT DELETE EXPLAIN GRANT INSERT LOAD MERGE MSCK REFRESH REVOKE SELECT SET TRUNCATE UPDATE USE WITH",
);

/** Throws a `SqlError` for a syntax error, and a `Refusal` for a statement that the emulator does not run. */
export function parseStatement(sql: string, database: string): Statement {
  const reader = new Reader(sql, database);
  const statement = readStatement(reader);
  reader.expectEnd();
  return statement;
}

function readStatement(reader: Reader): Statement {
  if (reader.accept("CREATE")) return { write: readCreate(reader) };
  if (reader.accept("DROP")) return { write: readDrop(reader) };
  if (reader.accept("ALTER")) return { write: readAlter(reader) };
  if (reader.accept("SHOW")) return { read: readShow(reader) };
  if (reader.acceptAny("DESCRIBE", "DESC")) return { read: readDescribe(reader) };
  const verb = keywordOf(reader.peek());
  if (OTHER_VERBS.has(verb)) throw notEmulated(`${verb} statements`);
  return reader.fail("a statement");
}

function readCreate(reader: Reader): Write {
  if (reader.accept("TABLE") || reader.accept("EXTERNAL", "TABLE")) return parseCreateTable(reader);
  if (reader.accept("VIEW")) return parseCreateView(reader);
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

function readAlter(reader: Reader): Write {
  if (reader.accept("TABLE")) {
    const table = reader.table();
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
  }
  throw notEmulated("ALTER, except to set or unset a table's TBLPROPERTIES, or to set its SERDEPROPERTIES");
}

function readShow(reader: Reader): Read {
  if (reader.accept("CREATE", "TABLE")) return { type: "show-create-table", table: reader.table() };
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
  throw notEmulated("SHOW, except for TABLES, DATABASES, CREATE TABLE and TBLPROPERTIES");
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
  return { type: "describe-table", table: reader.table(), extended };
}
