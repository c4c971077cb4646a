import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import { inputsOf, previewOf, useMocks, valueOf } from "./mocks";

useMocks();

const source = { url: "jdbc:mysql://db.example:3306", dbTable: "shop.orders", passwdAuth: "login" };
const printed = { columns: [{ name: "id", type: "INT" }], options: { connector: "print" } };
const sql = "SELECT 1;";

describe("with dli:queue, dli:database and dli:flinkVersion", () => {
  beforeEach(() => {
    pulumi.runtime.setAllConfig({ "dli:queue": "etl", "dli:database": "sales", "dli:flinkVersion": "1.12" });
  });

  test("each resource takes those that it has an argument for, and the resource's name as it is", async () => {
    const orders = new dli.spark.RdsTable("orders", source);
    expect(await inputsOf(orders)).toMatchObject({ name: "orders", database: "sales", queue: "etl" });
    expect([await valueOf(orders.database), await valueOf(orders.name)]).toEqual(["sales", "orders"]);
    expect(await inputsOf(new dli.Database("archive"))).toMatchObject({ name: "archive", queue: "etl" });
    expect(await inputsOf(new dli.flink.Table("log", printed))).toMatchObject({ name: "log", flinkVersion: "1.12" });
    expect(await inputsOf(new dli.FlinkJob("count", { sql }))).toMatchObject({ queue: "etl", flinkVersion: "1.12" });
  });

  test("an argument wins, unless it is undefined", async () => {
    const args = { ...source, name: "purchases", queue: pulumi.output("reports"), database: undefined };
    expect(await inputsOf(new dli.spark.RdsTable("orders", args))).toMatchObject({
      name: "purchases",
      queue: "reports",
      database: "sales",
    });
  });

  test("a job follows its tables' version or dialect, and not the setting", async () => {
    const newer = new dli.flink.Table("log", { ...printed, flinkVersion: "1.15" });
    const stream = new dli.stream.Temp("passing", { columns: printed.columns });
    expect((await previewOf(new dli.FlinkJob("newer", { tables: [newer], sql }))).mistakes).toEqual([]);
    expect((await previewOf(new dli.FlinkJob("older", { tables: [stream], sql }))).mistakes).toEqual([]);
  });

  test.each([
    ["as it is", "shared_cluster"],
    ["as an Output", pulumi.output("shared_cluster")],
  ])("a job whose runMode, given %s, has no queue takes none", async (_, runMode: any) => {
    expect((await previewOf(new dli.FlinkJob("shared", { sql, runMode }))).mistakes).toEqual([]);
  });
});

test("without the settings, a mistake names the argument and the setting", async () => {
  expect((await previewOf(new dli.spark.RdsTable("orders", source))).mistakes).toEqual([
    expect.stringMatching(/^database.*dli:database/),
    expect.stringMatching(/^queue.*dli:queue/),
  ]);
  expect((await previewOf(new dli.flink.Table("log", printed))).mistakes).toEqual([
    expect.stringMatching(/^flinkVersion.*dli:flinkVersion/),
  ]);
});

test("the program's own objects are left as they are", async () => {
  const args = { ...source, options: { password: "avocet-1" } };
  await inputsOf(new dli.spark.RdsTable("orders", args));
  expect(args).toEqual({ ...source, options: { password: "avocet-1" } });
});
