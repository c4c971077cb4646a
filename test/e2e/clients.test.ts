import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as dli from "pulumi-dli";
import { startEmulator } from "pulumi-dli/emulator";
import { createStack } from "../support/stack";
import { emulatedStack, tableNames } from "./emulated-stack";

function program() {
  const source = { url: "jdbc:mysql://10.0.0.5:3306", user: "app", password: "heron-2209" };
  new dli.spark.RdsTable("orders", { ...source, dbTable: "shop.orders" });
  new dli.spark.RdsTable("returns", { ...source, dbTable: "shop.returns" });
}

test("the embedded emulator says so once a run, and keeps its catalog between runs", async () => {
  const stack = await createStack({
    program,
    config: { "dli:queue": "etl", "dli:database": "default" },
    env: { DLI_CLIENT: "emulator" },
  });
  expect((await stack.up()).output.match(/Using the DLI emulator/g)).toHaveLength(1);

  const emulator = await startEmulator({ stateFile: stack.emulatorState, listen: false });
  expect(tableNames(emulator)).toEqual(["default.orders", "default.returns"]);
  emulator.sql("DROP TABLE returns");
  await emulator.close();
  expect((await stack.refresh()).changes).toEqual({ same: 2, delete: 1 });
});

test("dli:client loads the user's own client, by a path from the program's directory", async () => {
  const { stack, emulator } = await emulatedStack({
    program,
    config: { "dli:client": "./dist/examples/custom-client/client.js" },
  });
  const log = (stack.env.AUDIT_LOG = join(stack.folder, "audit.jsonl"));

  await stack.up();
  expect(tableNames(emulator)).toEqual(["default.orders", "default.returns"]);
  await stack.destroy();
  expect(tableNames(emulator)).toEqual([]);

  const lines = readFileSync(log, "utf8").trim().split("\n");
  expect(lines.map((line) => JSON.parse(line).action).sort()).toEqual([
    "CREATE TABLE `default`.`orders`",
    "CREATE TABLE `default`.`returns`",
    "DROP TABLE IF EXISTS `default`.`orders`",
    "DROP TABLE IF EXISTS `default`.`returns`",
  ]);
});
