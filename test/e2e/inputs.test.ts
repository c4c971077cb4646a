import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import { createStack, failureOf } from "../support/stack";
import { emulatedStack, sectionOf, tableNames } from "./emulated-stack";

const columns = [{ name: "id", type: "INT" }];
const orders = { url: "jdbc:mysql://10.0.0.5:3306", dbTable: "shop.orders", passwdAuth: "login" };
const generated = { flinkVersion: "1.15", columns, options: { connector: "datagen" } };

/** Gives values that are unknown until `up`, as the outputs of a new resource are. */
function later() {
  const { id } = new dli.Database("first");
  return <T>(value: T) => id.apply(() => value) as any;
}

describe("unknown inputs", () => {
  test("preview cleanly, whether a leaf, an object or an array is unknown, and deploy with their values", async () => {
    const { stack, emulator } = await emulatedStack({
      program() {
        const unknown = later();
        new dli.Database("second", { name: unknown("second"), description: unknown("Made later") });
        new dli.DatasourceAuth("login", { type: unknown("passwd"), username: "app", password: unknown("pw-7731") });
        new dli.spark.RdsTable("orders", {
          ...orders,
          name: unknown("orders"),
          database: unknown("first"),
          url: unknown(orders.url),
          fetchSize: unknown(7),
          partition: { column: "id", lowerBound: unknown(0), upperBound: 9, numPartitions: 2 },
          options: unknown({ queryTimeout: 30 }),
        });
        new dli.spark.HBaseTable("readings", {
          columns: unknown([...columns, { name: "kwh", type: "DOUBLE" }]),
          zkHost: "10.0.0.6:2181",
          tableName: "READINGS",
          rowKey: "id",
          cols: { kwh: unknown("CF1.C1") },
        });
        const ticks = new dli.flink.Table("ticks", { ...generated, columns: [{ name: "id", type: unknown("INT") }] });
        const sink = new dli.flink.JdbcTable("sink", {
          flinkVersion: "1.15",
          columns: [unknown(columns[0])],
          primaryKey: ["id"],
          url: unknown("jdbc:mysql://10.0.0.5:3306/shop"),
          tableName: "ids",
          username: "app",
          password: unknown("pw-7731"),
        });
        const sql = unknown("INSERT INTO sink SELECT * FROM ticks;");
        new dli.FlinkJob("copy", { tables: [ticks, sink], sql, cuNumber: unknown(4), parallelNumber: 8 });
      },
    });

    const { output, changes } = await stack.preview();
    expect(changes).toEqual({ create: 9 });
    expect(sectionOf(output, "orders")).toContain("'dbtable' = 'shop.orders'");
    expect(sectionOf(output, "copy")).toContain("'table-name' = 'ids'");
    expect(output).not.toContain(pulumi.runtime.unknownValue);

    await stack.up();
    expect(tableNames(emulator)).toEqual(["default.readings", "first.orders"]);
    expect(emulator.table("first.orders")?.options).toMatchObject({ fetchsize: "7", queryTimeout: "30" });
    expect(emulator.job("copy")?.script).toContain("'password' = 'pw-7731'");
    expect(stack.transcript() + stack.storedState()).not.toContain("pw-7731");
  });

  test("do not hide a mistake in the known ones", async () => {
    const { stack } = await emulatedStack({
      program() {
        const unknown = later();
        const partition = { column: unknown("id"), lowerBound: 9, upperBound: 1, numPartitions: 2 };
        new dli.spark.RdsTable("orders", { ...orders, url: unknown(orders.url), fetchSize: -1, partition });
      },
    });
    const output = await failureOf(stack.preview());
    expect(output).toMatch(/problem: .*fetchSize/);
    expect(output).toMatch(/problem: .*lowerBound/);
    expect(output).not.toMatch(/problem: .*(url|column)/);
  });
});

describe("bad input", () => {
  test("is reported all at once, each mistake with its argument, and nothing is sent", async () => {
    const { stack, emulator } = await emulatedStack({
      program() {
        new dli.spark.RdsTable("orders", {
          url: "mysql://10.0.0.5:3306",
          passwdAuth: "login",
          fetchsize: 10,
          batchSize: "many",
          isolationLevel: "READ_COMMITED",
          partition: { column: "id" },
          options: { passwdauth: "other" },
        } as any);
      },
    });
    const output = await failureOf(stack.up());
    for (const mistake of [
      /url.*jdbc:/,
      /dbTable.*required/,
      /fetchsize.*fetchSize/,
      /batchSize.*number/,
      /isolationLevel.*READ_COMMITTED/,
      /partition\.numPartitions/,
      /options.*passwdauth.*passwdAuth/,
    ]) {
      expect(output).toMatch(mistake);
    }
    expect(emulator.requests()).toEqual([]);
    expect(await stack.resources()).toEqual({});
  });

  test("a job refuses mixed dialects, mixed versions and two tables of one name", async () => {
    const { stack } = await emulatedStack({
      program() {
        const tables = [
          new dli.flink.Table("ticks", generated),
          new dli.flink.Table("twin", { ...generated, name: "ticks" }),
          new dli.flink.Table("older", { ...generated, flinkVersion: "1.12" }),
        ];
        new dli.FlinkJob("mixed", { tables, sql: "SELECT * FROM ticks;" });
      },
    });
    const output = await failureOf(stack.preview());
    expect(output).toMatch(/two tables named "ticks"/);
    expect(output).toMatch(/1\.12.*1\.15|1\.15.*1\.12/);

    stack.program = () => {
      const tables = [new dli.flink.Table("ticks", generated), new dli.stream.Temp("passing", { columns })];
      new dli.FlinkJob("mixed", { tables, sql: "SELECT * FROM ticks;" });
    };
    expect(await failureOf(stack.preview())).toMatch(/problem: .*"ticks".*streams.*"passing"/);
  });

  test("an Output as a job's tables is one mistake", async () => {
    const { stack } = await emulatedStack({
      program() {
        const tables: any = pulumi.output([new dli.flink.Table("ticks", generated)]);
        new dli.FlinkJob("late", { tables, sql: "SELECT * FROM ticks;" });
      },
    });
    const output = await failureOf(stack.preview());
    expect(output.match(/(?<=has a problem: ).*/g)).toEqual([expect.stringMatching(/^tables .*plain array/)]);
  });

  test("ignoreChanges on a Flink table is refused, since its job would not honour it", async () => {
    const { stack } = await emulatedStack({
      program: () => void new dli.flink.Table("ticks", generated, { ignoreChanges: ["columns"] }),
    });
    expect(await failureOf(stack.preview())).toMatch(/ignoreChanges.*job/);
  });
});

test("missing settings fail the preview, naming each key and variable, and never fall back on the emulator", async () => {
  const stack = await createStack({ program: () => void new dli.spark.RdsTable("orders", orders) });
  const output = await failureOf(stack.preview());
  for (const name of ["dli:region", "HW_REGION_NAME", "dli:accessKey", "HW_ACCESS_KEY", "dli:database", "dli:queue"]) {
    expect(output).toContain(name);
  }
  expect(output).not.toContain("Using the DLI emulator");
});
