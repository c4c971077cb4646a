import { flink, imported } from "./harness";

const TABLES = `${flink("b", "", "id INT,\n  `user` STRING")}\n${flink("a")}\n`;

test("a script with mistakes in its queries is imported, and they are listed at their places in the file", () => {
  const queries = "INSERT INTO a SELECT idd FROM b;\nINSERT INTO a SELECT * FROM b;\nINSERT INTO a SELECT id FORM b;";
  const { names, args, notes } = imported(TABLES + queries, { flinkVersion: "1.15" });
  expect(names).toEqual(["b", "a", "in"]);
  expect(args.sql).toContain("SELECT idd FROM b");
  expect(notes.split("\n")).toEqual([
    'in.sql:4:22: The column "idd" does not exist. Did you mean "id"?',
    expect.stringMatching(/^in\.sql:5:15: The query gives 2 columns \("id", "user"\)/),
    expect.stringMatching(/^in\.sql:6:30: There is a syntax error: .*misspelt FROM/),
  ]);
});

test("a mistake in a table's own expression is listed at that table", () => {
  const sql = `${flink("a")}\n${flink("b", "", "id INT, next_id AS di + 1")}\nINSERT INTO a SELECT id FROM b;`;
  expect(imported(sql, { flinkVersion: "1.12" }).notes).toMatch(/^in\.sql:2:1: The column "di" does not exist/);
});

test("what the importer puts right is no mistake", () => {
  const sql = `CREATE TABLE a (user STRING) WITH ("connector" = "print");\nINSERT\u00a0INTO a /*+\u00a0OPTIONS('b' = 'c') */\u200bVALUES ('x');`;
  expect(imported(sql, { flinkVersion: "1.15" }).notes).toBe("");
});

test.each([
  ["INSRT INTO a SELECT * FORM (", /^in\.sql:4:1: .*misspelt INSERT/],
  ["INSERT INTO a SELECT (id FROM b;", /^in\.sql:4:26: .*expected "," or "\)"/],
  ["CREATE VIEW v AS SELECT id，id FROM b;\nINSERT INTO a TABLE v;", /^in\.sql:4:27: .*full-width/m],
])("a script with %s is imported too", (query, note) => {
  const { names, notes } = imported(TABLES + query, { flinkVersion: "1.15" });
  expect(names).toEqual(["b", "a", "in"]);
  expect(notes).toMatch(note);
});

test("an open bracket that has swallowed a table stops the import", () => {
  expect(() => imported(`${TABLES}INSERT INTO a SELECT (id FROM b\n${flink("c")}`)).toThrow(/^in\.sql:5:/);
});
