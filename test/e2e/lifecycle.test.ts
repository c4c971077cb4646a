import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import type { Emulator } from "pulumi-dli/emulator";
import type { TestStack } from "../support/stack";
import { changedLines, emulatedStack, sectionOf, tableNames, writes } from "./emulated-stack";
import { shop } from "./shop";

const PASSWORD = "kestrel-4471";

describe("a stack with every kind of resource, step by step", () => {
  const changed = shop({
    shop_login: { username: "reporter" },
    orders: { fetchSize: 50 },
    readings: { cols: { kwh: "CF2.C1" } },
    people: { strict: true },
    cheap_cars: { tableName: "bargains" },
    prices: { lookupMaxRetries: 5 },
  });
  let stack: TestStack;
  let emulator: Emulator;

  beforeAll(async () => {
    ({ stack, emulator } = await emulatedStack({ program: shop(), config: { dbPassword: { secret: PASSWORD } } }));
  });
  beforeEach(() => emulator.clearLogs());

  test("a preview shows the SQL and sends nothing", async () => {
    const { output, changes } = await stack.preview();

    expect(changes).toEqual({ create: 13 });
    for (const [name, sql] of Object.entries({
      orders: "CREATE TABLE `sales`.`orders`",
      readings: "USING CLOUDTABLE",
      people: "'es.nodes' = '10.0.0.7:9200'",
      car_feed: "CREATE SOURCE STREAM `car_feed`",
      cheap_cars: "CREATE SINK STREAM `cheap_cars`",
      "filter-cars": "CREATE SINK STREAM `cheap_cars`",
      events: "`proctime` AS PROCTIME()",
      prices: "'connector.password' = '[secret]'",
      out: "'connector' = 'print'",
      "price-cars": "'connector.password' = '[secret]'",
    })) {
      expect(sectionOf(output, name)).toContain(sql);
    }
    expect(emulator.requests()).toEqual([]);
  });

  test("up creates everything in DLI", async () => {
    const { changes, outputs } = await stack.up();

    expect(changes).toEqual({ create: 13 });
    expect(emulator.databases()).toContainEqual({ name: "sales", description: "What was sold" });
    expect(emulator.auth("shop_login")?.fields).toEqual({
      datasource_type: "passwd",
      user_name: "app",
      password: PASSWORD,
    });
    expect(tableNames(emulator)).toEqual(["default.people", "default.readings", "sales.orders"]);
    expect(emulator.table("sales.orders")?.options).toEqual({
      url: "jdbc:mysql://10.0.0.5:3306",
      driver: "com.mysql.jdbc.Driver",
      dbtable: "shop.orders",
      passwdauth: "shop_login",
      encryption: "true",
      partitionColumn: "id",
      lowerBound: "0",
      upperBound: "100",
      numPartitions: "2",
      fetchsize: "2000",
      batchsize: "500",
      truncate: "true",
      isolationLevel: "READ_COMMITTED",
    });
    expect(emulator.table("readings")).toMatchObject({
      provider: "CLOUDTABLE",
      options: { ZKHost: "10.0.0.6:2181", TableName: "READINGS", RowKey: "site:2,day:10", Cols: "kwh:CF1.C1" },
    });
    expect(emulator.table("people")).toMatchObject({
      provider: "CSS",
      columns: [
        { name: "doc_id", type: "STRING" },
        { name: "age", type: "INT" },
      ],
      options: { "es.mapping.id": "doc_id", "batch.size.bytes": "1mb", "es.certificate.name": "css_login" },
    });

    const [filter, price] = [emulator.job("filter-cars")!, emulator.job("price-cars")!];
    expect(filter).toMatchObject({ status: "job_running", fields: { job_type: "flink_sql_job" } });
    expect(price).toMatchObject({
      status: "job_running",
      fields: { job_type: "flink_opensource_sql_job", flink_version: "1.10", queue_name: "streams" },
    });
    expect(price.script).toContain(`'connector.password' = '${PASSWORD}'`);
    expect(outputs).toMatchObject({
      table: "sales.orders",
      job: filter.id,
      script: filter.script.replace(PASSWORD, "[secret]"),
      status: "job_running",
    });
    expect(emulator.statements()).toContainEqual({ sql: outputs.ddl, queue: "reports", status: "FINISHED" });
  });

  test("a second up changes nothing and sends nothing", async () => {
    expect((await stack.up()).changes).toEqual({ same: 13 });
    expect(emulator.requests()).toEqual([]);
  });

  test("a preview of a change shows the arguments and the SQL lines that change, and no others", async () => {
    stack.program = changed;
    const { output, changes } = await stack.preview();

    expect(changes).toEqual({ update: 8, same: 5 });
    expect(changedLines(output, "orders")).toEqual([
      "- 'fetchsize' = '2000',",
      "+ 'fetchsize' = '50',",
      "~ fetchSize: 2000 => 50",
    ]);
    expect(changedLines(output, "readings")).toEqual([
      '~ kwh: "CF1.C1" => "CF2.C1"',
      "- 'Cols' = 'kwh:CF1.C1'",
      "+ 'Cols' = 'kwh:CF2.C1'",
    ]);
    expect(changedLines(output, "people")).toContain("+ 'strict' = 'true',");
    expect(changedLines(output, "filter-cars")).toEqual([
      '- table_name = "cheap_cars",',
      '+ table_name = "bargains",',
      '~ tableName: "cheap_cars" => "bargains"',
    ]);
    expect(changedLines(output, "price-cars")).toEqual([
      "- 'connector.lookup.max-retries' = '3'",
      "+ 'connector.lookup.max-retries' = '5'",
      "~ lookupMaxRetries: 3 => 5",
    ]);
    expect(emulator.requests()).toEqual([]);
  });

  test("up makes the change, and jobs keep their ids", async () => {
    const jobs = emulator.jobs().map(({ id, name }) => ({ id, name, status: "job_running" }));

    expect((await stack.up()).changes).toEqual({ update: 8, same: 5 });
    expect(emulator.auth("shop_login")?.fields).toMatchObject({ user_name: "reporter", password: PASSWORD });
    expect(tableNames(emulator)).toEqual(["default.people", "default.readings", "sales.orders"]);
    expect(emulator.table("sales.orders")?.options.fetchsize).toBe("50");
    expect(emulator.table("readings")?.options.Cols).toBe("kwh:CF2.C1");
    expect(emulator.table("people")?.options.strict).toBe("true");
    expect(emulator.jobs()).toMatchObject(jobs);
    expect(emulator.job("filter-cars")?.script).toContain('table_name = "bargains"');
    expect(emulator.job("price-cars")?.script).toContain("'connector.lookup.max-retries' = '5'");
  });

  test("a refresh only reads, and finds nothing", async () => {
    const before = await stack.resources();

    expect((await stack.refresh()).changes).toEqual({ same: 13 });
    expect(emulator.statements()).not.toEqual([]);
    expect(writes(emulator)).toEqual([]);
    for (const [name, { inputs, outputs }] of Object.entries(await stack.resources())) {
      expect({ inputs, outputs }).toEqual({ inputs: before[name].inputs, outputs: before[name].outputs });
    }
  });

  test("destroy removes everything", async () => {
    expect((await stack.destroy()).changes).toEqual({ delete: 13 });
    expect(emulator.databases().map(({ name }) => name)).toEqual(["default"]);
    expect([emulator.tables(), emulator.jobs(), emulator.auths()]).toEqual([[], [], []]);
    expect(stack.transcript()).not.toContain(PASSWORD);
  });
});

