import fc from "fast-check";
import { differences, parse, quoteName, quoteString, render, spark } from "../../../provider/sql";
import { flinkDefinitions, sparkDefinitions, streamDefinitions } from "../../support/definitions";

const scalar = (name: string, ...parameters: number[]) => ({ kind: "scalar", name, parameters }) as const;

describe("render", () => {
  test("writes a Spark table", () => {
    const sql = render({
      dialect: "spark",
      database: "depot",
      name: "parcels",
      ifNotExists: true,
      columns: [
        { name: "id", type: scalar("BIGINT"), comment: "the carrier's number" },
        { name: "kg", type: scalar("DECIMAL", 6, 2) },
      ],
      provider: "CSS",
      options: new Map(Object.entries({ resource: "/parcels", "es.nodes": "10.1.0.4:9200" })),
      comment: "in transit",
      properties: new Map([["pulumi.owner", "f00d"]]),
    });
    expect(sql.split("\n")).toEqual([
      "CREATE TABLE IF NOT EXISTS `depot`.`parcels` (",
      "  `id` BIGINT COMMENT 'the carrier\\'s number',",
      "  `kg` DECIMAL(6,2)",
      ")",
      "USING CSS",
      "OPTIONS (",
      "  'resource' = '/parcels',",
      "  'es.nodes' = '10.1.0.4:9200'",
      ")",
      "COMMENT 'in transit'",
      "TBLPROPERTIES (",
      "  'pulumi.owner' = 'f00d'",
      ")",
    ]);
  });

  test("leaves out Spark's empty lists, and quotes a provider that is not a class name", () => {
    const empty = { columns: [], options: new Map(), properties: new Map() };
    expect(render({ dialect: "spark", name: "t", provider: "x; DROP", ...empty })).toBe(
      "CREATE TABLE `t`\nUSING `x; DROP`",
    );
  });

  test("writes a Flink table", () => {
    const sql = render({
      dialect: "flink",
      name: "scans",
      columns: [
        { name: "id", type: { ...scalar("BIGINT"), notNull: true } },
        { name: "at", type: scalar("TIMESTAMP_LTZ", 3), metadata: "timestamp", virtual: true },
        { name: "topic", type: scalar("STRING"), metadata: "topic" },
        { name: "now", as: "PROCTIME()", comment: "it's now" },
      ],
      watermark: { column: "at", as: "`at` - INTERVAL '2' SECOND" },
      primaryKey: ["id"],
      comment: "gate scans",
      partitionedBy: ["id"],
      options: new Map(Object.entries({ connector: "kafka", topic: "scans" })),
    });
    expect(sql.split("\n")).toEqual([
      "CREATE TABLE `scans` (",
      "  `id` BIGINT NOT NULL,",
      "  `at` TIMESTAMP(3) WITH LOCAL TIME ZONE METADATA FROM 'timestamp' VIRTUAL,",
      "  `topic` STRING METADATA,",
      "  `now` AS PROCTIME() COMMENT 'it''s now',",
      "  WATERMARK FOR `at` AS `at` - INTERVAL '2' SECOND,",
      "  PRIMARY KEY (`id`) NOT ENFORCED",
      ")",
      "COMMENT 'gate scans'",
      "PARTITIONED BY (`id`)",
      "WITH (",
      "  'connector' = 'kafka',",
      "  'topic' = 'scans'",
      ")",
    ]);
  });

  test("writes a stream", () => {
    const sql = render({
      dialect: "stream",
      role: "source",
      name: "scans",
      columns: [{ name: "gates", type: { kind: "array", element: scalar("STRING") } }],
      options: new Map(Object.entries({ type: "dis", "file.path": "${gate}", "odd-key": "1" })),
      proctime: "now",
      rowtime: { column: "at", watermark: { emitEvery: 50, delay: { amount: 2, unit: "minute" } } },
    });
    expect(sql.split("\n")).toEqual([
      "CREATE SOURCE STREAM `scans` (",
      "  `gates` ARRAY[STRING]",
      ")",
      "WITH (",
      '  type = "dis",',
      '  file.path = "${gate}",',
      '  "odd-key" = "1"',
      ")",
      "TIMESTAMP BY `now`.proctime, `at`.rowtime",
      "SET WATERMARK (ROWS 50, interval 2 minute)",
    ]);
  });

  test.each([
    ["spark", sparkDefinitions],
    ["flink", flinkDefinitions],
    ["stream", streamDefinitions],
  ] as const)("gives %s SQL that parses back to the same definition", (dialect, definitions) => {
    fc.assert(
      fc.property(definitions as fc.Arbitrary<any>, (definition) => {
        const parsed = parse(dialect, render(definition));
        expect(parsed).toEqual(definition);
        expect([...parsed.options.keys()]).toEqual([...definition.options.keys()]);
        expect(differences(parsed, definition)).toEqual([]);
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});

describe("quoting", () => {
  test.each([
    ["spark", "it's", String.raw`'it\'s'`],
    ["spark", "end\\", String.raw`'end\\'`],
    ["spark", "${env:HOME} {x}", "'$\\{env:HOME} {x}'"],
    ["spark", "a\nb\u0000", "'a\\nb\\u0000'"],
    ["flink", "it's \\ ${x}", "'it''s \\ ${x}'"],
    ["stream", '"\\\u0006${col}', '"\\"\\\\\\u0006${col}"'],
  ] as const)("%s writes %j as %s", (dialect, text, literal) => {
    expect(quoteString(dialect, text)).toBe(literal);
  });

  test("doubles a backtick in a name", () => {
    expect(quoteName("a`b")).toBe("`a``b`");
  });
});

test("Spark's catalog statements quote what they are given", () => {
  const table = { database: "depot", name: "order" };
  expect([
    spark.showCreateTable(table),
    spark.showTableProperties(table),
    spark.setTableProperties(table, new Map([["pulumi.owner", "o'k"]])),
    spark.dropTable(table),
    spark.showTables("depot", ["a_1", "b$"]),
    spark.showDatabases("depot"),
    spark.createDatabase({ name: "depot" }),
    spark.createDatabase({ name: "depot", comment: "o'k" }),
    spark.describeDatabase("depot"),
    spark.dropDatabase("depot"),
  ]).toEqual([
    "SHOW CREATE TABLE `depot`.`order`",
    "SHOW TBLPROPERTIES `depot`.`order`",
    "ALTER TABLE `depot`.`order` SET TBLPROPERTIES ('pulumi.owner' = 'o\\'k')",
    "DROP TABLE IF EXISTS `depot`.`order`",
    "SHOW TABLES IN `depot` LIKE 'a_1|b*'",
    "SHOW DATABASES LIKE 'depot'",
    "CREATE DATABASE `depot`",
    "CREATE DATABASE `depot` COMMENT 'o\\'k'",
    "DESCRIBE DATABASE `depot`",
    "DROP DATABASE IF EXISTS `depot`",
  ]);
});
