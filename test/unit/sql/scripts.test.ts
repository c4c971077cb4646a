import fc from "fast-check";
import { composeScript, decomposeScript, parse, render, sameStatements, splitScript } from "../../../provider/sql";
import { flinkDefinitions, streamDefinitions } from "../../support/definitions";

const ddl = (name: string, column = "x INT") => `CREATE TABLE ${name} (${column}) WITH ('k' = 'v');`;
const [a, b] = ["a", "b"].map((name) => parse("flink", ddl(name)));

describe("splitScript", () => {
  test("splits at semicolons outside quotes and comments, and drops empty statements", () => {
    expect(splitScript("flink", ";-- a;\nUSE `b;` /* ; */;;\n SELECT ';' // ;")).toEqual([
      { text: "USE `b;`", start: 7, end: 15, line: 2, column: 1 },
      { text: "SELECT ';'", start: 27, end: 37, line: 3, column: 2 },
    ]);
  });

  test.each([
    ["flink", "EXECUTE STATEMENT SET BEGIN INSERT INTO a SELECT CASE WHEN x THEN 1 END; INSERT INTO b VALUES (1); END"],
    ["flink", "BEGIN STATEMENT SET"],
    ["flink", "SET path=obs://bucket"],
    ["flink", "SELECT * FROM t /*+ OPTIONS('a' = 'b') */"],
    ["flink", "SELECT '\\'"],
    ["stream", `SELECT '\\', "\\";"`],
    ["spark", "SELECT '\\';'"],
  ] as const)("in %s, finds the end of %s", (dialect, statement) => {
    expect(splitScript(dialect, `${statement};\nUSE c`).map(({ text }) => text)).toEqual([statement, "USE c"]);
  });
});

describe("composeScript", () => {
  test("puts the tables first, by name", () => {
    expect(composeScript("flink", [b, a], "\nSELECT 1 \n")).toBe(`${render(a)};\n\n${render(b)};\n\nSELECT 1`);
  });

  test("puts the tables after the set-up that opens the script", () => {
    const setUp =
      "SET 'k' = 'v';\nCREATE CATALOG c WITH ();\nCREATE TEMPORARY FUNCTION f AS 'F';\nUSE CATALOG c; -- ours";
    const rest = "\nSET table.sql-dialect=hive;\nUSE d;";
    expect(composeScript("flink", [a], setUp + rest)).toBe(`${setUp}\n\n${render(a)};${rest}`);
  });
});

describe("decomposeScript", () => {
  const HIVE = "SET 'table.sql-dialect' = 'hive';";
  test.each([
    ["past other statements", [ddl("a"), "INSERT INTO a VALUES (1);", "SET 'k'='v';", ddl("b")], ["a", "b"]],
    ["after an opening USE", ["USE d;", ddl("a")], ["a"]],
    ["nothing that an opening USE would capture", [ddl("a"), "USE d;", ddl("b")], []],
    ["all but the last ahead of an opening USE", [ddl("b"), ddl("a"), "USE d;", ddl("c")], ["b"]],
    ["nothing past a later USE", [ddl("a"), "SELECT 1;", "USE d;", ddl("b")], ["a"]],
    [
      "no expression past a function",
      ["SELECT 1;", "CREATE FUNCTION f AS 'F';", ddl("a", "x AS f()"), ddl("b")],
      ["b"],
    ],
    ["only the first of one name", [ddl("a"), ddl("a", "y INT")], ["a"]],
    ["nothing past its own DROP", ["DROP TABLE IF EXISTS `A`;", ddl("a"), ddl("b"), "DROP TABLE b;"], ["b"]],
    ["nothing in the Hive dialect", [HIVE, ddl("a"), "SET table.sql-dialect = default;", ddl("b")], ["b"]],
    ["around what it cannot read", ["CREATE TABLE ?;", ddl("a"), "CREATE TABLE c LIKE a;", "SELECT '"], ["a"]],
  ])("lifts %s", (_, statements, names) => {
    const { tables, sql } = decomposeScript("flink", statements.join("\n"));
    expect(tables.map(({ name }) => name)).toEqual(names);
    const lifted = names.map((name) => ddl(name));
    expect(sql).toBe(statements.filter((statement) => !lifted.includes(statement)).join("\n"));
  });

  test("lifts only the wanted tables", () => {
    expect(decomposeScript("flink", ddl("a") + ddl("b"), (name) => name === "b")).toEqual({
      tables: [b],
      sql: ddl("a"),
    });
  });

  test("keeps the comments between statements, and lets none swallow a statement", () => {
    const script = `/* one */\n${ddl("a", "x INT /* inside */")}\n-- two\n${ddl("b")} SELECT 1; -- three`;
    expect(decomposeScript("flink", script).sql).toBe("/* one */\n-- two\n SELECT 1; -- three");
  });

  const pieces = [
    "USE d;",
    "USE d",
    "SET 'k'='v';",
    HIVE,
    "CREATE FUNCTION f AS 'F';",
    "SELECT 1;",
    "DROP TABLE `day`;",
  ];
  const trivia = [";", " ", "\n", "\r\n", "\u00a0", "\u200b", "-- c ", "// c", "/* c */", "/*", "'"];
  const sql = fc.array(fc.constantFrom(...pieces, ...trivia), { maxLength: 8 }).map((parts) => parts.join(""));

  test.each([
    ["flink", flinkDefinitions],
    ["stream", streamDefinitions],
  ] as const)("undoes composeScript exactly in %s", (dialect, definitions) => {
    const tables = fc.uniqueArray(definitions as fc.Arbitrary<any>, { maxLength: 2, selector: ({ name }) => name });
    fc.assert(
      fc.property(tables, sql, (tables, sql) => {
        expect(decomposeScript(dialect, composeScript(dialect, tables, sql))).toEqual({
          tables: tables.toSorted((x, y) => (x.name < y.name ? -1 : 1)),
          sql: sql.trim(),
        });
      }),
      { seed: 3, numRuns: 500 },
    );
  });
});

test.each([
  ["SELECT a,b;USE c", ";\nSELECT a , /* x */ b;; USE c; -- y", true],
  ["SELECT /*+ OPTIONS('a'='1') */ 1", "SELECT /*+OPTIONS( 'a' = '1' )*/ 1", true],
  ["SELECT /*+ OPTIONS('a'='1') */ 1", "SELECT 1", false],
  ["SELECT 'a b'", "SELECT 'a  b'", false],
  ["SELECT a b", "SELECT ab", false],
  ["SELECT a; b", "SELECT a b", false],
  ["SELECT a", "SELECT A", false],
  ["SELECT a", "SELECT a, b", false],
  ["SELECT 'open", "SELECT  'open\n", true],
  ["SELECT 'open", "SELECT 'other", false],
])("sameStatements of %j and %j is %s", (x, y, expected) => {
  expect([sameStatements("flink", x, y), sameStatements("flink", y, x)]).toEqual([expected, expected]);
});
