import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import { inputsOf, previewOf, useMocks } from "./mocks";

useMocks();

const PASSWORD = "avocet-6061";
const url = "jdbc:mysql://db.example:3306/shop";
const source = { database: "sales", queue: "etl", url, dbTable: "shop.orders", user: "app" };
const columns = [{ name: "id", type: "INT" }];

describe.each<[string, (value: any) => any]>([
  ["as it is", (value) => value],
  ["as a promise", (value) => Promise.resolve(value)],
  ["as an Output", (value) => pulumi.output(value)],
  ["as a promise of an Output", (value) => Promise.resolve(pulumi.output(value))],
  ["as a secret", pulumi.secret],
])("a credential that is passed %s becomes a secret, and is not in the SQL", (_, pass) => {
  test.each([
    ["password", PASSWORD],
    ["url", `${url}?password=${PASSWORD}`],
    ["url", `jdbc:mysql://app:${PASSWORD}@db.example:3306`],
  ])("in %s: %s", async (name, value) => {
    const orders = new dli.spark.RdsTable("orders", { ...source, [name]: pass(value) });
    expect(await inputsOf(orders)).toMatchObject({ [name]: { secret: value }, dbTable: "shop.orders" });
    expect((await previewOf(orders)).sql).toContain(`'${name}' = '[secret]'`);
  });

  test("in options, whether it is passed alone or with the whole object", async () => {
    const key = "ssl.keystore.password";
    const alone = new dli.spark.RdsTable("alone", { ...source, options: { [key]: pass(PASSWORD), ssl: true } });
    const whole = new dli.spark.RdsTable("whole", { ...source, options: pass({ [key]: PASSWORD }) });
    for (const table of [alone, whole]) {
      expect((await inputsOf(table)).options).toMatchObject({ secret: { [key]: PASSWORD } });
      expect((await previewOf(table)).sql).toContain(`'${key}' = '[secret]'`);
    }
    expect((await previewOf(alone)).sql).toContain("'ssl' = 'true'");
  });

  test("in a list of hosts", async () => {
    const nodes = ["one.example:9200", pass(`https://app:${PASSWORD}@two.example:9200`)];
    const people = new dli.spark.CssTable("people", {
      database: "sales",
      queue: "etl",
      columns,
      nodes,
      resource: "/p",
    });
    expect((await inputsOf(people)).nodes).toEqual({ secret: [nodes[0], expect.stringContaining(PASSWORD)] });
    expect((await previewOf(people)).sql).toContain("'es.nodes' = '[secret]'");
  });

  test("in a job's table, while the rest of the script stays readable", async () => {
    const login = { username: "app", password: pass(PASSWORD) };
    const sink = new dli.flink.JdbcTable("sink", { flinkVersion: "1.15", columns, url, tableName: "ids", ...login });
    const copy = new dli.FlinkJob("copy", { queue: "streams", tables: [sink], sql: "INSERT INTO sink VALUES (1);" });
    expect((await inputsOf(copy)).tables).toMatchObject({ secret: { sink: { password: PASSWORD } } });
    expect((await previewOf(copy)).sql).toMatch(/'table-name' = 'ids'[^]*'password' = '\[secret\]'[^]*INSERT INTO/);
  });

  test("in a job's sql", async () => {
    const sql = `CREATE TABLE t (id INT) WITH ('connector' = 'jdbc', 'password' = '${PASSWORD}'); SELECT * FROM t;`;
    const copy = new dli.FlinkJob("copy", { queue: "streams", flinkVersion: "1.15", sql: pass(sql) });
    expect((await inputsOf(copy)).sql).toEqual({ secret: sql });
    expect((await previewOf(copy)).sql).toBe("[secret]");
  });
});

test("any argument can be made a secret, at any depth, and only its part of the SQL is hidden", async () => {
  const partition = { column: "id", lowerBound: 0, upperBound: pulumi.secret(7654), numPartitions: 2 };
  const { sql } = await previewOf(new dli.spark.RdsTable("orders", { ...source, partition }));
  expect(sql).toContain("'lowerBound' = '0'");
  expect(sql).toContain("'upperBound' = '[secret]'");
});

test("the name of a stored credential and a URL without one stay readable", async () => {
  const orders = new dli.spark.RdsTable("orders", { ...source, url: pulumi.output(url), passwdAuth: "login" });
  expect(await inputsOf(orders)).toMatchObject({ url, user: "app", passwdAuth: "login" });
});

test("the stored provider is no secret, even beside one", async () => {
  const orders = new dli.spark.RdsTable("orders", { ...source, password: pulumi.secret(PASSWORD) });
  expect((await inputsOf(orders)).__provider).toEqual(expect.stringContaining("pulumi-dli/provider"));
});
