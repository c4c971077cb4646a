import { keywordOf, type Cursor } from "./cursor";
import type { Interval, StreamDefinition, StreamRole } from "./definition";
import { readCreate } from "./other-statements";
import { readOptions } from "./read-options";
import { readColumnType } from "./read-type";

const UNIT = /^(MILLISECOND|SECOND|MINUTE|HOUR|DAY|WEEK|MONTH|YEAR)S?$/;

type TimeAttributes = Pick<StreamDefinition, "proctime" | "rowtime">;

export function readStream(cursor: Cursor): StreamDefinition {
  readCreate(cursor);
  const role = readRole(cursor);
  const name = cursor.name(role === "table" ? "a table name" : "a stream name");
  const columns = cursor.at("(")
    ? cursor.list(() => ({ name: cursor.name("a column name"), type: readColumnType(cursor) }))
    : [];
  const partitions = cursor.accept("PARTITIONED", "BY") && {
    partitionedBy: cursor.list(() => cursor.name("a column name")),
  };
  if (role !== "temp" && !cursor.at("WITH")) cursor.fail("WITH");
  const options = cursor.accept("WITH") ? readOptions(cursor) : new Map<string, string>();
  const time = cursor.accept("TIMESTAMP") ? readTimeAttributes(cursor) : {};
  cursor.expectEnd();
  return { dialect: "stream", role, name, columns, ...partitions, options, ...time };
}

function readRole(cursor: Cursor): StreamRole {
  if (cursor.accept("TABLE")) return "table";
  const role = (["source", "sink", "temp"] as const).find((each) => cursor.accept(each.toUpperCase()));
  if (!role) cursor.fail("SOURCE STREAM, SINK STREAM, TEMP STREAM or TABLE");
  cursor.expect("STREAM");
  return role;
}

function readTimeAttributes(cursor: Cursor): TimeAttributes {
  cursor.expect("BY");
  const names = new Map<string, string>();
  do {
    const name = cursor.name("a column name");
    cursor.expect(".");
    const kind = keywordOf(cursor.peek());
    if (kind !== "PROCTIME" && kind !== "ROWTIME") cursor.fail("proctime or rowtime");
    if (names.has(kind)) cursor.refuse(`expected only one ${kind.toLowerCase()} attribute`);
    cursor.next();
    names.set(kind, name);
  } while (cursor.accept(","));

  const proctime = names.get("PROCTIME");
  const column = names.get("ROWTIME");
  if (column === undefined && cursor.at("SET")) cursor.refuse("expected a rowtime attribute before SET WATERMARK");
  return {
    ...(proctime !== undefined && { proctime }),
    ...(column !== undefined && { rowtime: { column, ...readWatermark(cursor) } }),
  };
}

function readWatermark(cursor: Cursor): Pick<NonNullable<StreamDefinition["rowtime"]>, "watermark"> {
  if (!cursor.accept("SET")) return {};
  cursor.expect("WATERMARK", "(");
  const byRows = cursor.accept("ROWS");
  if (!byRows && !cursor.accept("RANGE")) cursor.fail("RANGE or ROWS");
  const emitEvery = byRows ? cursor.integer("a number of rows") : readInterval(cursor);
  cursor.expect(",");
  const delay = readInterval(cursor);
  cursor.expect(")");
  return { watermark: { emitEvery, delay } };
}

function readInterval(cursor: Cursor): Interval {
  cursor.expect("INTERVAL");
  const amount = /^'\d{1,15}'$/.test(cursor.peek().text) ? Number(cursor.string()) : cursor.integer();
  const unit = UNIT.exec(keywordOf(cursor.peek()))?.[1] ?? cursor.fail("a unit of time, such as second");
  cursor.next();
  return { amount, unit: unit.toLowerCase() };
}
