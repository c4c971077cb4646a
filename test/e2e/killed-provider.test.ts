import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as dli from "pulumi-dli";
import type { Match } from "pulumi-dli/emulator";
import { failureOf } from "../support/stack";
import { emulatedStack, tableNames } from "./emulated-stack";

/** The REST client, which first says which process it runs in. */
const CLIENT = `exports.createClient = (settings, builtIn) => {
  require("node:fs").writeFileSync(__dirname + "/provider.pid", String(process.pid));
  return builtIn.rest(settings);
};`;

const GRANTS = [
  { user: "analyst", privileges: ["SELECT"] },
  { user: "auditor", column: "amount", privileges: ["SELECT"] },
];

/** Each table is named for the last step of its swap that DLI carries out before the provider dies. */
const TABLES: Record<string, Match> = {
  staged: { statement: /^CREATE TABLE `sales`.`staged_/ },
  dropped: { statement: "DROP TABLE IF EXISTS `sales`.`dropped`" },
  created: { statement: /^CREATE TABLE `sales`.`created`/ },
  cleared: { statement: "DROP TABLE IF EXISTS `sales`.`cleared_" },
};

const program = (size: number) => () => {
  const { name: database } = new dli.Database("sales");
  for (const name of Object.keys(TABLES)) {
    const source = { url: "jdbc:mysql://10.0.0.5:3306", dbTable: "shop.orders", passwdAuth: "login" };
    new dli.spark.RdsTable(name, { ...source, database, fetchSize: size });
  }
  new dli.FlinkJob("stopped", { flinkVersion: "1.15", sql: `SELECT ${size};` });
};

/** Deploys with the size 1, and kills the provider on its way to 2. */
async function interruptedStack() {
  const { stack, emulator } = await emulatedStack({ program: program(1) });
  writeFileSync(join(stack.folder, "client.cjs"), CLIENT);
  stack.env.DLI_CLIENT = join(stack.folder, "client.cjs");
  await stack.removeConfig("dli:client");
  await stack.up();
  for (const name of Object.keys(TABLES)) GRANTS.forEach((grant) => emulator.grant(`sales.${name}`, grant));

  // No reply is let through, so that one kill finds every swap at its own point.
  const points = [...Object.values(TABLES), { request: "streaming/jobs/stop" }];
  const unanswered = (point: Match) =>
    new Promise((reached) => void emulator.after(point, () => new Promise(() => reached(point))));
  const allReached = Promise.all(points.map(unanswered));
  stack.program = program(2);
  const failure = failureOf(stack.up({ parallel: 16 }));
  await Promise.race([allReached, failure.then((output) => Promise.reject(new Error(output)))]);
  process.kill(Number(readFileSync(join(stack.folder, "provider.pid"), "utf8")), "SIGKILL");
  await failure;

  expect(emulator.table("sales.dropped")).toBeUndefined();
  expect(emulator.table("sales.created")?.grants).toEqual([]);
  expect(emulator.job("stopped")?.status).toBe("job_cancel_success");
  return { stack, emulator };
}

describe("after the provider is killed in the middle of its changes", () => {
  test.each([
    ["without a refresh", false],
    ["with a refresh", true],
  ])("up %s finishes them, with the grants intact and no staging table", async (_, refresh) => {
    const { stack, emulator } = await interruptedStack();
    await stack.up({ refresh });

    for (const name of Object.keys(TABLES)) {
      expect(emulator.table(`sales.${name}`)).toMatchObject({
        name,
        options: { fetchsize: "2" },
        grants: GRANTS,
      });
    }
    expect(emulator.job("stopped")).toMatchObject({ script: "SELECT 2;", status: "job_running" });
    expect(tableNames(emulator)).toEqual(["sales.cleared", "sales.created", "sales.dropped", "sales.staged"]);
    expect((await stack.preview({ refresh: true })).changes).toEqual({ same: 7 });
  });

  test("destroy leaves nothing behind", async () => {
    const { stack, emulator } = await interruptedStack();
    await stack.destroy();
    expect([emulator.tables(), emulator.jobs()]).toEqual([[], []]);
    expect(emulator.databases().map(({ name }) => name)).toEqual(["default"]);
  });
});
