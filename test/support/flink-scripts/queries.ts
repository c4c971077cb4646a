import type { Column, Draft, Kind, Query } from "./draft";
import { expression, reference, scopeOf, type Scope } from "./expressions";
import { aliased, item, source, stream, type Source } from "./sources";
import { EVENT_TIME, PROCESSING_TIME, table, userFunction } from "./tables";

/** Every query begins with a number, which a join or a condition can go by. */
const anyShape = (draft: Draft): Kind[] => [
  "number",
  ...draft.times(0, 3, () => draft.pick(["number", "number", "text", "text", "time"] as const)),
];

/** A select list. A column that is selected as it is keeps its name at times. */
function selection(draft: Draft, scope: Scope, shape: Kind[], make: (kind: Kind) => string): Query {
  const columns: Column[] = [];
  const items = shape.map((kind) => {
    const sql = make(kind);
    const name = scope.find(({ spellings }) => spellings.includes(sql))?.name;
    const keepsName = name !== undefined && !columns.some((each) => each.name === name) && draft.chance(75);
    columns.push(keepsName ? { name, kind } : draft.column(kind));
    return keepsName ? sql : sql + draft.as(columns.at(-1)!.name);
  });
  return { sql: items.join(", "), columns };
}

/** A condition with a subquery. It refers to the outer query only by qualified names, which the inner cannot hide. */
function subquery(draft: Draft, { relations }: Source, depth: number) {
  const inner = item(draft, 0);
  const scope = scopeOf(draft, inner.relations);
  const outer = draft.pick(relations.flatMap(({ name, columns }) => (name ? [{ name, columns }] : [])));
  const mine = `${draft.quote(outer.name)}.${draft.list(draft.some(outer.columns.filter(isNumber), 1, 1))}`;
  const theirs = () => reference(draft, scope, "number");
  const from = `FROM ${inner.sql} WHERE ${theirs()} = ${mine}`;
  return draft.oneOf(
    () => `${mine}${draft.maybe(" NOT", 30)} IN (${query(draft, depth - 1, ["number"]).sql})`,
    () => `${draft.maybe("NOT ", 30)}EXISTS (SELECT ${draft.pick(["1", "*", theirs()])} ${from})`,
    () => `${mine} > (SELECT MAX(${theirs()}) ${draft.chance(50) ? from : `FROM ${inner.sql}`})`,
  );
}

const isNumber = ({ kind }: Column) => kind === "number";

function fromWhere(draft: Draft, from: Source, scope: Scope, depth: number) {
  const mayNest = depth >= 0 && from.relations.length === 1 && from.relations[0].name !== "" && !from.where;
  const conditions = [
    from.where,
    draft.chance(35) && expression(draft, scope, "truth"),
    mayNest && draft.chance(40) && subquery(draft, from, depth),
  ].filter(Boolean);
  return `\nFROM ${from.sql}${conditions.length > 0 ? `\nWHERE ${conditions.join(" AND ")}` : ""}`;
}

function projection(draft: Draft, depth: number, shape?: Kind[], from = source(draft, depth)): Query {
  const scope = scopeOf(draft, from.relations);
  const stars = [
    { sql: "*", columns: from.star ?? from.relations.flatMap(({ columns }) => columns) },
    ...from.relations
      .filter(({ name }) => name)
      .map(({ name, columns }) => ({ sql: `${draft.quote(name)}.*`, columns })),
  ].filter(
    ({ columns }) =>
      columns.some(isNumber) &&
      columns.every(({ kind }) => kind !== "attribute") &&
      new Set(columns.map(({ name }) => name)).size === columns.length,
  );
  const make = (kind: Kind) =>
    kind === "text" && draft.chance(8)
      ? `${userFunction(draft, "Halves")}(${reference(draft, scope, kind)}).${draft.pick(["head", "tail"])}`
      : expression(draft, scope, kind);
  const isStar = !shape && stars.length > 0 && draft.chance(55);
  const list = isStar ? draft.pick(stars) : selection(draft, scope, shape ?? anyShape(draft), make);
  const head = `SELECT ${isStar ? "" : draft.maybe(draft.pick(["DISTINCT ", "ALL "]), 15)}`;
  return { ...list, sql: head + list.sql + fromWhere(draft, from, scope, depth) };
}

