import { differences, parse } from "../../../provider/sql";

const TABLES = {
  spark: "CREATE TABLE d.t (a INT, s STRUCT<b: INT>) USING css OPTIONS (k '1', l '2')",
  flink:
    "CREATE TABLE t (a INT, m INT METADATA, c AS f(a), WATERMARK FOR a AS a - 1, PRIMARY KEY (a) NOT ENFORCED) " +
    "PARTITIONED BY (a) WITH ('k' = '1')",
  stream:
    'CREATE SOURCE STREAM s (a INT) WITH (k = "1") TIMESTAMP BY p.proctime, a.rowtime SET WATERMARK (ROWS 1, interval 2 day)',
};

test.each([
  ["spark", "d.t", "IF NOT EXISTS D.T", []],
  ["spark", "css", "CSS COMMENT '' TBLPROPERTIES (p 'q')", []],
  ["spark", "k '1', l '2'", "L '2', K '1'", []],
  ["spark", "b: INT", "b INTEGER COMMENT ''", []],
  ["spark", "d.t", "e.t", ["name"]],
  ["spark", "css", "hbase COMMENT 'c'", ["provider", "comment"]],
  ["spark", "a INT", "A INT", ["columns"]],
  ["spark", "b: INT", "b: INT NOT NULL", ["columns"]],
  ["spark", "k '1', l '2'", "K '3', m '2'", ["option k", "option l", "option m"]],
  ["flink", "f(a)", "f( a /* same */ )", []],
  ["flink", "a - 1", "a-1", []],
  ["flink", "METADATA", "METADATA FROM 'm'", []],
  ["flink", "TABLE t", "TABLE IF NOT EXISTS T", ["name", "ifNotExists"]],
  ["flink", "METADATA", "METADATA VIRTUAL", ["columns"]],
  ["flink", "f(a)", "f(m)", ["columns"]],
  ["flink", "a - 1", "a - 2", ["watermark"]],
  ["flink", "KEY (a)", "KEY (m)", ["primaryKey"]],
  ["flink", "PARTITIONED BY (a)", "", ["partitionedBy"]],
  ["flink", "'k'", "'K'", ["option k", "option K"]],
  ["stream", "k =", "K =", []],
  ["stream", "SOURCE", "SINK", ["role"]],
  ["stream", "p.proctime", "q.proctime", ["proctime"]],
  ["stream", "2 day", "2 hour", ["rowtime"]],
] as const)("in %s, changing %j to %j differs in %j", (dialect, from, to, expected) => {
  const sql = TABLES[dialect];
  expect(sql).toContain(from);
  const found = differences(parse(dialect, sql), parse(dialect, sql.replace(from, to)));
  expect(found.map((each) => Object.values(each).join(" "))).toEqual(expected);
});

test("tables of two dialects differ in role", () => {
  expect(differences(parse("flink", TABLES.flink), parse("stream", TABLES.stream))).toEqual([{ part: "role" }]);
});