test("option order, key case, type aliases, table order and a move to a typed class change nothing", async () => {
  const columns = (type: string) => [{ name: "id", type }];
  const [url, flinkVersion] = ["jdbc:mysql://10.0.0.5:3306/shop", "1.15"];
  const copy = { sql: "INSERT INTO sink SELECT * FROM source;" };
  const relay = { sql: "INSERT INTO relayed SELECT * FROM feed;" };
  const feed = { region: "eu-de", channel: "ids", encode: "csv" } as const;
  const relayed = { columns: columns("INT"), options: { type: "smn", region: "eu-de" } };

  const { stack, emulator } = await emulatedStack({
    program() {
      new dli.spark.Table("orders", {
        using: "jdbc",
        options: {
          DBTABLE: "shop.orders",
          Driver: "com.mysql.jdbc.Driver",
          URL: url,
          PasswdAuth: "a",
          encryption: true,
        },
      });
      new dli.spark.Table("cache", { using: "REDIS", columns: columns("integer"), options: { host: "h", port: 6379 } });
      const tables = [
        new dli.flink.Table("source", {
          flinkVersion,
          columns: columns("decimal"),
          options: { "rows-per-second": 1, connector: "datagen" },
        }),
        new dli.flink.Table("sink", {
          flinkVersion,
          columns: columns("NUMERIC"),
          options: { "table-name": "ids", url, driver: "com.mysql.jdbc.Driver", connector: "jdbc" },
        }),
      ];
      new dli.FlinkJob("copy", { ...copy, tables });
      const options = { FIELD_DELIMITER: ",", ...feed, type: "dis" };
      const source = new dli.stream.Source("feed", { columns: columns("INTEGER"), options });
      new dli.FlinkJob("relay", { ...relay, tables: [source, new dli.stream.Sink("relayed", relayed)] });
    },
  });
  await stack.up();
  emulator.clearLogs();

  stack.program = () => {
    new dli.spark.RdsTable("orders", { url, dbTable: "shop.orders", passwdAuth: "a" });
    new dli.spark.Table("cache", { using: "redis", columns: columns("INT"), options: { PORT: "6379", host: "h" } });
    const decimal = { flinkVersion, columns: columns("DECIMAL(10, 0)") };
    const tables = [
      new dli.flink.JdbcTable("sink", { ...decimal, url, driver: "com.mysql.jdbc.Driver", tableName: "ids" }),
      new dli.flink.Table("source", { ...decimal, options: { connector: "datagen", "rows-per-second": "1" } }),
    ];
    new dli.FlinkJob("copy", { ...copy, tables });
    const source = new dli.stream.DisSource("feed", { columns: columns("INT"), ...feed, fieldDelimiter: "," });
    new dli.FlinkJob("relay", { ...relay, tables: [new dli.stream.Sink("relayed", relayed), source] });
  };
  expect((await stack.up()).changes).toEqual({ same: 9 });
  expect((await stack.up({ refresh: true })).changes).toEqual({ same: 9 });
  expect(writes(emulator)).toEqual([]);
});