/** The keys of a GROUP BY, as the only things that its select list can refer to. */
const keysOf = (draft: Draft, scope: Scope) =>
  draft.some(
    scope.filter(({ kind, name }) => name && (kind === "number" || kind === "text")),
    1,
    2,
  );

/** A window brings its part of the GROUP BY, and the times that the select list can have. */
function grouped(draft: Draft, shape: Kind[], from: Source, window?: { by: string; bounds: string[] }): Query {
  const scope = scopeOf(draft, from.relations);
  const keys = keysOf(draft, scope);
  const list = selection(draft, keys, shape, (kind) => {
    if (kind === "time" && window) return draft.pick(window.bounds);
    return kind === "number"
      ? expression(draft, scope, "total", 1)
      : expression(draft, keys, kind, draft.between(0, 1));
  });
  const by = keys.map(({ spellings }) => draft.pick(spellings)).join(", ");
  const sets = [by, by, `ROLLUP (${by})`, `CUBE (${by})`, `GROUPING SETS ((${by}), ())`];
  const having = draft.maybe(`\nHAVING ${expression(draft, scope, "total", 0)} > 2`, 30);
  const rest = `\nGROUP BY ${window ? `${window.by}, ${by}` : draft.pick(sets)}${having}`;
  return {
    ...list,
    sql: `SELECT ${list.sql}${window ? `\nFROM ${from.sql}` : fromWhere(draft, from, scope, 0)}${rest}`,
  };
}

const sizesOf = (kind: string) => `${/HOP|CUMULATE/.test(kind) ? "INTERVAL '1' MINUTE, " : ""}INTERVAL '10' MINUTE`;

function groupWindow(draft: Draft, shape: Kind[]) {
  const kind = draft.pick(["TUMBLE", "HOP", "SESSION"]);
  const args = `(${draft.pick([EVENT_TIME, PROCESSING_TIME])}, ${sizesOf(kind)})`;
  return grouped(draft, shape, stream(draft), {
    by: kind + args,
    bounds: [`${kind}_START${args}`, `${kind}_END${args}`],
  });
}

function windowFunction(draft: Draft, shape: Kind[]) {
  const { name, columns } = table(draft, "stream");
  const kind = draft.pick(["TUMBLE", "HOP", "CUMULATE"]);
  const sql = `TABLE(${kind}(TABLE ${draft.path(name)}, DESCRIPTOR(${EVENT_TIME}), ${sizesOf(kind)}))`;
  const bounds = ["window_start", "window_end"];
  const all = [...columns, ...bounds.map((bound): Column => ({ name: bound, kind: "time" }))];
  const from = draft.chance(40) ? aliased(draft, sql, all, false) : { sql, relations: [{ name: "", columns: all }] };
  return draft.chance(25)
    ? projection(draft, 0, shape, from)
    : grouped(draft, shape, from, { by: bounds.join(", "), bounds });
}

function over(draft: Draft, shape: Kind[]): Query {
  const from = stream(draft);
  const scope = scopeOf(draft, from.relations);
  const start = draft.pick(["ROWS BETWEEN 3", "ROWS BETWEEN UNBOUNDED", "RANGE BETWEEN INTERVAL '1' HOUR"]);
  const partition = draft.maybe(`PARTITION BY ${reference(draft, scope, "text")} `, 75);
  const frame = draft.maybe(` ${start} PRECEDING AND CURRENT ROW`, 75);
  const window = `(${partition}ORDER BY ${reference(draft, scope, "attribute")}${frame})`;
  const name = draft.maybe(draft.fresh("w", "lately"));
  const list = selection(draft, scope, shape, (kind) => {
    const value = expression(draft, scope, kind, draft.between(0, 1));
    return kind === "number" ? `${draft.pick(["SUM", "MAX", "COUNT"])}(${value}) OVER ${name || window}` : value;
  });
  return { ...list, sql: `SELECT ${list.sql}\nFROM ${from.sql}${name && `\nWINDOW ${name} AS ${window}`}` };
}

