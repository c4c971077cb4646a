import * as pulumi from "@pulumi/pulumi";
import { execFile } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import * as dli from "pulumi-dli";
import { startEmulator, type Emulator } from "pulumi-dli/emulator";
import { checkout } from "../../scripts/local-stack";
import { createStack, temporaryFolder } from "../support/stack";
import { runProgram } from "../unit/importer/harness";

const node = (args: string[], options = {}) => promisify(execFile)(process.execPath, args, options);
const call = () => ({ deadline: Date.now() + 60_000, waiting() {} });

const URL = "jdbc:mysql://10.0.0.5:3306";
const SCRIPT = `-- Prices every order\r
CREATE FUNCTION rounded AS 'shop.Rounded';\r
create table prices (id INT PRIMARY KEY, price DOUBLE) with (\r
  'connector' = 'jdbc', 'url' = '${URL}/shop', 'table-name' = 'prices', -- Kept by the shop\r
  'username' = 'app', 'password' = 'first-secret');\r
CREATE TABLE \`out\` (id INT, price DOUBLE) WITH ("connector" = "print");;\r
CREATE TABLE archive WITH ('password' = 'second-secret') LIKE prices;\r
DROP TABLE IF EXISTS ticks; CREATE TABLE ticks (id INT) WITH ('connector' = 'datagen');\r
CREATE TEMPORARY TABLE scratch (id INT) WITH ('connector' = 'blackhole');\r
INSERT INTO \`out\`\u00a0SELECT id, rounded(price) FROM prices`;

async function populate(emulator: Emulator) {
  emulator.sql("CREATE DATABASE shop");
  emulator.sql("CREATE TABLE shop.managed (id INT) STORED AS ORC");
  emulator.sql("CREATE VIEW shop.latest AS SELECT max(id) AS id FROM shop.managed");
  emulator.sql(`CREATE TABLE shop.orders USING JDBC OPTIONS (url '${URL}', driver 'com.mysql.jdbc.Driver',
    dbtable 'shop.orders', user 'app', password 'third-secret')`);
  emulator.sql(`CREATE TABLE shop.readings (site STRING, kwh DOUBLE COMMENT 'it\\'s daily') USING HBASE
    OPTIONS (ZKHost '10.0.0.6:2181', TableName 'READINGS', RowKey 'site', Cols 'kwh:CF1.C1')`);
  const client = emulator.client();
  const settings = { run_mode: "exclusive_cluster", queue_name: "streams", flink_version: "1.15", cu_number: 4 };
  const id = await client.createJob({ name: "pricing", sql_body: SCRIPT, ...settings }, call());
  await client.runJob(id, { resumeSavepoint: false }, call());
  while ((await client.getJob(id, call()))?.status !== "job_running");
}

/** As a user's project would, with nothing unused allowed. */
async function typeCheck(code: string) {
  const cwd = temporaryFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(checkout, join(cwd, "node_modules/pulumi-dli"));
  symlinkSync(join(checkout, "node_modules/@pulumi"), join(cwd, "node_modules/@pulumi"));
  writeFileSync(join(cwd, "index.ts"), code);
  const flags = "--noEmit --strict --noUnusedLocals --skipLibCheck --module node16 --target es2022".split(" ");
  await node([require.resolve("typescript/bin/tsc"), ...flags, "index.ts"], { cwd });
}

