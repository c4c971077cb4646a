/** `pulumi-dli/testing` beside the real CLI, and outside jest. */
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import { preview } from "pulumi-dli/testing";
import { checkout } from "../../scripts/local-stack";
import { nodeFolder, SDKS, unpackInto } from "../support/installs";
import { run } from "../support/run-command";
import { createStack, failureOf, temporaryFolder } from "../support/stack";

const config = { "dli:client": "emulator", "dli:queue": "etl", "dli:flinkVersion": "1.15", password: "made-up-8140" };
const columns = [{ name: "ride", type: "STRING" }];

function depot() {
  const parent = new pulumi.ComponentResource("bikes:index:Depot", "depot", {}, { transforms: [suffix("_parent")] });
  const database = new dli.Database("fleet", {}, { replaceOnChanges: ["*"] });
  new dli.spark.RdsTable("stations", {
    database: database.name,
    url: "jdbc:mysql://db.example:3306",
    dbTable: pulumi.interpolate`fleet.${database.id}`,
    passwdAuth: "fleet_login",
  });
  const login = { username: "app", password: new pulumi.Config().requireSecret("password") };
  const jdbc = { columns, url: "jdbc:mysql://db.example:3306/fleet", tableName: "rides", ...login };
  const rides = new dli.flink.JdbcTable("rides", jdbc, { parent, transforms: [suffix("_own")] });
  const log = new dli.flink.PrintTable("log", { columns, printIdentifier: database.queue });
  new dli.flink.PrintTable("echo", { columns, printIdentifier: log.ddl });
  new dli.flink.PrintTable("leak", { columns, printIdentifier: (rides as any).password });
  const spare = new dli.flink.PrintTable(
    "spare",
    { columns },
    { transformations: [({ props, opts }) => ({ props: { ...props, printIdentifier: pulumi.secret("x1") }, opts })] },
  );
  new dli.FlinkJob("copy", { tables: [rides, log, spare], sql: "INSERT INTO log SELECT ride FROM rides" });
  pulumi.log.warn("The depot closes at six.");
}

function suffix(text: string): pulumi.ResourceTransform {
  return ({ props, opts }) =>
    props.tableName ? { props: { ...props, tableName: props.tableName + text }, opts } : undefined;
}

test("a preview has the warnings and the SQL of a real one", async () => {
  const program = () => (pulumi.runtime.registerResourceTransform(suffix("_stack")), depot());
  const sql: Record<string, string> = {};
  const real = await createStack({ program, config });
  const { output } = await real.preview({
    onEvent({ resourcePreEvent }) {
      const { urn = "", new: state } = resourcePreEvent?.metadata ?? {};
      const text = state?.inputs.ddl ?? state?.inputs.script;
      if (text) sql[urn.split("::").at(-1)!] = text;
    },
  });
  const stack = await preview(program, { config });

  expect(Object.keys(sql).sort()).toEqual(["copy", "echo", "leak", "log", "rides", "spare", "stations"]);
  for (const [name, text] of Object.entries(sql)) expect(stack.sql(name)).toBe(text);
  expect(sql.copy).toContain("rides_own_parent_stack");
  expect(sql.stations).toContain("[unknown]");
  const warnings = new Set([...output.matchAll(/warning: (?!using pulumi-)(.*)/g)].map(([, text]) => text.trim()));
  expect(stack.warnings.toSorted()).toEqual([...warnings].sort());
  expect([stack.errors, warnings.size]).toEqual([[], 3]);
});

test("a preview has the errors of a real one", async () => {
  const program = () => {
    const log = new dli.flink.PrintTable("log", { columns });
    new dli.FlinkJob("copy", { tables: [log], sql: "INSERT INTO log SELECT ride FROM rides", cuNumber: -1 } as never);
  };
  const output = await failureOf((await createStack({ program, config })).preview());
  const errors = new Set([...output.matchAll(/error: (.* has a problem: .*)/g)].map(([, text]) => text.trim()));
  expect((await preview(program, { config })).errors).toEqual([...errors]);
  expect(errors.size).toBeGreaterThan(0);
});

test.each(SDKS)("the packed package previews in Node's test runner, with @pulumi/pulumi $version", async (sdk) => {
  const project = temporaryFolder();
  cpSync(join(checkout, "test/fixtures/tested-program"), project, { recursive: true });
  await unpackInto(project, sdk);
  const files = readdirSync(project);

  const output = await run(project, join(await nodeFolder(sdk), "node"), [
    "--test",
    "--test-reporter=tap",
    "previews.js",
  ]);
  expect(output).toContain("# pass 5");
  expect(output).not.toMatch(/warning/i);
  expect(readdirSync(project)).toEqual(files);
});
