import type { Column, Draft, Kind, Query, Relation } from "./draft";
import { expression, ROW_TYPE, scopeOf } from "./expressions";

/** Every source table has this column, so any two can be joined. */
export const KEY = "berth_id";
export const EVENT_TIME = "seen_at";
export const PROCESSING_TIME = "read_at";

/** A `stream` has both times, a `versioned` table has event time and a primary key, and a `plain` one has no time. */
type Role = "stream" | "versioned" | "plain";

const CONNECTOR = "WITH ('connector' = 'stand-in')";
const TYPES: Record<Kind, string[]> = {
  number: ["BIGINT"],
  text: ["STRING", "STRING", "VARCHAR(200)"],
  time: ["TIMESTAMP(3)", "TIMESTAMP(3) WITHOUT TIME ZONE"],
  row: [ROW_TYPE, "ROW(basin STRING, spot ROW(fathoms BIGINT 'Below the keel', `order` BIGINT))"],
  list: ["ARRAY<STRING>", "STRING ARRAY"],
  map: ["MAP<STRING, BIGINT>"],
  attribute: ["TIMESTAMP(3)"],
};

const named = (kind: Kind, ...names: string[]) => names.map((name): Column => ({ name, kind }));
/** Tables draw on the same few names, so that a name without its table is often ambiguous. */
const NUMBERS = named("number", "tonnes", "crewSize", "knots", "value");
const TEXTS = named("text", "skipper", "flag", "home port", "user");
const EXTRAS = [
  ...named("time", "due_at"),
  ...named("row", "mooring"),
  ...named("list", "cargo"),
  ...named("map", "gauges"),
];

const define = (draft: Draft, { name, kind }: Column) =>
  `${draft.quote(name)} ${draft.pick(TYPES[kind])}${draft.maybe(" COMMENT 'As logged'", 5)}`;

function create(draft: Draft, name: string, parts: string[], rest: string) {
  const head = `CREATE ${draft.maybe("TEMPORARY ", 20)}TABLE ${draft.maybe("IF NOT EXISTS ", 10)}${draft.path(name)}`;
  draft.statements.push(`${head}${parts.length > 0 ? ` (\n  ${parts.join(",\n  ")}\n)` : ""} ${rest}`);
}

/** A table to read, which is new or one that the script already has. */
export function table(draft: Draft, role: Role): Relation {
  const known = draft.tables.filter((each) => each.role === role);
  if (known.length > 0 && draft.chance(65)) return draft.pick(known);
  const name = draft.fresh("voyages", "landings", "Harbours", "vessels", "tide log");
  const columns = known.length > 0 && draft.chance(70) ? copy(draft, name, draft.pick(known)) : make(draft, name, role);
  draft.tables.push({ name, columns, role });
  return { name, columns };
}