function values(draft: Draft, shape: Kind[]): Query {
  const row = () => `${draft.maybe("ROW", 20)}(${shape.map((kind) => reference(draft, [], kind)).join(", ")})`;
  const from = aliased(draft, `(VALUES ${draft.times(1, 3, row).join(", ")})`, shape.map(draft.column), true);
  return { sql: `SELECT * FROM ${from.sql}`, columns: from.relations[0].columns };
}

function setOperation(draft: Draft, depth: number, shape: Kind[]): Query {
  const [left, right] = [0, 1].map(() => select(draft, depth - 1, shape));
  const operator = draft.pick(["UNION ALL", "UNION ALL", "UNION", "INTERSECT", "EXCEPT"]);
  return { ...left, sql: `${left.sql}\n${operator}\n${draft.chance(30) ? `(${right.sql})` : right.sql}` };
}

function withClause(draft: Draft, depth: number, shape?: Kind[]): Query {
  const definitions: string[] = [];
  const define = ({ sql, columns }: Query): Source => {
    const name = draft.fresh("docked", "busy", "last leg");
    const own = draft.chance(40) ? columns.map(({ kind }) => draft.column(kind)) : columns;
    definitions.push(`${draft.quote(name)}${own === columns ? "" : ` (${draft.list(own)})`} AS (${sql})`);
    return { sql: draft.quote(name), relations: [{ name, columns: own }] };
  };
  const first = define(select(draft, depth - 1));
  const last = draft.chance(35) ? define(projection(draft, -1, undefined, first)) : first;
  const body = projection(draft, depth - 1, shape, last);
  return { ...body, sql: `WITH ${definitions.join(",\n")}\n${body.sql}` };
}

/** A stream can be sorted by other things than time only if it has a limit. */
function limited(draft: Draft, depth: number, shape: Kind[]): Query {
  const { sql, columns } = select(draft, depth - 1, shape);
  const order = `${draft.chance(25) ? "1" : draft.list([columns[0]])}${draft.pick(["", " DESC", " ASC NULLS LAST"])}`;
  const limit = draft.pick([
    "LIMIT 5",
    "LIMIT 5 OFFSET 2",
    "FETCH FIRST 5 ROWS ONLY",
    "OFFSET 1 ROW FETCH NEXT 2 ROWS ONLY",
  ]);
  return { sql: `${sql}\nORDER BY ${order} ${limit}`, columns };
}

/** A single SELECT, which needs no parentheses beside a set operator or before an ORDER BY. */
function select(draft: Draft, depth: number, given?: Kind[]): Query {
  const shape = given ?? anyShape(draft);
  if (draft.chance(52)) return projection(draft, depth, given);
  return draft.oneOf(
    () => grouped(draft, shape, source(draft, depth)),
    () => grouped(draft, shape, item(draft, depth, true)),
    () => groupWindow(draft, shape),
    draft.version === "1.15" && (() => windowFunction(draft, shape)),
    () => over(draft, shape),
    () => values(draft, shape),
  );
}

/** A query that nests others about `depth` deep. Its columns have the kinds of `shape`, if that is given. */
export function query(draft: Draft, depth: number, shape?: Kind[]): Query {
  if (depth < 0 || draft.chance(62)) return select(draft, depth, shape);
  return draft.oneOf(
    () => setOperation(draft, depth, shape ?? anyShape(draft)),
    () => withClause(draft, depth, shape),
    () => limited(draft, depth, shape ?? anyShape(draft)),
  );
}
