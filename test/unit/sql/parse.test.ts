import { parse, render } from "../../../provider/sql";

const optionsOf = (definition: { options: ReadonlyMap<string, string> }) => Object.fromEntries(definition.options);
const oneLine = (sql: string) => sql.replace(/\s+/g, " ");

describe("Spark", () => {
  test("reads every style of option", () => {
    const table = parse("spark", "create table t using css options ('a'='1', es.b \"2\", `c.d` = 3, e TRUE, 'A' 0.5);");
    expect(optionsOf(table)).toEqual({ a: "1", "es.b": "2", "c.d": "3", e: "true", A: "0.5" });
  });

  test.each([
    [String.raw`'\'\"\\\n\t\q\%\_'`, "'\"\\\n\tq\\%\\_"],
    [String.raw`'\u8868\U0001F600\101\0\Z'`, "表😀A\0\x1a"],
    [String.raw`r'a\n\'`, "a\\n\\"],
    ["'$\\{x} ${y}'", "${x} ${y}"],
  ])("reads the string %s", (literal, value) => {
    expect(parse("spark", `CREATE TABLE t USING x OPTIONS (k ${literal})`).options.get("k")).toBe(value);
  });

  test("reads names that begin with a digit or are reserved, and clauses in any order", () => {
    const sql =
      "CREATE TABLE 1_db.2t (select INT, comment DATE COMMENT 'c') USING a.b TBLPROPERTIES (p 'q') COMMENT 'd'";
    expect(parse("spark", `${sql} /* a /* nested */ note */ OPTIONS (k 'v')`)).toMatchObject({
      database: "1_db",
      name: "2t",
      columns: [{ name: "select" }, { name: "comment", comment: "c" }],
      provider: "a.b",
      comment: "d",
      properties: new Map([["p", "q"]]),
      options: new Map([["k", "v"]]),
    });
  });
});

describe("Flink", () => {
  test("reads double quotes and Unicode strings, and keeps backslashes", () => {
    const sql = String.raw`CREATE TABLE t WITH ("a" = "x""y", 'b' = 'it''s\', 'c' = U&'\263A\\', 'd' = u&'#0041' UESCAPE '#')`;
    expect(optionsOf(parse("flink", sql))).toEqual({ a: 'x"y', b: "it's\\", c: "☺\\", d: "A" });
  });

  test("takes the last of two equal keys, and minds their case", () => {
    expect(optionsOf(parse("flink", "CREATE TABLE t WITH ('a'='1', 'A'='2', 'a'='3')"))).toEqual({ a: "3", A: "2" });
  });

  test.each([
    "id INT PRIMARY KEY NOT ENFORCED",
    "id INT CONSTRAINT pk PRIMARY KEY NOT ENFORCED",
    "id INT, CONSTRAINT pk PRIMARY KEY (id) NOT ENFORCED",
    "primary key (`id`) not enforced, id INT",
  ])("reads the key in %s", (elements) => {
    expect(oneLine(render(parse("flink", `CREATE TABLE t (${elements}) WITH ()`)))).toBe(
      "CREATE TABLE `t` ( `id` INT, PRIMARY KEY (`id`) NOT ENFORCED ) WITH ()",
    );
  });

  test("reads keywords as column names", () => {
    const elements =
      "watermark INT, primary INT, constraint INT PRIMARY KEY NOT ENFORCED, comment AS comment COMMENT 'c'";
    expect(parse("flink", `CREATE TABLE if (${elements}) WITH ()`)).toMatchObject({
      name: "if",
      columns: [{ name: "watermark" }, { name: "primary" }, { name: "constraint" }, { as: "comment", comment: "c" }],
      primaryKey: ["constraint"],
    });
  });

  test("reads a statement the same however it was saved", () => {
    const clean = "CREATE TABLE t ( a INT , b AS a + 1 , WATERMARK FOR b AS b ) WITH ( 'k' = 'v' )";
    const gaps = ["\r\n", "\u00a0", "\u3000", "\u200b", " -- it's\r", " // it's\n", "/* ; */", "/*+ hint */"];
    for (const gap of gaps) {
      expect(parse("flink", `\ufeff${clean.toLowerCase().replaceAll(" ", gap)};;`)).toEqual(parse("flink", clean));
    }
  });
});

describe("streams", () => {
  test("reads escapes, and keeps those that it does not know", () => {
    const sql = String.raw`CREATE TABLE t (a INT) WITH (a = "\"\\\u0007\n", b.c = "\d+", 'd' = 'it''s', e = 5)`;
    expect(optionsOf(parse("stream", sql))).toEqual({ a: '"\\\u0007\n', "b.c": "\\d+", d: "it's", e: "5" });
  });

  test("takes the last of two keys that differ in case", () => {
    expect(optionsOf(parse("stream", 'CREATE TABLE t WITH (urn = "1", Urn = "2")'))).toEqual({ Urn: "2" });
  });

  test("reads a source without columns, with both time attributes", () => {
    const time = "timestamp by at.ROWTIME, now.proctime set watermark (range interval 3 SECONDS, interval '1' hour)";
    expect(parse("stream", `create source stream s with (type = "dis") ${time}`)).toEqual({
      dialect: "stream",
      role: "source",
      name: "s",
      columns: [],
      options: new Map([["type", "dis"]]),
      proctime: "now",
      rowtime: {
        column: "at",
        watermark: { emitEvery: { amount: 3, unit: "second" }, delay: { amount: 1, unit: "hour" } },
      },
    });
  });

  test("reads a temporary stream", () => {
    expect(oneLine(render(parse("stream", "CREATE TEMP STREAM s (count LONG) TIMESTAMP BY p.proctime")))).toBe(
      "CREATE TEMP STREAM `s` ( `count` BIGINT ) TIMESTAMP BY `p`.proctime",
    );
  });
});

describe("a table that holds rows", () => {
  const hadoop = "org.apache.hadoop.hive.ql.io.orc";
  test.each([
    ["USING orc TBLPROPERTIES ('comment' 'x')", { comment: "x", properties: new Map() }],
    ["USING orc TBLPROPERTIES ('comment' 'x') COMMENT 'y'", { comment: "y", properties: new Map() }],
    ["USING ORC", { storage: "managed", provider: "orc" }],
    ["USING csv OPTIONS (PATH 'obs://b/t')", { storage: "obs", options: new Map([["path", "obs://b/t"]]) }],
    ["USING csv LOCATION 'obs://b/t'", { storage: "obs", options: new Map([["path", "obs://b/t"]]) }],
    ["STORED AS Avro PARTITIONED BY (b INT)", { storedAs: "avro", partitionedBy: ["b"], columns: [{}, { name: "b" }] }],
    [`STORED AS INPUTFORMAT '${hadoop}.OrcInputFormat' OUTPUTFORMAT '${hadoop}.OrcOutputFormat'`, { storedAs: "orc" }],
    [
      "ROW FORMAT DELIMITED FIELDS TERMINATED BY '\\001' NULL DEFINED AS ''",
      {
        storedAs: "textfile",
        rowFormat: { properties: new Map(Object.entries({ "field.delim": "\x01", "serialization.null.format": "" })) },
      },
    ],
  ])("is read with %s", (clauses, expected) => {
    expect(parse("spark", `CREATE TABLE t (a INT) ${clauses}`)).toMatchObject(expected);
  });
});
