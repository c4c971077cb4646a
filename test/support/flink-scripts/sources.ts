import type { Column, Draft, Kind, Query, Relation } from "./draft";
import { expression, reference, scopeOf } from "./expressions";
import { query } from "./queries";
import { EVENT_TIME, KEY, PROCESSING_TIME, table, userFunction } from "./tables";

/** A FROM clause. It has `star` if `*` stands for other columns than all of them, and `where` if a join needs one. */
export type Source = { sql: string; relations: Relation[]; star?: Column[]; where?: string };

const single = (sql: string, name: string, columns: Column[]): Source => ({ sql, relations: [{ name, columns }] });
const columnsOf = ({ relations }: Source) => relations.flatMap(({ columns }) => columns);
const qualified = (draft: Draft, { relations }: Source, name: string) => `${draft.quote(relations[0].name)}.${name}`;

/** A column of `own`, written so that it cannot be taken for one of `other`. */
function anyOf(draft: Draft, own: Source, kind: Kind, other?: Source) {
  const scope = scopeOf(draft, [...own.relations, ...(other?.relations ?? [])]);
  return reference(draft, scope.slice(0, scopeOf(draft, own.relations).length), kind);
}

export function aliased(draft: Draft, sql: string, columns: Column[], renames = draft.chance(15)) {
  const name = draft.alias();
  const own = renames ? columns.map(({ kind }) => draft.column(kind)) : columns;
  return single(`${sql}${draft.as(name)}${renames ? ` (${draft.list(own)})` : ""}`, name, own);
}

/** Only a table that is alone in its FROM goes without an alias, since a join may have the same table twice. */
function scan(draft: Draft, { name, columns }: Relation, isAlone = false) {
  const sql = draft.path(name);
  return isAlone && draft.chance(50) ? single(sql, name, columns) : aliased(draft, sql, columns, false);
}

/** Rows that are never updated and that keep their time attributes, as windows and patterns need them. */
export function stream(draft: Draft, isAlone = true) {
  const found = table(draft, "stream");
  if (draft.chance(75)) return scan(draft, found, isAlone);
  const condition = expression(draft, scopeOf(draft, [found]), "truth", 0);
  return aliased(draft, `(SELECT * FROM ${draft.path(found.name)} WHERE ${condition})`, found.columns, false);
}

function view(draft: Draft, { sql, columns }: Query): Relation {
  const name = draft.fresh("recent", "moored", "Fleet view");
  const own = draft.chance(40) ? columns.map(({ kind }) => draft.column(kind)) : columns;
  const head = `CREATE ${draft.maybe("TEMPORARY ")}VIEW ${draft.maybe("IF NOT EXISTS ", 15)}${draft.path(name)}`;
  draft.statements.push(`${head}${own === columns ? "" : ` (${draft.list(own)})`} AS\n${sql}`);
  return { name, columns: own };
}

/** One item of a FROM clause. */
export function item(draft: Draft, depth: number, isAlone = false): Source {
  if (depth <= 0 || draft.chance(35)) {
    const found = table(draft, draft.pick(["plain", "stream"] as const));
    // Flink 1.12 allows this hint only with a setting.
    if (draft.version === "1.12" || draft.chance(85)) return scan(draft, found, isAlone);
    return aliased(draft, `${draft.path(found.name)} /*+ OPTIONS('pace' = 'slow') */`, found.columns, false);
  }
  const inner = query(draft, depth - 1);
  return draft.chance(40) ? scan(draft, view(draft, inner), isAlone) : aliased(draft, `(${inner.sql})`, inner.columns);
}

const joined = (left: Source, by: string, right: Source, condition = ""): Source => ({
  sql: `${left.sql}${by === "," ? "" : "\n "}${by} ${right.sql}${condition}`,
  relations: [...left.relations, ...right.relations],
});

const JOINS = ["JOIN", "INNER JOIN", "LEFT JOIN", "LEFT OUTER JOIN", "RIGHT JOIN", "FULL OUTER JOIN"];

function regularJoin(draft: Draft, depth: number, left = item(draft, depth)): Source {
  const right = item(draft, depth - 1);
  const on = `${anyOf(draft, left, "number", right)} = ${anyOf(draft, right, "number", left)}`;
  if (draft.chance(25)) return { ...joined(left, draft.pick([",", "CROSS JOIN"]), right), where: on };
  const more = expression(draft, scopeOf(draft, [...left.relations, ...right.relations]), "truth", 0);
  const both = joined(left, draft.pick(JOINS), right, ` ON ${on}${draft.maybe(` AND ${more}`, 25)}`);
  return draft.chance(20) ? regularJoin(draft, 0, both) : both;
}

function joinByName(draft: Draft): Source {
  const left = scan(draft, table(draft, "plain"));
  const [extra, other] = [draft.column("text"), table(draft, "plain")];
  const text = reference(draft, scopeOf(draft, [other]), "text");
  const sql = `(SELECT ${text}${draft.as(extra.name)}, ${KEY} FROM ${draft.path(other.name)})`;
  const right = aliased(draft, sql, [extra, other.columns[0]], false);
  const by = draft.pick(JOINS);
  const both = draft.chance(50) ? joined(left, `NATURAL ${by}`, right) : joined(left, by, right, ` USING (${KEY})`);
  return { ...both, star: [...columnsOf(left), extra] };
}