test("name and database are known in a preview, and still carry the dependency", async () => {
  const { stack, emulator } = await emulatedStack({
    program() {
      const sales = new dli.Database("sales");
      const login = new dli.DatasourceAuth("login", { type: "passwd", username: "app", password: PASSWORD });
      const source = { url: "jdbc:mysql://10.0.0.5:3306", dbTable: "shop.orders", passwdAuth: login.name };
      const orders = new dli.spark.RdsTable("orders", { ...source, database: sales.name });
      const name = pulumi.interpolate`${orders.name}_copy`;
      new dli.spark.RdsTable("copy", { ...source, database: orders.database, name });
    },
  });
  const preview = sectionOf((await stack.preview()).output, "copy");
  expect(preview).toContain("CREATE TABLE `sales`.`orders_copy`");
  expect(preview).toContain("'passwdauth' = 'login'");

  // A table that did not wait would find no database.
  void emulator.before({ statement: "CREATE DATABASE" }, () => new Promise((resolve) => setTimeout(resolve, 500)));
  await stack.up();
  const { sales, login, orders, copy } = await stack.resources();
  expect(orders.dependencies.sort()).toEqual([sales.urn, login.urn].sort());
  expect(copy.dependencies).toContain(orders.urn);
  expect(tableNames(emulator)).toEqual(["sales.orders", "sales.orders_copy"]);
});

test("ignoreChanges keeps a Spark table's argument and a job's tables, while other changes go ahead", async () => {
  const program = (size: number, batchSize: number) => () => {
    const source = { url: "jdbc:mysql://10.0.0.5:3306", dbTable: "shop.orders", passwdAuth: "login" };
    const ignoring = { ignoreChanges: ["fetchSize"] };
    new dli.spark.RdsTable("kept", { ...source, fetchSize: size }, ignoring);
    new dli.spark.RdsTable("partly", { ...source, fetchSize: size, batchSize }, ignoring);
    const ticks = new dli.flink.Table("ticks", {
      flinkVersion: "1.15",
      columns: [{ name: "id", type: "INT" }],
      options: { connector: "datagen", "rows-per-second": size },
    });
    new dli.FlinkJob("count", { tables: [ticks], sql: "SELECT * FROM ticks;" }, { ignoreChanges: ["tables"] });
  };
  const { stack, emulator } = await emulatedStack({ program: program(1, 1) });
  await stack.up();
  const job = emulator.job("count");

  stack.program = program(2, 2);
  const { output } = await stack.up();
  expect(changedLines(output, "kept")).toEqual([]);
  expect(emulator.table("kept")?.options.fetchsize).toBe("1");
  expect(emulator.table("partly")?.options).toMatchObject({ fetchsize: "1", batchsize: "2" });
  expect(emulator.job("count")).toEqual(job);
});