/** In a computed column, Flink takes no field without its row, and it crashes on a list of values to compare with. */
function computed(draft: Draft, columns: Column[]): string {
  const scope = scopeOf(draft, [{ name: "", columns }]).map((each) => ({ ...each, spellings: [each.spellings[0]] }));
  const sql = expression(draft, scope, "number", 1);
  return /IN \(|WHEN 1, /.test(sql) ? computed(draft, columns) : sql;
}

function make(draft: Draft, name: string, role: Role) {
  const stored = [...draft.some(NUMBERS, 1, 2), ...draft.some(TEXTS, 1, 2), ...draft.some(EXTRAS, 0)];
  const columns = [...named("number", KEY), ...stored];
  const parts = columns.map((column) => define(draft, column));
  const add = (kind: Kind, column: string, definition: string) => {
    columns.push({ name: column, kind });
    parts.push(`${column} ${definition}`);
  };
  if (draft.chance(30)) add("number", "levy", `AS ${computed(draft, stored)}`);
  if (draft.chance(25))
    add("text", "origin", `STRING METADATA${draft.maybe(" FROM 'topic'")}${draft.maybe(" VIRTUAL")}`);
  if (role === "stream") add("attribute", PROCESSING_TIME, "AS PROCTIME()");
  if (role !== "plain") {
    add("attribute", EVENT_TIME, "TIMESTAMP(3)");
    parts.push(`WATERMARK FOR ${EVENT_TIME} AS ${EVENT_TIME}${draft.maybe(" - INTERVAL '5' SECOND")}`);
  }
  if (role === "versioned" || (role === "plain" && draft.chance(30))) {
    if (draft.chance(30)) parts[0] = `${KEY} BIGINT PRIMARY KEY NOT ENFORCED`;
    else parts.push(`${draft.maybe("CONSTRAINT one_berth ", 30)}PRIMARY KEY (${KEY}) NOT ENFORCED`);
  }
  create(draft, name, parts, `${draft.maybe("COMMENT 'From the quay' ", 10)}${CONNECTOR}`);
  return columns;
}

function copy(draft: Draft, name: string, original: Relation) {
  const added = draft.times(0, 1, () => draft.column("number"));
  const [options, lost] = draft.pick([
    ["", ""],
    [" (INCLUDING ALL)", ""],
    [" (OVERWRITING OPTIONS EXCLUDING PARTITIONS)", ""],
    [" (EXCLUDING METADATA)", "origin"],
    [" (EXCLUDING ALL INCLUDING GENERATED INCLUDING WATERMARKS INCLUDING CONSTRAINTS)", "origin"],
  ]);
  const own = /OPTIONS|EXCLUDING ALL/.test(options) ? `${CONNECTOR} ` : "";
  const parts = added.map((column) => define(draft, column));
  create(draft, name, parts, `${own}LIKE ${draft.path(original.name)}${options}`);
  return [...original.columns.filter((column) => column.name !== lost), ...added];
}

/** Creates a table that takes the query's columns, and gives the INSERT. */
export function insertInto(draft: Draft, query: Query) {
  const name = draft.fresh("ledger", "report", "daily catch");
  const columns = query.columns.map(({ kind }) => draft.column(kind));
  // Flink rewrites the query to fit a column list or a partition, which it cannot do for every query.
  const cannotRewrite = draft.version === "1.15" ? /^WITH/ : /^WITH|\n(UNION|INTERSECT|EXCEPT|ORDER)/;
  const form = cannotRewrite.test(query.sql) ? "plain" : draft.pick(["plain", "plain", "listed", "partitioned"]);
  // Flink 1.12 parses a column list, but goes by position and wants every column.
  const isPartial = form === "listed" && draft.version === "1.15";
  const stored = isPartial ? draft.some([...columns, draft.column("text")], columns.length + 1) : columns;
  const parts = stored.map((column) => define(draft, column));
  if (form !== "listed" && draft.chance(20)) parts.push("stamped AS PROCTIME()");
  if (form !== "listed" && draft.chance(20)) parts.push("shard BIGINT METADATA VIRTUAL");
  if (form === "partitioned") parts.push("season STRING");
  create(draft, name, parts, `${form === "partitioned" ? "PARTITIONED BY (season) " : ""}${CONNECTOR}`);
  const tail = { listed: ` (${draft.list(columns)})`, partitioned: " PARTITION (season = 'spring')" }[form] ?? "";
  return `INSERT ${draft.chance(8) ? "OVERWRITE" : "INTO"} ${draft.path(name)}${tail}\n${query.sql}`;
}

/** Registers a function of `FlinkEngine.java` under a new name. */
export function userFunction(draft: Draft, className: "Words" | "Halves") {
  const name = draft.fresh(`to_${className.toLowerCase()}`);
  const lifetime = draft.pick(["", "TEMPORARY ", "TEMPORARY SYSTEM "]);
  draft.statements.push(
    `CREATE ${lifetime}FUNCTION ${name} AS 'FlinkEngine$${className}'${draft.maybe(" LANGUAGE JAVA")}`,
  );
  return name;
}
