import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import { failureOf } from "../support/stack";
import { emulatedStack, occurrences, writes } from "./emulated-stack";

const COPY = "INSERT INTO totals SELECT riders FROM turnstile;";

function program({ password = "Zq1-heron", ...args }: Record<string, any> = {}, options = {}) {
  const shape = { flinkVersion: "1.15", columns: [{ name: "riders", type: "BIGINT" }] };
  const login = { url: "jdbc:mysql://db.example/metro", tableName: "totals", username: "app", password };
  const tables = [
    new dli.flink.DataGenTable("turnstile", shape),
    new dli.flink.JdbcTable("totals", { ...shape, ...login }),
  ];
  const storage = { savepoint: true, obsBucket: "metro", executionAgencyUrn: "writer" };
  new dli.FlinkJob("riders", { name: "riders-v2", tables, sql: COPY, ...storage, ...args }, options);
}

const NEW_LOGIC = COPY.replace(";", " WHERE riders > 0;");

test("a plain preview says once what a job's edit means, and up does that", async () => {
  const { stack, emulator } = await emulatedStack({ program });
  await stack.up();

  stack.program = () => program({ password: pulumi.secret("Zq2-egret"), tags: { line: "U3" } });
  const text = `FlinkJob "riders": The job will restart and resume from a savepoint, because of a change of tables.totals.password.`;
  expect(occurrences((await stack.preview({ diff: false })).output, text)).toBe(1);
  await stack.up();
  expect(emulator.jobs()).toMatchObject([{ resumed: true, fields: { tags: [{ key: "line", value: "U3" }] } }]);

  // The state now holds the arguments that the savepoint belongs to, a password among them.
  stack.program = () => program({ password: "Zq3-crane", sql: NEW_LOGIC, running: false });
  await stack.up();
  await stack.refresh();
  expect(stack.storedState() + stack.transcript()).not.toMatch(/Zq\d-/);

  stack.program = () => program({ password: "Zq3-crane", sql: `-- Since May.\n${COPY}` });
  await stack.up();
  expect(emulator.job("riders-v2")).toMatchObject({ status: "job_running", freshStarts: 1 });
  expect((await stack.up({ refresh: true })).changes).toEqual({ same: 4 });
});

test("protectState refuses a loss, also by a crash or a forced replacement, but no refresh and no destroy", async () => {
  const { stack, emulator } = await emulatedStack({ program: () => program({ protectState: true }) });
  await stack.up();
  emulator.clearLogs();

  stack.program = () => program({ protectState: true, sql: NEW_LOGIC });
  expect(await failureOf(stack.preview({ diff: false }))).toMatch(
    /lose its state, because of a change of sql\..*set protectState to false/,
  );
  stack.program = () => program({ protectState: true }, { deleteBeforeReplace: true });
  const replace = [(await stack.resources()).riders.urn];
  expect(await failureOf(stack.up({ replace }))).toContain("Its replacement would lose its state");
  expect(writes(emulator)).toEqual([]);

  emulator.crashJob("riders-v2");
  expect((await stack.refresh()).output).not.toContain("lose its state");
  expect(await failureOf(stack.preview({ diff: false }))).toContain("It has crashed");
  await stack.destroy();
  expect(emulator.jobs()).toEqual([]);
});
