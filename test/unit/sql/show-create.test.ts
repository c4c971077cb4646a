import fc from "fast-check";
import { isAssociatedProvider, parseShowCreate, renderType } from "../../../provider/sql";
import { awkwardText } from "../../support/definitions";
import { failure } from "./failure";

function associated(text: string) {
  const shown = parseShowCreate(text);
  if (shown.kind !== "associated") throw new Error(`Read as ${shown.what}`);
  return shown.definition;
}

const layouts = {
  recent(column: string, a: string, b: string, comment: string) {
    const quote = (text: string) => `'${text.replaceAll("'", "\\'")}'`;
    return (
      `CREATE TABLE depot.parcels (\n  id BIGINT COMMENT ${quote(column)},\n  \`it's\` DECIMAL(6,2))\nUSING JDBC\n` +
      `OPTIONS (\n  'a.a' = ${quote(a)},\n  'b' = ${quote(b)})\nCOMMENT ${quote(comment)}\n` +
      `TBLPROPERTIES (\n  'pulumi.owner' = 'f00d')\n`
    );
  },
  older(column: string, a: string, b: string, comment: string) {
    const quote = (text: string) => `'${text.replace(/['\\]/g, "\\$&")}'`;
    return (
      `CREATE TABLE \`depot\`.\`parcels\` (\`id\` BIGINT COMMENT ${quote(column)}, \`it's\` DECIMAL(6,2))\nUSING JDBC\n` +
      `OPTIONS (\n  \`a.a\` ${quote(a)},\n  \`b\` ${quote(b)}\n)\nCOMMENT ${quote(comment)}\n` +
      `TBLPROPERTIES (\n  'pulumi.owner' = 'f00d'\n)\n`
    );
  },
};

test.each(["recent", "older"] as const)("reads every value back from the %s layout", (layout) => {
  const value = fc.oneof(
    awkwardText,
    awkwardText.map((text) => `${text}\\`),
  );
  fc.assert(
    fc.property(value, value, value, value, (column, a, b, comment) => {
      expect(associated(layouts[layout](column, a, b, comment))).toEqual({
        dialect: "spark",
        database: "depot",
        name: "parcels",
        columns: [
          { name: "id", type: { kind: "scalar", name: "BIGINT", parameters: [] }, comment: column },
          { name: "it's", type: { kind: "scalar", name: "DECIMAL", parameters: [6, 2] } },
        ],
        provider: "JDBC",
        options: new Map(Object.entries({ "a.a": a, b })),
        comment,
        properties: new Map([["pulumi.owner", "f00d"]]),
      });
    }),
    { seed: 2, numRuns: 1000 },
  );
});

test("keeps a type that it does not know as text", () => {
  const { columns } = associated("CREATE TABLE d.t (a MAP<INT, geo(1,2)> COMMENT 'c', b INT UNSIGNED, c INT) USING x");
  expect(columns.map(({ type }) => renderType("spark", type))).toEqual(["MAP<INT, GEO(1,2)>", "INT UNSIGNED", "INT"]);
});

test("reads LOCATION as the option that it came from", () => {
  expect(associated("CREATE TABLE d.t (\n  a INT)\nUSING css\nLOCATION '/p'\n").options.get("path")).toBe("/p");
});

test.each([
  ['CREATE VIEW d.v (\n  a)\nAS SELECT "it\'s"\n', "a view"],
  ["CREATE TABLE d.t (\n  a INT)\nUSING hudi\n", "a HUDI table"],
])("tells that %j is %s", (text, what) => {
  expect(parseShowCreate(text)).toEqual({ kind: "other", what });
});

test.each([
  [
    "CREATE TABLE `d`.`t`(`a` INT)\nROW FORMAT SERDE 'a.B'\nWITH SERDEPROPERTIES (\n  'e' = '\\\\'\n)",
    { storage: "managed", storedAs: "textfile", rowFormat: { serde: "a.B", properties: new Map([["e", "\\"]]) } },
  ],
  [
    "CREATE TABLE `d`.`t`(`a` INT)\nROW FORMAT SERDE 'a.B'\nWITH SERDEPROPERTIES (\n  'e' = '\\'\n)",
    { storage: "managed", storedAs: "textfile", rowFormat: { serde: "a.B", properties: new Map([["e", "\\"]]) } },
  ],
  [
    "CREATE TABLE d.t (\n  a INT,\n  b INT)\nUSING parquet\nPARTITIONED BY (b)\nLOCATION 'obs://b/t'\n",
    { storage: "obs", provider: "parquet", partitionedBy: ["b"], options: new Map([["path", "obs://b/t"]]) },
  ],
])("reads the table with rows in %j", (text, definition) => {
  expect(parseShowCreate(text)).toMatchObject({ kind: definition.storage, definition });
});

test("refuses text that is cut short", () => {
  expect(failure(() => parseShowCreate("CREATE TABLE d.t (\n  a INT)\nUSING JDBC\nOPTIONS (\n  'a' = 'b'")).line).toBe(
    5,
  );
});

test("a provider is associated unless it keeps rows in files", () => {
  const files = [
    "Parquet",
    "hive",
    "org.apache.hudi",
    "org.apache.spark.sql.CarbonSource",
    "com.example.OddFileFormat",
  ];
  const services = ["JDBC", "css", "CLOUDTABLE", "oracle", "org.apache.spark.sql.execution.datasources.hbase"];
  expect([...files, ...services].filter(isAssociatedProvider)).toEqual(services);
});
