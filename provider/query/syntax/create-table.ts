import { atString, readString } from "./literals";
import type { Parser } from "./parser";
import type { ColumnDeclaration, CreateTable, Creation, Expression, Name, Path } from "./tree";
import { readColumnType } from "./types";

const LIKE_PARTS = ["ALL", "CONSTRAINTS", "GENERATED", "METADATA", "OPTIONS", "PARTITIONS", "WATERMARKS"];

interface Schema {
  columns: ColumnDeclaration[];
  watermark: Expression[];
  primaryKey?: Path;
}

/** What follows the name in `CREATE TABLE`. */
export function readTable(parser: Parser, creation: Creation): CreateTable {
  const schema: Schema = { columns: [], watermark: [] };
  if (parser.at("(")) parser.list(() => readElement(parser, schema));
  acceptComment(parser);
  return {
    kind: "createTable",
    ...creation,
    ...schema,
    partitionedBy: parser.accept("PARTITIONED", "BY") ? parser.columnNames() : undefined,
    ...(parser.accept("WITH") ? readOptions(parser) : { options: new Map() }),
    like: parser.accept("LIKE") ? readLike(parser) : undefined,
  };
}

export function acceptComment(parser: Parser): void {
  if (!parser.accept("COMMENT")) return;
  do readString(parser, "a comment in quotes");
  while (atString(parser));
}

export function readOptions(parser: Parser): Pick<CreateTable, "options" | "doubleQuotedAt"> {
  const options = new Map<string, string>();
  let doubleQuotedAt: number | undefined;
  const readText = (expected: string): string => {
    if (parser.peek().text.startsWith('"')) doubleQuotedAt ??= parser.offset;
    return parser.string(expected);
  };
  if (parser.accept("(", ")")) return { options };
  parser.list(() => {
    const key = readText("an option key in quotes");
    parser.expect("=");
    let value = readText("an option value in quotes");
    // Strings that follow each other are joined, unless the second is a key whose comma was forgotten.
    while (atString(parser) && parser.keyword(1) !== "=") value += parser.string();
    options.set(key, value);
  });
  return { options, doubleQuotedAt };
}

function readElement(parser: Parser, schema: Schema): void {
  if (parser.at("WATERMARK", "FOR")) {
    if (schema.watermark.length > 0) parser.refuse("expected only one WATERMARK");
    parser.expect("WATERMARK", "FOR");
    const path = parser.path("a column name");
    parser.expect("AS");
    schema.watermark = [{ kind: "reference", path }, parser.expression()];
  } else if (atKey(parser)) {
    readKey(parser, schema);
  } else {
    schema.columns.push(readColumn(parser, schema));
    acceptComment(parser);
  }
}

function readColumn(parser: Parser, schema: Schema): ColumnDeclaration {
  const name = parser.identifier("a column name");
  if (parser.accept("AS")) return { name, kind: "computed", expression: parser.expression() };
  const type = readColumnType(parser);
  if (parser.accept("METADATA")) {
    if (parser.accept("FROM")) readString(parser, "a metadata key in quotes");
    return { name, kind: "metadata", type, isVirtual: parser.accept("VIRTUAL") };
  }
  if (atKey(parser)) readKey(parser, schema, name);
  return { name, kind: "physical", type };
}

function atKey(parser: Parser): boolean {
  return parser.at("PRIMARY") || parser.at("CONSTRAINT") || parser.at("UNIQUE");
}

/** `column` is the one after which the key is declared. Only there does Flink overlook UNIQUE and an enforced key. */
function readKey(parser: Parser, schema: Schema, column?: Name): void {
  if (parser.accept("CONSTRAINT")) parser.identifier("a constraint name");
  if (!column || !parser.accept("UNIQUE")) {
    if (schema.primaryKey) parser.refuse("expected only one PRIMARY KEY");
    parser.expect("PRIMARY", "KEY");
    schema.primaryKey = column ? [column] : parser.columnNames();
  }
  if (parser.accept("NOT", "ENFORCED")) return;
  if (!column) parser.fail("NOT ENFORCED");
  parser.accept("ENFORCED");
}

function readLike(parser: Parser): CreateTable["like"] {
  const path = parser.path("a table name");
  const parts = new Map<string, boolean>();
  if (parser.accept("(")) {
    do {
      const verb = parser.oneOf(["INCLUDING", "EXCLUDING", "OVERWRITING"], "INCLUDING, EXCLUDING or OVERWRITING");
      parts.set(parser.oneOf(LIKE_PARTS, `one of ${LIKE_PARTS.join(", ")}`), verb !== "EXCLUDING");
    } while (!parser.accept(")"));
  }
  return { path, parts };
}
