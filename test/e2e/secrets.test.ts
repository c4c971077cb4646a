import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import type { Emulator } from "pulumi-dli/emulator";
import { failureOf, type TestStack } from "../support/stack";
import { changedLines, emulatedStack } from "./emulated-stack";

/** Every marker starts and ends with a word that this finds, and no escaping or change of case hides a word. */
const MARKER = /zq\w+/gi;

const plain = (place: string) => `Zq${place}`;
const awkward = (place: string) => `Zq${place} it's "\${x}" \\ é%;\`Zq${place}End`;

const KEYS = { accessKey: plain("AccessKey"), secretKey: plain("SecretKey") };
const columns = [{ name: "id", type: "INT" }];
const mysql = { url: "jdbc:mysql://10.0.0.5:3306/shop", dbTable: "shop.orders" };

/** Only what the provider cannot recognise is passed as a Pulumi secret. */
const program = (version: string) => () => {
  const password = (place: string) => awkward(place + version);
  const word = (place: string) => plain(place + version);

  new dli.DatasourceAuth("login", { type: "passwd", username: "app", password: password("Auth") });
  new dli.spark.RdsTable("by_argument", { ...mysql, user: "app", password: password("Argument") });
  new dli.spark.RdsTable("by_url", { ...mysql, url: `${mysql.url}?user=app&password=${word("Url")}` });
  new dli.spark.Table("by_option", { using: "REDIS", columns, options: { host: "h", password: password("Option") } });
  new dli.spark.RdsTable("by_choice", {
    ...mysql,
    passwdAuth: "login",
    dbTable: pulumi.secret(`shop.${word("Chosen")}`),
    comment: pulumi.secret(password("Comment")),
    options: pulumi.secret({ sessionInitStatement: password("Object") }),
  });
  new dli.spark.CssTable("by_column", {
    columns: [{ name: pulumi.secret(word("Column")), type: "INT" }],
    nodes: ["10.0.0.7:9200", pulumi.secret(`${word("Host")}:9200`)],
    resource: "/people",
  });

  const sink = new dli.flink.JdbcTable("sink", {
    flinkVersion: "1.15",
    columns,
    url: mysql.url,
    tableName: pulumi.secret(word("FlinkChosen")),
    username: "app",
    password: Promise.resolve(password("Flink")),
  });
  new dli.FlinkJob("by_table", { tables: [sink], sql: "INSERT INTO sink VALUES (1);" });
  const stream = new dli.stream.RdsSink("ids", {
    columns,
    dbUrl: "mysql://10.0.0.5:3306/shop",
    tableName: "ids",
    username: "app",
    password: pulumi.output(password("Stream")),
  });
  new dli.FlinkJob("by_stream", { tables: [stream], sql: "INSERT INTO ids SELECT 1;" });
  new dli.FlinkJob("by_sql", {
    flinkVersion: "1.15",
    sql: `CREATE TABLE t (id INT) WITH ('connector' = 'jdbc', 'password' = '${word("Sql")}'); SELECT * FROM t;`,
  });
  new dli.FlinkJob("by_secret_sql", { flinkVersion: "1.15", sql: pulumi.secret(`SELECT '${word("SecretSql")}';`) });
};

const PLACES = "Auth Argument Url Option Chosen Comment Object Column Host FlinkChosen Flink Stream Sql SecretSql";

function leaks(stack: TestStack) {
  // Ciphertext, its salt and the folder's name are random, and could spell a marker.
  const text = (stack.transcript() + stack.storedState())
    .replace(/"(ciphertext|salt)": ?"[^"]*"/g, "")
    .replaceAll(stack.folder, "");
  return text.match(new RegExp(`.{0,60}${MARKER.source}`, "gi")) ?? [];
}

