import type { Column, Draft, Kind, Relation } from "./draft";

/** What an expression can refer to, each with all the ways to write it. */
export type Scope = { kind: Kind; name?: string; spellings: string[] }[];
type Sort = Kind | "truth" | "total";

const split = (forms: string) => forms.trim().split(/\s*(?:\n| \| )\s*/);

/** A sort in braces stands for an expression of that sort, and `{column}` for a number that is not a constant. */
const FORMS: Partial<Record<Sort, string[]>> = {
  number: split(`
    {number} + {number} | ({number} - {number}) * 2 | - ({number}) | MOD({number}, 7) | ABS({number}) | ({number}) % 5
    CASE WHEN {truth} THEN {number} ELSE {number} END | CASE {text} WHEN 'cod' THEN 1 WHEN 'eel' THEN {number} END
    CASE {column} WHEN 1, 2 THEN 0 ELSE {number} END | COALESCE({column}, {number}) | NULLIF({column}, 0)
    CAST({number} AS BIGINT) | CAST(CAST({number} AS DECIMAL(12, 2)) * 1.5e0 AS INTEGER) | CHAR_LENGTH({text})
    EXTRACT(HOUR FROM {time}) | YEAR({time}) | TIMESTAMPDIFF(MINUTE, {time}, {time}) | POSITION('a' IN {text})
    {map}['keel'] | CARDINALITY({list}) | ARRAY[{column}, {column}][1] | MAP['keel', {column}]['keel']`),
  text: split(`
    {text} || {text} | UPPER({text}) | CONCAT_WS('-', {text}, {text}) | CAST({number} AS STRING) | {list}[1]
    TRIM({text}) | TRIM(BOTH ' ' FROM {text}) | TRIM(LEADING FROM {text}) | SUBSTRING({text} FROM 1 FOR 3)
    SUBSTRING({text}, 2) | OVERLAY({text} PLACING 'x' FROM 1 FOR 1) | LEFT({text}, 2) | CAST({time} AS VARCHAR(30))
    DATE_FORMAT({time}, 'yyyy-MM-dd') | IF({truth}, CAST({text} AS STRING), CAST(NULL AS STRING))
    CAST(CURRENT_DATE AS STRING) | REGEXP_REPLACE({text}, '[;]', '--')`),
  time: split(`
    {time} + INTERVAL '5' MINUTE | {time} - INTERVAL '1 02' DAY TO HOUR | {time} + INTERVAL '100' DAY(3)
    TIMESTAMPADD(DAY, 1, {time}) | FLOOR({time} TO HOUR) | CEIL({time} TO DAY) | CAST(LOCALTIMESTAMP AS TIMESTAMP(3))`),
  truth: split(`
    {column} > {number} | {column} <> 3 | {column} <= {number} | {text} = {text} | {time} >= {time}
    {truth} AND {truth} | ({truth} OR {truth}) | NOT ({truth}) | ({truth}) IS NOT FALSE | {column} IS NOT NULL
    {column} BETWEEN 1 AND {number} | {column} NOT BETWEEN SYMMETRIC 9 AND 2 | {column} IN (1, 2, 3)
    {text} NOT IN ('cod', 'eel') | {text} LIKE 'a%' | {text} NOT LIKE '%!_%' ESCAPE '!' | {text} SIMILAR TO '[a-f]+'
    {column} IS DISTINCT FROM {number} | ({time}, INTERVAL '1' HOUR) OVERLAPS ({time}, INTERVAL '2' HOUR)
    CAST({time} AS DATE) > DATE '2024-02-29'`),
  total: split(`
    COUNT(*) | COUNT(DISTINCT {column}) | SUM({column}) | SUM({column} + {number}) | MAX({column}) - MIN({column})
    AVG(ALL {column}) | COUNT({text}) | COUNT(*) FILTER (WHERE {column} > 4)`),
};

const NEWER_FORMS: typeof FORMS = {
  number: split(`TRY_CAST({text} AS INT) | JSON_VALUE({text}, '$.n' RETURNING INTEGER DEFAULT 0 ON ERROR)`),
  text: split(`
    JSON_VALUE({text}, 'lax $.a' NULL ON EMPTY) | JSON_OBJECT(KEY 'k' VALUE {column}, 'm' VALUE {text} ABSENT ON NULL)
    JSON_QUERY({text}, '$.b' WITH CONDITIONAL ARRAY WRAPPER EMPTY ARRAY ON ERROR) | JSON_ARRAY({column} NULL ON NULL)`),
  truth: split(`JSON_EXISTS({text}, '$.a' FALSE ON ERROR) | ({text}) IS JSON OBJECT`),
};

const LITERALS: Partial<Record<Sort, string[]>> = {
  number: ["1", "12", "365"],
  text: ["'herring'", "'it''s; late'", "'港口'"],
  time: ["TIMESTAMP '2024-03-01 06:30:00.000'"],
};

export const ROW_TYPE = "ROW<basin STRING, spot ROW<fathoms BIGINT, `order` BIGINT>>";
const ROW_FIELDS = { basin: "text", "spot.fathoms": "number", "spot.`order`": "number" } as const;

/** A name goes without its table only where that is not ambiguous, and so does a field without its row. */
export function scopeOf(draft: Draft, relations: Relation[]): Scope {
  const all = relations.flatMap(({ columns }) => columns);
  const isOnly = (matches: (column: Column) => boolean) => all.filter(matches).length === 1;
  return relations.flatMap((relation) =>
    relation.columns.flatMap(({ name, kind }): Scope => {
      const spellings = [
        ...(relation.name ? [`${draft.quote(relation.name)}.${draft.quote(name)}`] : []),
        ...(isOnly((column) => column.name === name) ? [draft.quote(name)] : []),
      ];
      if (kind !== "row") return [{ kind, name, spellings }];
      const prefixes = [...spellings.map((row) => `${row}.`), ...(isOnly((each) => each.kind === kind) ? [""] : [])];
      return Object.entries(ROW_FIELDS).map(([path, kind]) => ({ kind, spellings: prefixes.map((to) => to + path) }));
    }),
  );
}

export function reference(draft: Draft, scope: Scope, kind: Sort) {
  const found = scope.filter((each) => each.kind === kind);
  return draft.pick(found.length > 0 ? draft.pick(found).spellings : LITERALS[kind]!);
}

export function expression(draft: Draft, scope: Scope, sort: Sort, depth = draft.between(0, 2)): string {
  const hasLeaves = sort !== "truth" && sort !== "total";
  if (hasLeaves && (depth <= 0 || !FORMS[sort])) return reference(draft, scope, sort);
  const forms = [...FORMS[sort]!, ...((draft.version === "1.15" && NEWER_FORMS[sort]) || [])].filter(
    (form) =>
      (depth > 0 || !form.includes("{truth}")) &&
      ["list", "map"].every((kind) => !form.includes(`{${kind}}`) || scope.some((each) => each.kind === kind)),
  );
  return draft
    .pick(forms)
    .replace(/\{(\w+)\}/g, (_, hole) =>
      hole === "column"
        ? reference(draft, scope, "number")
        : expression(draft, scope, hole, depth - draft.between(1, 2)),
    );
}
