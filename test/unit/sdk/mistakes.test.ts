import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import { previewOf, useMocks } from "./mocks";

useMocks();

const source = { database: "sales", queue: "etl", url: "jdbc:mysql://db.example:3306", dbTable: "shop.orders" };
const columns = [{ name: "id", type: "INT" }];

const spark = (args: object = {}) => new dli.spark.RdsTable("orders", { ...source, ...args });
const job = (args: object) => new dli.FlinkJob("copy", { queue: "streams", sql: "SELECT 1;", ...args });
const flink = (name: string, args: object = {}, options?: pulumi.CustomResourceOptions) =>
  new dli.flink.Table(name, { flinkVersion: "1.15", columns, options: { connector: "print" }, ...args }, options);

test.each<[string, () => pulumi.Resource, RegExp]>([
  ["an Output as a Flink table's name", () => flink("log", { name: pulumi.output("log") }), /^name .*plain value/],
  ["a promise as flinkVersion", () => flink("log", { flinkVersion: Promise.resolve("1.15") }), /^flinkVersion .*plain/],
  ["an Output as a job's flinkVersion", () => job({ flinkVersion: pulumi.output("1.15") }), /^flinkVersion .*plain/],
  ["a Spark table in a job", () => job({ tables: [flink("log"), spark()] }), /^tables\[1\] is not a Flink table/],
  ["two tables of one name", () => job({ tables: [flink("a"), flink("b", { name: "a" })] }), /two tables named "a"/],
  ["a resource in place of its name", () => spark({ database: new dli.Database("sales") }), /^database .*its name/],
  ["a Map as options", () => spark({ options: new Map([["ssl", "true"]]) }), /^options .*plain object/],
  ["a key that Pulumi would drop", () => spark({ options: JSON.parse('{"__proto__": "x"}') }), /__proto__/],
  ["ignoreChanges on a Flink table", () => flink("log", {}, { ignoreChanges: ["columns"] }), /^ignoreChanges .*job/],
  [
    "ignoreChanges on a stream",
    () => new dli.stream.Temp("passing", { columns }, { ignoreChanges: ["columns"] }),
    /^ignoreChanges .*job/,
  ],
])("%s is one mistake, which the preview reports", async (_, declare, message) => {
  expect((await previewOf(declare())).mistakes).toEqual([expect.stringMatching(message)]);
});

test("the program's mistakes are reported along with the provider's", async () => {
  const { mistakes } = await previewOf(flink("log", { name: pulumi.output("log"), primaryKey: ["missing"] }));
  expect(mistakes).toEqual([expect.stringMatching(/^name /), expect.stringMatching(/^primaryKey.*missing/)]);
});

test("no arguments at all are reported as missing, not thrown", async () => {
  const { mistakes } = await previewOf(new dli.FlinkJob("copy", undefined as any));
  expect(mistakes).toContainEqual(expect.stringMatching(/^sql .*required/));
});

test("a table that a job lists twice is declared once", async () => {
  const log = flink("log");
  expect((await previewOf(job({ tables: [log, log] }))).sql.match(/CREATE TABLE/g)).toHaveLength(1);
});

test("a table that the job leaves out is named as such, even if the program declares it after the job", async () => {
  const copy = job({ flinkVersion: "1.15", sql: "INSERT INTO later VALUES (1);\nINSERT INTO never VALUES (1);" });
  flink("later");
  expect((await previewOf(copy)).mistakes).toEqual([
    'sql, line 1, column 13: The table "later" is a resource of this program, but the job does not list it. Add it to tables.',
    expect.stringMatching(/^sql, line 2, column 13: The table "never" does not exist/),
  ]);
});