test.each([
  ["shows every value", {}, {}],
  ["masks values and has no option rows", { optionRows: false, maskScripts: true }, { ordersUrl: URL }],
])("what is imported from a DLI that %s is adopted untouched", async (_, switches, masked) => {
  const emulator = await startEmulator(switches);
  try {
    await populate(emulator);
    const { config } = emulator;
    const env = {
      DLI_ENDPOINT: emulator.url,
      HW_PROJECT_ID: config["dli:projectId"],
      HW_ACCESS_KEY: config["dli:accessKey"],
      HW_SECRET_KEY: config["dli:secretKey"],
    };
    const flags = ["--database", "shop", "--queue", "etl", "--job", "pricing"];
    const { stdout, stderr } = await node([join(checkout, "dist/provider/cli/main.js"), "import", ...flags], { env });
    const secrets = {
      ...masked,
      ordersPassword: "third-secret",
      pricesPassword: "first-secret",
      pricingPassword: "second-secret",
    };
    expect(Array.from(stderr.matchAll(/--secret (\w+)/g), ([, key]) => key).sort()).toEqual(
      Object.keys(secrets).sort(),
    );
    expect(stdout + stderr).not.toMatch(/\w-secret|\*\*\*/);
    await typeCheck(stdout);

    const stack = await createStack({
      config: { ...config, ...Object.fromEntries(Object.entries(secrets).map(([key, secret]) => [key, { secret }])) },
      program: () => runProgram(stdout, (name) => (name === "pulumi-dli" ? dli : pulumi)),
    });
    const job = emulator.job("pricing");
    emulator.clearLogs();
    expect((await stack.up()).changes).toEqual({ create: 8 });

    const writes = emulator
      .statements()
      .filter(({ sql, status }) => status !== "FAILED" && !/^(?:SHOW|DESCRIBE)/.test(sql));
    expect(
      writes.filter(({ sql }) => !/^CREATE TABLE IF NOT EXISTS|SET TBLPROPERTIES \('pulumi.owner'/.test(sql)),
    ).toEqual([]);
    expect(emulator.requests().filter(({ method, path }) => method !== "GET" && path.includes("streaming"))).toEqual(
      [],
    );
    expect(emulator.job("pricing")).toEqual(job);
    expect((await stack.refresh()).changes).toEqual({ same: 8 });
    expect((await stack.preview()).changes).toEqual({ same: 8 });
    expect(stack.transcript() + stack.storedState()).not.toMatch(/(first|second|third)-secret/);
  } finally {
    await emulator.close();
  }
});

test("jobs and views whose tables are in another file compile, and are deployed without a warning", async () => {
  const cwd = temporaryFolder();
  const files = {
    "heavy.sql": "INSERT INTO shown SELECT * FROM heavy;",
    "reports.sql": `CREATE VIEW desk.top (best) AS SELECT max(n) FROM desk.daily;
      CREATE VIEW desk.daily AS SELECT count(*) AS n FROM scans GROUP BY day; CREATE DATABASE desk;
      CREATE TABLE scans (id INT, day DATE) USING csv OPTIONS (path 'obs://b/scans', header true) PARTITIONED BY (day);`,
    "all.sql": "INSERT INTO shown SELECT * FROM parcels;",
    "tables.sql": `DROP TABLE IF EXISTS parcels;
      CREATE TABLE parcels (id INT PRIMARY KEY, grams INT) WITH ('connector' = 'datagen');
      CREATE TEMPORARY TABLE shown (id INT, grams INT) WITH ('connector' = 'print');
      CREATE VIEW heavy AS SELECT * FROM parcels WHERE grams > 900;`,
  };
  for (const [name, sql] of Object.entries(files)) writeFileSync(join(cwd, name), sql);
  const command = [join(checkout, "dist/provider/cli/main.js"), "import", "--queue", "streams", ...Object.keys(files)];
  const { stdout } = await node(command, { cwd });
  await typeCheck(stdout);

  const emulator = await startEmulator();
  try {
    const stack = await createStack({
      config: { ...emulator.config, "dli:database": "default" },
      program: () => runProgram(stdout, (name) => (name === "pulumi-dli" ? dli : pulumi)),
    });
    expect((await stack.preview()).output).not.toContain("warning");
    expect((await stack.up()).changes).toEqual({ create: 9 });
    expect(emulator.job("heavy")?.script).toMatch(/TABLE `parcels`[^]*TABLE `shown`[^]*VIEW heavy[^]*INSERT/);
  } finally {
    await emulator.close();
  }
});