describe("a marker in every place where a secret can enter, while DLI's errors echo statements", () => {
  let stack: TestStack;
  let emulator: Emulator;

  function expectInDli(version: string) {
    const held = JSON.stringify([emulator.auths(), emulator.tables(), emulator.jobs()]).match(MARKER)!;
    const expected = PLACES.split(" ").map((place) => plain(place + version));
    expect(new Set(held.filter((marker) => !marker.endsWith("End")))).toEqual(new Set(expected));
    expect(emulator.table("by_argument")?.options.password).toBe(awkward(`Argument${version}`));
    expect(emulator.auth("login")?.fields.password).toBe(awkward(`Auth${version}`));
  }

  beforeAll(async () => {
    const config = { "dli:accessKey": { secret: KEYS.accessKey }, "dli:secretKey": { secret: KEYS.secretKey } };
    ({ stack, emulator } = await emulatedStack({ program: program("One"), config }, { ...KEYS, echoStatements: true }));
  });
  afterEach(() => {
    emulator.clearFaults();
    expect(leaks(stack)).toEqual([]);
  });

  test("shows in no preview, and in no error of a create", async () => {
    expect((await stack.preview()).output).toContain("'password' = '[secret]'");
    emulator.inject({ kind: "failed-job", statement: /^CREATE TABLE/, times: Infinity });
    emulator.inject({ kind: "failed-start", times: Infinity });
    const output = await failureOf(stack.up({ continueOnError: true }));
    expect(output).toMatch(/^CREATE TABLE `default`.`by_argument`$/m);
    expect(output).toMatch(/^CREATE SINK STREAM `ids` \($/m);
  });

  test("reaches DLI, and is only encrypted in the state", async () => {
    await stack.up();
    expectInDli("One");
    expect(JSON.stringify(await stack.export())).toContain(plain("ArgumentOne"));
  });

  test("is no drift, and a refresh leaves it encrypted", async () => {
    expect((await stack.refresh()).changes).toEqual({ same: 13 });
  });

  test("a rotation that fails half way prints neither value, and stores neither", async () => {
    stack.program = program("Two");
    expect((await stack.preview()).changes).toEqual({ update: 12, same: 1 });
    emulator.inject({ kind: "refusal", statement: /^CREATE TABLE `default`.`by_[a-z]+`/, times: Infinity });
    emulator.inject({ kind: "failed-start", times: Infinity });
    await failureOf(stack.up({ continueOnError: true }));
    const { by_argument, by_table } = await stack.resources();
    expect([by_argument.outputs.pending, by_table.outputs.pending]).toEqual([expect.anything(), expect.anything()]);
  });

  test("the next up completes the rotation", async () => {
    await stack.up({ refresh: true });
    expectInDli("Two");
  });

  test("a secret that was changed by hand is drift, and its new value is secret too", async () => {
    for (const { name, script } of emulator.jobs())
      emulator.editJob(name, { sql_body: script.replaceAll("Two", "Hand") });
    emulator.sql("DROP TABLE by_choice");
    emulator.sql(
      `CREATE TABLE by_choice USING JDBC OPTIONS (url '${mysql.url}', dbtable 'shop.ZqHand') COMMENT 'ZqHand'`,
    );
    expect((await stack.refresh()).changes).toEqual({ update: 5, same: 8 });
    expect(leaks(stack)).toEqual([]);
    await stack.up();
    expectInDli("Two");
  });

  test("shows in no destroy", async () => {
    await stack.destroy();
    expect([emulator.tables(), emulator.jobs(), emulator.auths()]).toEqual([[], [], []]);
  });
});

test("a password that is added by hand, to a table or a script, is drift that is never shown or stored plainly", async () => {
  const { stack, emulator } = await emulatedStack({
    program() {
      new dli.spark.RdsTable("orders", { ...mysql, passwdAuth: "login" });
      const sink = new dli.flink.JdbcTable("sink", { flinkVersion: "1.15", columns, url: mysql.url, tableName: "ids" });
      new dli.FlinkJob("copy", { tables: [sink], sql: "INSERT INTO sink VALUES (1);" });
    },
  });
  await stack.up();
  const [table, { script }] = [emulator.table("orders"), emulator.job("copy")!];

  emulator.sql("DROP TABLE orders");
  emulator.sql(`CREATE TABLE orders USING JDBC OPTIONS (
    url '${mysql.url}?password=ZqUrl', dbtable 'shop.orders', user 'app', password 'ZqTable\\'s ZqTableEnd')`);
  const login = "'username' = 'app', 'password' = 'ZqScript''s ZqScriptEnd',";
  const added = "CREATE TABLE extra (id INT) WITH ('connector' = 'redis', 'password' = 'ZqExtra');";
  emulator.editJob("copy", { sql_body: `${added}\n${script.replace("WITH (", `WITH (${login}`)}` });

  await stack.preview({ refresh: true });
  expect((await stack.refresh()).changes).toEqual({ update: 2, same: 2 });
  expect(leaks(stack)).toEqual([]);

  const { output } = await stack.up();
  expect(changedLines(output, "orders")).toContain("- password: [secret]");
  expect(changedLines(output, "copy")).toContain("- password: [secret]");
  expect([emulator.table("orders"), emulator.job("copy")?.script]).toEqual([table, script]);
  expect(leaks(stack)).toEqual([]);
});

test("a value that becomes a secret is an update that sends nothing, and leaves no plain copy in the state", async () => {
  const program = (wrap: (value: string) => pulumi.Input<string>) => () => {
    new dli.spark.RdsTable("orders", { ...mysql, passwdAuth: "login", dbTable: wrap("shop.ZqTable") });
    const options = { connector: "print", "print-identifier": wrap("ZqLabel") };
    const sink = new dli.flink.Table("sink", { flinkVersion: "1.15", columns, options });
    new dli.FlinkJob("copy", { tables: [sink], sql: "INSERT INTO sink VALUES (1);" });
  };
  const { stack, emulator } = await emulatedStack({ program: program((value) => value) });
  await stack.up();
  const job = emulator.job("copy");
  emulator.clearLogs();

  stack.program = program(pulumi.secret);
  expect((await stack.up()).changes).toEqual({ update: 3, same: 1 });
  expect([emulator.statements(), emulator.job("copy")]).toEqual([[], job]);
  expect(stack.storedState()).not.toMatch(/ZqTable|ZqLabel/);
});

test("a secret that ignoreChanges keeps stays secret once the program no longer has it", async () => {
  const program = (value: pulumi.Input<string>) => () => {
    new dli.spark.RdsTable("orders", { ...mysql, passwdAuth: "login", comment: value }, { ignoreChanges: ["comment"] });
    const options = { connector: "print", "print-identifier": value };
    const sink = new dli.flink.Table("sink", { flinkVersion: "1.15", columns, options });
    new dli.FlinkJob("copy", { tables: [sink], sql: "INSERT INTO sink VALUES (1);" }, { ignoreChanges: ["tables"] });
  };
  const { stack } = await emulatedStack({ program: () => program(pulumi.secret("ZqKept"))() });
  await stack.up();
  stack.program = program("ignored");
  await stack.up();
  expect(leaks(stack)).toEqual([]);
});

test("a secret that fails validation is not quoted, and a secret name does not become an id", async () => {
  const { stack, emulator } = await emulatedStack({
    program() {
      new dli.spark.RdsTable("orders", {
        url: "mysql://app:ZqUrl@10.0.0.5",
        dbTable: "shop.orders",
        isolationLevel: pulumi.secret("ZqLevel") as any,
        fetchSize: pulumi.secret("ZqSize") as any,
        pasword: "ZqMisspelt",
      } as any);
    },
  });
  expect(await failureOf(stack.preview())).toMatch(/isolationLevel/);

  stack.program = () => void new dli.spark.RdsTable("orders", { ...mysql, name: pulumi.secret("ZqName") });
  await stack.up();
  expect(emulator.table("ZqName")).toBeDefined();
  expect(leaks(stack)).toEqual([]);
});
