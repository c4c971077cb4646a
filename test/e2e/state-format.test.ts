/** Every release must open the state of every earlier one. Once a format is released, its fixture never changes. */
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as dli from "pulumi-dli";
import { failureOf, temporaryFolder } from "../support/stack";
import { emulatedStack, tableNames } from "./emulated-stack";
import { shop } from "./shop";

const STATE = join(__dirname, "../fixtures/stack-format-1.json");
const CATALOG = join(__dirname, "../fixtures/stack-format-1.emulator.json");

/** Stands for the emulator's address, which is new in each run. */
const ENDPOINT = "http://127.0.0.1:0";

const config = { dbPassword: { secret: "kestrel-4471" } };

const program = (host: string) => () => {
  shop()();
  const columns = [{ name: "id", type: "INT" }];
  new dli.spark.Table("adopted", { using: "REDIS", columns, options: { host: "10.0.0.8" }, adopt: true });
  new dli.spark.Table("stranded", { using: "REDIS", columns, options: { host } });
};

async function openStack(stateFile: string) {
  const opened = await emulatedStack({ program: program("10.0.0.2"), config }, { stateFile });
  await opened.stack.removeConfig("dli:emulatorState");
  return opened;
}

async function importedStack(edit = (state: string) => state) {
  const catalog = join(temporaryFolder(), "emulator.json");
  copyFileSync(CATALOG, catalog);
  const { stack, emulator } = await openStack(catalog);
  await stack.automation.importStack(JSON.parse(edit(readFileSync(STATE, "utf8").replaceAll(ENDPOINT, emulator.url))));
  return { stack, emulator };
}

/** Deploys, fails in the middle of a change, and exports the result without anything of this machine. */
async function recordFixtures() {
  const catalog = join(temporaryFolder(), "emulator.json");
  const { stack, emulator } = await openStack(catalog);
  emulator.sql("CREATE TABLE adopted (id INT) USING REDIS OPTIONS (host '10.0.0.8')");
  stack.program = program("10.0.0.1");
  await stack.up();

  emulator.grant("stranded", { user: "analyst", privileges: ["SELECT"] });
  emulator.inject({ kind: "refusal", statement: /^CREATE TABLE `default`.`stranded`/, times: Infinity });
  stack.program = program("10.0.0.2");
  await failureOf(stack.up({ continueOnError: true }));

  const portable = (key: string, value: unknown) =>
    ["sourcePosition", "stackTrace"].includes(key) ? undefined : value;
  const state = JSON.stringify(await stack.automation.exportStack(), portable, 2);
  writeFileSync(STATE, `${state.replaceAll(emulator.url, ENDPOINT)}\n`);
  writeFileSync(CATALOG, readFileSync(catalog));
}

if (process.env.RECORD_FIXTURES) beforeAll(recordFixtures);

test("a state of format 1 refreshes to no drift, has only its pending change left, and is destroyed", async () => {
  const { stack, emulator } = await importedStack();
  const before = await stack.resources();
  expect(Object.keys(before)).toHaveLength(14);
  expect(before.adopted.outputs.adopt).toBe(true);
  expect(before.stranded.outputs.pending).toBeDefined();

  await stack.refresh();
  for (const [name, { outputs }] of Object.entries(await stack.resources())) {
    expect([name, outputs.ddl, outputs.script]).toEqual([name, before[name].outputs.ddl, before[name].outputs.script]);
  }
  const { output, changes } = await stack.preview();
  expect(changes).toEqual({ update: 1, same: 14 });
  expect(output).toContain("[id=default.stranded]");

  await stack.destroy();
  expect([emulator.tables(), emulator.jobs(), emulator.auths()]).toEqual([[], [], []]);
  expect(emulator.databases().map(({ name }) => name)).toEqual(["default"]);
});

test("a change that was left pending in format 1 is finished, grants included", async () => {
  const { stack, emulator } = await importedStack();
  expect((await stack.up()).changes).toEqual({ update: 1, same: 14 });
  expect(emulator.table("stranded")).toMatchObject({ options: { host: "10.0.0.2" }, grants: [{ user: "analyst" }] });
  expect(tableNames(emulator).join()).not.toContain("staging");
});

test("a newer format is refused with the remedy, and nothing is sent or forgotten", async () => {
  const { stack, emulator } = await importedStack((state) => state.replaceAll('"format": 1', '"format": 999'));
  for (const operation of [stack.up, stack.refresh, stack.destroy]) {
    expect(await failureOf(operation())).toMatch(/format 999.*Upgrade pulumi-dli/);
  }
  expect(Object.keys(await stack.resources())).toHaveLength(14);
  expect(emulator.requests()).toEqual([]);
});
