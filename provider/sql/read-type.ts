import { Cursor } from "./cursor";
import type { DataType, Dialect, PhysicalColumn } from "./definition";
import { readScalar } from "./read-scalar";

/** Bounds every recursion over a type. */
const MAX_DEPTH = 100;

/** Reads a column's type, and resolves its aliases and defaults. */
export function parseType(dialect: Dialect, text: string): DataType {
  const cursor = new Cursor(dialect, text);
  const type = readColumnType(cursor);
  if (cursor.peek().kind !== "end") cursor.fail("the end of the type");
  return type;
}

/** `depth` is the number of types around this one. */
export function readColumnType(cursor: Cursor, depth = 0): DataType {
  const type = readType(cursor, depth);
  // In Spark NOT NULL belongs to a column or field; in Flink to any type, so readType has taken it.
  return cursor.dialect === "spark" ? readNullability(cursor, type) : type;
}

/** `COMMENT '...'`, ready to spread into whatever it describes. */
export function readComment(cursor: Cursor): { comment?: string } {
  return cursor.accept("COMMENT") ? { comment: cursor.string("a comment in quotes") } : {};
}

function readType(cursor: Cursor, depth: number): DataType {
  checkDepth(cursor, depth);
  let type = readPrefixed(cursor, depth + 1);
  if (cursor.dialect !== "flink") return type;

  type = readNullability(cursor, type);
  let height: number | undefined;
  while (cursor.at("ARRAY") || cursor.at("MULTISET")) {
    height = (height ?? heightOf(type)) + 1;
    checkDepth(cursor, depth + height);
    const kind = cursor.at("ARRAY") ? "array" : "multiset";
    cursor.next();
    type = readNullability(cursor, { kind, element: type });
  }
  return type;
}

function checkDepth(cursor: Cursor, depth: number): void {
  if (depth > MAX_DEPTH) cursor.refuse(`expected a type nested at most ${MAX_DEPTH} deep`);
}

function heightOf(type: DataType): number {
  switch (type.kind) {
    case "array":
    case "multiset":
      return 1 + heightOf(type.element);
    case "map":
      return 1 + Math.max(heightOf(type.key), heightOf(type.value));
    case "row":
      return type.fields.reduce((height, field) => Math.max(height, 1 + heightOf(field.type)), 0);
    default:
      return 0;
  }
}

function readNullability(cursor: Cursor, type: DataType): DataType {
  if (cursor.accept("NOT", "NULL")) return { ...type, notNull: true };
  if (cursor.dialect === "flink") cursor.accept("NULL");
  return type;
}

function readPrefixed(cursor: Cursor, depth: number): DataType {
  const { dialect } = cursor;
  const element = (): DataType => readType(cursor, depth);
  if (cursor.accept("ARRAY")) return bracketed(cursor, () => ({ kind: "array", element: element() }));
  if (cursor.accept("MAP")) {
    return bracketed(cursor, () => {
      const key = element();
      cursor.expect(",");
      return { kind: "map", key, value: element() };
    });
  }
  if (cursor.accept(dialect === "spark" ? "STRUCT" : "ROW")) {
    const [open, close] = dialect !== "spark" && cursor.at("(") ? ["(", ")"] : ["<", ">"];
    const fields = cursor.accept(open, close) ? [] : cursor.list(() => readField(cursor, depth), open, close);
    return { kind: "row", fields };
  }
  if (dialect === "flink" && cursor.accept("MULTISET")) {
    return bracketed(cursor, () => ({ kind: "multiset", element: element() }));
  }
  return dialect === "flink" && cursor.accept("RAW") ? readRaw(cursor) : readScalar(cursor);
}

function bracketed(cursor: Cursor, read: () => DataType): DataType {
  const isSquare = cursor.dialect === "stream" && !cursor.at("<");
  cursor.expect(isSquare ? "[" : "<");
  const type = read();
  cursor.expect(isSquare ? "]" : ">");
  return type;
}

function readField(cursor: Cursor, depth: number): PhysicalColumn {
  const token = cursor.peek();
  const name = cursor.name("a field name");
  if (cursor.dialect === "spark") {
    if (name.includes("${")) cursor.refuse("expected a field name without ${, which Spark would substitute", token);
    cursor.accept(":");
  }
  const type = readColumnType(cursor, depth);
  if (cursor.dialect === "spark") return { name, type, ...readComment(cursor) };
  const isDescribed = cursor.dialect === "flink" && (cursor.accept("COMMENT") || cursor.peek().kind === "string");
  return isDescribed ? { name, type, comment: cursor.string("a comment in quotes") } : { name, type };
}

function readRaw(cursor: Cursor): DataType {
  cursor.expect("(");
  const className = cursor.string("a class name in quotes");
  cursor.expect(",");
  const snapshot = cursor.string("a serializer snapshot in quotes");
  cursor.expect(")");
  return { kind: "raw", className, snapshot };
}
