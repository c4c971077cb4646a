import { parseExpression, parseType, renderType } from "../../../provider/sql";
import { failure } from "./failure";

describe("types", () => {
  test.each([
    ["spark", "integer", "INT"],
    ["spark", "Long", "BIGINT"],
    ["spark", "short not null", "SMALLINT NOT NULL"],
    ["spark", "decimal", "DECIMAL(10,0)"],
    ["spark", "numeric( 7 )", "DECIMAL(7,0)"],
    ["spark", "interval day to second", "INTERVAL DAY TO SECOND"],
    ["spark", "map<string,array<byte>>", "MAP<STRING, ARRAY<TINYINT>>"],
    ["spark", "struct<a:int not null comment 'x', b date>", "STRUCT<`a`: INT NOT NULL COMMENT 'x', `b`: DATE>"],
    ["spark", "struct<>", "STRUCT<>"],
    ["flink", "varchar", "STRING"],
    ["flink", "VARCHAR(2147483647)", "STRING"],
    ["flink", "character varying(9)", "VARCHAR(9)"],
    ["flink", "varbinary", "BYTES"],
    ["flink", "char", "CHAR(1)"],
    ["flink", "double precision null", "DOUBLE"],
    ["flink", "time", "TIME(0)"],
    ["flink", "timestamp without time zone", "TIMESTAMP(6)"],
    ["flink", "timestamp_ltz(3)", "TIMESTAMP(3) WITH LOCAL TIME ZONE"],
    ["flink", "int not null array multiset not null", "MULTISET<ARRAY<INT NOT NULL>> NOT NULL"],
    ["flink", "row(a int 'first', `b c` row<d date>)", "ROW<`a` INT 'first', `b c` ROW<`d` DATE>>"],
    ["flink", "interval day(4) to second", "INTERVAL DAY(4) TO SECOND(6)"],
    ["flink", "interval month", "INTERVAL MONTH"],
    ["flink", "raw('a.B', 'AA==')", "RAW('a.B', 'AA==')"],
    ["stream", "map[varchar, array[long]]", "MAP[STRING, ARRAY[BIGINT]]"],
    ["stream", "row<a real, b timestamp>", "ROW<`a` FLOAT, `b` TIMESTAMP>"],
  ] as const)("%s reads %s as %s", (dialect, text, canonical) => {
    const type = parseType(dialect, text);
    expect(renderType(dialect, type)).toBe(canonical);
    expect(parseType(dialect, canonical)).toEqual(type);
  });

  test.each([
    ["spark", "STRNG", "did you mean STRING?"],
    ["spark", "constructor", "use one of STRING"],
    ["spark", "VARCHAR", "expected a length, as in VARCHAR(20)"],
    ["spark", "INT(11)", "expected INT without a length"],
    ["spark", "DECIMAL(39,0)", "a precision from 1 to 38"],
    ["spark", "DECIMAL(2,3)", "a scale no greater than the precision"],
    ["spark", "STRUCT<`${x}`: INT>", "which Spark would substitute"],
    ["spark", "INT) USING csv --", "the end of the type"],
    ["flink", "LONG", "did you mean BIGINT?"],
    ["flink", "INTERVAL YEAR TO DAY", "expected MONTH"],
    ["flink", "", "expected a type"],
    ["stream", "ARRAY[INT>", 'expected "]"'],
  ] as const)("%s refuses %j", (dialect, text, message) => {
    expect(failure(() => parseType(dialect, text)).message).toContain(message);
  });

  test.each([
    ["prefixes", (depth: number) => `${"ARRAY<".repeat(depth)}INT${">".repeat(depth)}`],
    ["suffixes", (depth: number) => `INT${" ARRAY".repeat(depth)}`],
    ["both", (depth: number) => `ROW<a INT${" ARRAY".repeat(49)}>${" ARRAY".repeat(depth - 50)}`],
  ])("may be nested 100 deep with %s, and no deeper", (_, nested) => {
    expect(parseType("flink", nested(100)).kind).toBe("array");
    for (const depth of [101, 100_000]) {
      expect(failure(() => parseType("flink", nested(depth))).message).toContain("at most 100 deep");
    }
  });

  test("an unknown scalar is printed as it is", () => {
    expect(renderType("flink", { kind: "scalar", name: "[secret]", parameters: [] })).toBe("[secret]");
  });
});

describe("expressions", () => {
  test.each([
    "PROCTIME()",
    "ts - INTERVAL '1 02' DAY(2) TO HOUR",
    "CASE WHEN a IS NOT NULL AND b NOT BETWEEN 1 AND 2.5e-3 THEN DATE '2030-01-01' END",
    "CAST(m['a,b'] AS MAP<INT, INT>)",
    "payload.`end`.member || ';--'",
    "price * {{rate}}",
  ])("keeps %s", (text) => {
    expect(parseExpression("flink", text)).toBe(text);
  });

  test("loses comments and odd blanks, but not inside strings", () => {
    expect(parseExpression("flink", " a\u00a0-/* x */-\r\n f('\u00a0 /* y */') -- z")).toBe(
      "a - - f('\u00a0 /* y */')",
    );
  });

  test("may nest parentheses without limit", () => {
    const text = `${"(".repeat(50_000)}1${")".repeat(50_000)}`;
    expect(parseExpression("flink", text)).toBe(text);
  });

  test.each([
    "",
    "-- a",
    "a, b INT",
    "a) WITH (",
    "a; b",
    "f(a; b)",
    "f(a]",
    "f(a",
    "'a",
    "a /*",
    "a +",
    "a COMMENT 'x'",
  ])("refuses %j", (text) => {
    expect(failure(() => parseExpression("flink", text)).message).toMatch(/^expected /);
  });
});
