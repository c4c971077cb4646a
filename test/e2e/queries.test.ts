import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import { failureOf } from "../support/stack";
import { emulatedStack, occurrences, writes } from "./emulated-stack";

const COPY = "INSERT INTO shown\nSELECT knots FROM gusts;";

function program({ column = "knots", listsSink = true, ...args }: Record<string, any> = {}) {
  const shape = { flinkVersion: "1.15", columns: [{ name: column, type: "INT" }] };
  const [gusts, shown] = [new dli.flink.DataGenTable("gusts", shape), new dli.flink.PrintTable("shown", shape)];
  new dli.FlinkJob("wind", { name: "wind-v2", tables: listsSink ? [gusts, shown] : [gusts], sql: COPY, ...args });
}

test("a plain preview refuses a job's mistakes, and up leaves the running job alone", async () => {
  const { stack, emulator } = await emulatedStack({ program });
  await stack.up();
  emulator.clearLogs();

  stack.program = () => program({ column: "knot", listsSink: false });
  const output = await failureOf(stack.preview({ diff: false }));
  expect(output).toContain('sql, line 2, column 8: The column "knots" does not exist. Did you mean "knot"?');
  expect(output).toContain('The table "shown" is a resource of this program, but the job does not list it.');
  expect(output).toContain("wind");

  await failureOf(stack.up());
  expect(writes(emulator)).toEqual([]);
  expect(emulator.job("wind-v2")?.status).toBe("job_running");
});

test("a warning shows once in a plain preview, also of a replacement, and is not stored", async () => {
  const { stack } = await emulatedStack({ program: () => program({ savepoint: true }) });
  const text = 'warning: FlinkJob "wind": savepoint is on, but the job has no bucket';
  expect(occurrences((await stack.preview({ diff: false })).output, text)).toBe(1);
  await stack.up();
  expect(stack.storedState()).not.toMatch(/resourceName|otherTables/);

  const stream = () => new dli.stream.Temp("calm", { columns: [{ name: "knots", type: "INT" }] });
  stack.program = () => program({ savepoint: true, tables: [stream()], checkSql: false });
  const { output, changes } = await stack.preview({ diff: false });
  expect(changes.replace).toBe(1);
  expect(occurrences(output, text)).toBe(1);
});

test("a deployed job with a mistake gets a warning, which shows none of a secret sql", async () => {
  const sql = () => pulumi.secret(COPY.replace("knots", "zq_hidden"));
  const { stack } = await emulatedStack({ program: () => program({ sql: sql(), checkSql: false }) });
  await stack.up();
  // An earlier release deployed such a job without a check, and without this argument.
  const state = await stack.automation.exportStack();
  const { inputs, outputs } = state.deployment.resources.at(-1);
  delete inputs.checkSql;
  delete outputs.checkSql;
  await stack.automation.importStack(state);

  stack.program = () => program({ sql: sql() });
  const { output, changes } = await stack.up({ refresh: true });
  expect(changes).toEqual({ same: 4 });
  expect(output).toMatch(
    /warning: FlinkJob "wind": sql, line 2, column 8: A column does not exist\..* has not changed/,
  );

  stack.program = () => program({ sql: sql(), cuNumber: 3 });
  expect(await failureOf(stack.preview())).toContain("sql, line 2, column 8: A column does not exist.");
  expect(stack.transcript()).not.toContain("zq_hidden");
});
