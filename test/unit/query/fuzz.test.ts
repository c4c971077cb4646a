import fc from "fast-check";
import { oneTokenEdits, scripts } from "../../support/flink-scripts";
import { previewJob, SILENCE, warning } from "../../support/preview-job";

const SPLINTERS = [
  ..."'\"`\\()<>[]{},;.=:*?^$|\n\r\0’，\u00a0\ud83d",
  ...[
    "--",
    "//",
    "/*",
    "*/",
    "/*+",
    "U&'",
    'U&"',
    "_a'",
    "1e",
    "{{v}}",
    "=>",
    "9".repeat(30),
    "__proto__",
    "constructor",
  ],
  ..."SELECT FROM AS WITH ROW CASE NOT IN TABLE LIKE INTERVAL OVER SET END CREATE VALUES PATTERN USE DROP"
    .split(" ")
    .map((word) => ` ${word} `),
];
const edit = fc.record({ at: fc.nat(), remove: fc.nat(8), insert: fc.constantFrom("", ...SPLINTERS) });

const mangled = fc.tuple(scripts("1.15"), fc.array(edit, { minLength: 1, maxLength: 3 })).map(([script, edits]) =>
  edits.reduce((text, { at, remove, insert }) => {
    const index = at % (text.length + 1);
    return text.slice(0, index) + insert + text.slice(index + remove);
  }, script),
);
const noise = fc.array(fc.constantFrom(...SPLINTERS), { size: "medium" }).map((parts) => `SELECT ${parts.join("")}`);

test.each(["1.15", "1.12", "1.17"])(
  "any text for Flink %s passes, or gets findings inside it",
  async (flinkVersion) => {
    const texts = fc.oneof(mangled, scripts("1.15").chain(oneTokenEdits), noise);
    const property = fc.asyncProperty(texts, async (sql) => {
      const { errors, warnings } = await previewJob({ flinkVersion, sql });
      const lines = sql.split(/\r\n|\r|\n/);
      for (const message of [...errors, ...warnings]) {
        const [, line, column] = /line (\d+), column (\d+): .*[.?]$/.exec(message) ?? [];
        expect(Number(column)).toBeLessThanOrEqual(lines[Number(line) - 1].length + 1);
      }
    });
    await fc.assert(property, { seed: 11, numRuns: 500 });
  },
);

const nestings: [string, (depth: number) => string][] = [
  ["brackets", (depth) => `SELECT ${"(".repeat(depth)}1${")".repeat(depth)}`],
  ["calls", (depth) => `SELECT ${"ABS(".repeat(depth)}1${")".repeat(depth)}`],
  ["POSITION", (depth) => `SELECT ${"POSITION(".repeat(depth)}'a'${" IN 'b')".repeat(depth)}`],
  ["CASE", (depth) => `SELECT ${"CASE WHEN TRUE THEN ".repeat(depth)}1${" END".repeat(depth)}`],
  ["subqueries", (depth) => `${"SELECT * FROM (".repeat(depth)}SELECT 1${")".repeat(depth)}`],
  ["WITH", (depth) => `${"WITH a AS (".repeat(depth)}SELECT 1${") TABLE a".repeat(depth)}`],
  ["types", (depth) => `SELECT CAST(NULL AS ${"ARRAY<".repeat(depth)}INT${">".repeat(depth)})`],
  ["type suffixes", (depth) => `SELECT CAST(NULL AS INT${" ARRAY".repeat(depth)})`],
  [
    "grouping sets",
    (depth) => `SELECT 1 FROM (SELECT 1) GROUP BY ${"GROUPING SETS (".repeat(depth)}()${")".repeat(depth)}`,
  ],
  [
    "patterns",
    (depth) =>
      `SELECT * FROM (SELECT 1) MATCH_RECOGNIZE (PATTERN (${"(".repeat(depth)}A${")".repeat(depth)}) DEFINE A AS TRUE)`,
  ],
];

test.each(nestings)("%s are checked at 190 levels, and not checked at 20,000", async (_, nest) => {
  expect(await previewJob({ flinkVersion: "1.15", sql: nest(190) })).toEqual(SILENCE);
  expect(await previewJob({ flinkVersion: "1.15", sql: nest(20_000) })).toEqual(
    warning(/The job was not checked, because its SQL is nested more than 200 levels deep/),
  );
});

const times = (count: number, part: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => part(i)).join("");

test.each([
  ["operators", `SELECT 1${" + 1".repeat(150_000)}`],
  ["signs", `SELECT ${"NOT ".repeat(150_000)}TRUE`],
  ["a list", `SELECT 1 IN (${"1,".repeat(200_000)}1)`],
  ["rows", `VALUES ${"1,".repeat(200_000)}1`],
  ["unions", `SELECT 1${" UNION SELECT 1".repeat(30_000)}`],
  ["joins", `SELECT * FROM (SELECT 1 a) t${times(5000, (i) => ` JOIN (SELECT 1 b${i}) t${i} ON a = b${i}`)}`],
  ["views", `CREATE VIEW v0 AS SELECT 1;${times(10_000, (i) => `CREATE VIEW v${i + 1} AS TABLE v${i};`)} TABLE v10000`],
])("a long chain of %s is no nesting", async (_, sql) => {
  expect(await previewJob({ flinkVersion: "1.15", sql })).toEqual(SILENCE);
});

const wide = `CREATE TABLE t (${times(2000, (i) => `c${i} INT, `)}z INT) WITH ('connector' = 'x');`;

test.each([
  [
    "views that double in width",
    `CREATE VIEW v0 AS SELECT 1 a;${times(60, (i) => `CREATE VIEW v${i + 1} AS SELECT * FROM v${i} a, v${i} b;`)}`,
  ],
  ["copies of a wide table", wide + times(2000, (i) => `CREATE TABLE t${i} LIKE t;`)],
  ["joins of a wide query", `${wide} WITH w AS (TABLE t) SELECT 1 FROM w${times(2000, (i) => `, w w${i}`)}`],
  ["stars over a wide table", `${wide} SELECT ${"*, ".repeat(2000)}1 FROM t`],
])("a script of %s is not checked", async (_, sql) => {
  expect(await previewJob({ flinkVersion: "1.15", sql })).toEqual(warning(/more than 1,000,000 columns in all/));
});
