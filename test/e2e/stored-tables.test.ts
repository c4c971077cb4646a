import * as dli from "pulumi-dli";
import { failureOf } from "../support/stack";
import { addRows, DAY, PIER, rowsIn } from "../support/stored-tables";
import { emulatedStack } from "./emulated-stack";

const table = { database: "default", columns: [PIER, DAY], format: "orc" } as const;

test("a replacement deletes rows only where deleteRows is both deployed and declared", async () => {
  const program = (deleteRows: boolean) => () =>
    void new dli.spark.ManagedTable("landings", { ...table, deleteRows }, { deleteBeforeReplace: true });
  const { stack, emulator } = await emulatedStack({ program: program(false) });
  await stack.up();
  addRows(emulator, "landings");
  const replace = [(await stack.resources()).landings.urn];

  stack.program = program(true);
  expect(await failureOf(stack.up({ replace }))).toContain("deletes its rows");
  await stack.up();
  stack.program = program(false);
  expect(await failureOf(stack.up({ replace }))).toContain("deletes its rows");
  expect(rowsIn(emulator)).toHaveLength(1);

  stack.program = program(true);
  await stack.up({ replace });
  expect([emulator.tables().length, rowsIn(emulator)]).toEqual([1, []]);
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