function intervalJoin(draft: Draft): Source {
  const sides = [stream(draft, false), stream(draft, false)];
  const both = (name: string) => sides.map((side) => qualified(draft, side, name));
  const [mine, theirs] = both(draft.pick([EVENT_TIME, PROCESSING_TIME]));
  const on = `${both(KEY).join(" = ")} AND ${mine} BETWEEN ${theirs} - INTERVAL '1' HOUR AND ${theirs}`;
  if (draft.chance(40)) return { ...joined(sides[0], ",", sides[1]), where: on };
  return joined(sides[0], draft.pick(JOINS), sides[1], ` ON ${on}`);
}

function temporalJoin(draft: Draft): Source {
  const left = stream(draft, false);
  const [role, time] = draft.chance(50) ? (["plain", PROCESSING_TIME] as const) : (["versioned", EVENT_TIME] as const);
  const { name, columns } = table(draft, role);
  const sql = `${draft.path(name)} FOR SYSTEM_TIME AS OF ${qualified(draft, left, time)}`;
  const right = aliased(draft, sql, columns, false);
  const on = ` ON ${qualified(draft, left, KEY)} = ${qualified(draft, right, KEY)}`;
  return joined(left, draft.pick(["JOIN", "LEFT JOIN"]), right, on);
}

function lateral(draft: Draft, depth: number): Source {
  const left = item(draft, depth - 1);
  if (columnsOf(left).some(({ kind }) => kind === "list")) {
    const items = aliased(draft, `UNNEST(${anyOf(draft, left, "list")})`, [draft.column("text")], true);
    return joined(left, draft.pick([",", "CROSS JOIN"]), items);
  }
  const call = `LATERAL TABLE(${userFunction(draft, "Words")}(${anyOf(draft, left, "text")}))`;
  const columns: Column[] = [
    { name: "word", kind: "text" },
    { name: "letters", kind: "number" },
  ];
  const isBare = draft.chance(35) && !columnsOf(left).some(({ name }) => /^(word|letters)$/.test(name));
  const right = isBare ? single(call, "", columns) : aliased(draft, call, columns, draft.chance(70));
  return draft.chance(40) ? joined(left, "LEFT JOIN", right, " ON TRUE") : joined(left, ",", right);
}

function matches(draft: Draft): Source {
  const { name, columns } = table(draft, "stream");
  const [first, last] = draft.some(["Calm", "GALE", "ebb"], 2, 2);
  const measured = draft.quote(draft.pick(columns.filter(({ kind }) => kind === "number").slice(1)).name);
  const forms = [`FIRST(${first}.#)`, `LAST(${first}.#, 1)`, `SUM(${first}.#)`, `${last}.# - 1`, `COUNT(${first}.#)`];
  const measures = draft.some(forms, 1, 3).map((form) => ({ form, ...draft.column("number") }));
  const keys = draft.times(0, 1, () => columns[0]);
  const clauses = [
    ...keys.map((key) => `PARTITION BY ${key.name}`),
    `ORDER BY ${draft.pick([EVENT_TIME, PROCESSING_TIME])}`,
    `MEASURES ${measures.map((each) => `${each.form} AS ${draft.quote(each.name)}`).join(", ")}`,
    draft.maybe("ONE ROW PER MATCH"),
    draft.maybe(`AFTER MATCH SKIP ${draft.pick(["PAST LAST ROW", "TO NEXT ROW", `TO LAST ${last}`])}`, 70),
    `PATTERN (${first}${draft.pick(["", "+", "+?", "{2}", "{1,3}", "{2,}"])} ${last})`,
    draft.maybe("WITHIN INTERVAL '1' HOUR"),
    `DEFINE ${draft.maybe(`${first} AS # < 9, `)}${last} AS ${last}.# > LAST(${first}.#)`,
  ];
  const body = clauses.filter(Boolean).join("\n  ").replaceAll("#", measured);
  return aliased(draft, `${draft.path(name)} MATCH_RECOGNIZE (\n  ${body}\n)`, [...keys, ...measures], false);
}

/** Top-N, or deduplication if the order is by time. */
function ranked(draft: Draft): Source {
  const inner = stream(draft);
  const [rank, scope] = [draft.column("number"), scopeOf(draft, inner.relations)];
  const byTime = draft.chance(50);
  const order = `${reference(draft, scope, byTime ? "attribute" : "number")}${draft.pick(["", " ASC", " DESC"])}`;
  const over = `ROW_NUMBER() OVER (PARTITION BY ${reference(draft, scope, "text")} ORDER BY ${order})`;
  const sql = `(SELECT *, ${over} AS ${draft.quote(rank.name)} FROM ${inner.sql})`;
  // Flink 1.12 no longer sees a Top-N if the outer query has more conditions on the rank.
  const columns = [...columnsOf(inner), { ...rank, kind: "attribute" as const }];
  const outer = draft.chance(50) ? single(sql, "", columns) : aliased(draft, sql, columns, false);
  return { ...outer, where: `${draft.quote(rank.name)} ${byTime ? "= 1" : "<= 3"}` };
}

const COMPOUNDS = [regularJoin, regularJoin, lateral, lateral, joinByName, intervalJoin, temporalJoin, matches, ranked];

export const source = (draft: Draft, depth: number): Source =>
  draft.chance(25) ? item(draft, depth, true) : draft.pick(COMPOUNDS)(draft, depth);
