import type { CustomResourceOptions } from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import { failureOf } from "../support/stack";
import { addRows, DAY, PIER, rowsIn } from "../support/stored-tables";
import { emulatedStack } from "./emulated-stack";

const table = { database: "default", columns: [PIER, DAY], format: "orc" } as const;

test("no way to replace a managed table deletes its rows", async () => {
  const program =
    (opts: CustomResourceOptions, args = {}) =>
    () =>
      void new dli.spark.ManagedTable("landings", { ...table, ...args }, opts);
  const { stack, emulator } = await emulatedStack({ program: program({ deleteBeforeReplace: true }) });
  await stack.up();
  addRows(emulator, "landings");
  const { urn } = (await stack.resources()).landings;
  expect(await failureOf(stack.up({ replace: [urn] }))).toContain("deletes its rows");

  // The run that replaces it is the first to say deleteRows, so that has not been deployed.
  stack.program = program({ deleteBeforeReplace: true, replaceOnChanges: ["deleteRows"] }, { deleteRows: true });
  expect(await failureOf(stack.up())).toContain("deletes its rows");
  expect(rowsIn(emulator)).toHaveLength(1);
});

test("a table whose name another one wants is not forgotten when that rename fails", async () => {
  const obs = { ...table, path: "obs://harbour/old" };
  const { stack, emulator } = await emulatedStack({
    program() {
      new dli.spark.ObsTable("old", { ...obs, name: "landings" });
      new dli.spark.ManagedTable("next", table);
    },
  });
  await stack.up();
  stack.program = () => void new dli.spark.ManagedTable("next", { ...table, name: "landings" });
  expect(await failureOf(stack.up({ continueOnError: true }))).toContain("default.landings already exists");
  await stack.up();
  expect(emulator.tables().map(({ name, kind }) => [name, kind])).toEqual([["landings", "managed"]]);
});
