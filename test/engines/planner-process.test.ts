import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import * as dli from "pulumi-dli";
import { createStack, failureOf, temporaryFolder } from "../support/stack";

// The JVMs of a real `pulumi preview`.

function program(versions: string[], column = "watts") {
  return () =>
    versions.forEach((flinkVersion, index) => {
      const sql = `CREATE TABLE lamps (watts INT, street STRING) WITH ('connector' = 'datagen');
        CREATE TABLE load_log (watts INT) WITH ('connector' = 'print');
        INSERT INTO load_log SELECT ${column} FROM lamps;`;
      new dli.FlinkJob(`meter-${index}`, { flinkVersion, queue: "streams", sql });
    });
}

async function plannedStack(versions: string[], config = {}) {
  const temporary = temporaryFolder();
  const stack = await createStack({
    program: program(versions),
    config: { "dli:client": "emulator", "dli:planner": "flink", ...config },
    env: { TMPDIR: temporary },
  });
  /** The stack's own JVMs, known by the temporary folder in their arguments. */
  const jvms = () =>
    execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,args="], { encoding: "utf8" })
      .split("\n")
      .filter((line) => line.includes(`java.io.tmpdir=${temporary}`))
      .map((line) => line.trim().split(/\s+/, 2).map(Number))
      .map(([pid, parent]) => ({ pid, parent }));
  return { stack, jvms, temporary };
}

async function until<T>(look: () => T): Promise<NonNullable<T>> {
  for (let tries = 0; tries < 1200; tries++, await sleep(100)) {
    const found = look();
    if (found) return found;
  }
  throw new Error(`This never came true: ${look}`);
}

test("one JVM of each version plans all changed jobs and ends with the run, and unchanged jobs need none", async () => {
  const versions = ["1.15", "1.12", "1.15", "1.12", "1.15"];
  const { stack, jvms, temporary } = await plannedStack(versions);
  const seen = new Set<number>();
  const watch = setInterval(() => jvms().forEach(({ pid }) => seen.add(pid)), 200);
  try {
    expect((await stack.up()).output).not.toMatch(/planned/);
    expect(seen.size).toBe(2);
    await until(() => jvms().length === 0);

    expect((await stack.preview()).changes).toEqual({ same: 6 });
    expect(seen.size).toBe(2);
  } finally {
    clearInterval(watch);
  }
  expect(readdirSync(temporary).filter((name) => /flink|hsperf/i.test(name))).toEqual([]);

  stack.program = program(versions.slice(0, 1), "street");
  const output = await failureOf(stack.preview());
  expect(output).toMatch(/meter-0.*sql, line 3, column 21: Flink 1\.15 refuses this: Column types/s);
  expect(output.match(/Incompatible types/g)).toHaveLength(1);
});

test("a JVM that dies is a clear error", async () => {
  const { stack, jvms } = await plannedStack(["1.15"]);
  const failure = failureOf(stack.preview());
  process.kill((await until(() => jvms()[0])).pid, "SIGKILL");
  expect(await failure).toMatch(/could not be planned\. Flink 1\.15 has stopped \(SIGKILL\)\. Try again/);
});

test("a JVM that hangs is a clear error, and is killed", async () => {
  const { stack, jvms } = await plannedStack(["1.15"], { "dli:timeout": "3" });
  const failure = failureOf(stack.preview());
  process.kill((await until(() => jvms()[0])).pid, "SIGSTOP");
  expect(await failure).toMatch(/could not be planned\. Flink 1\.15 has not answered within 3 s\./);
  await until(() => jvms().length === 0);
});

test.each(["Ctrl+C", "the provider's death"])("a busy JVM ends after %s", async (how) => {
  const { stack, jvms } = await plannedStack(Array(20).fill("1.15"));
  const interrupt = new AbortController();
  const failure = failureOf(stack.preview({ signal: interrupt.signal }));
  const { parent } = await until(() => jvms()[0]);
  if (how === "Ctrl+C") interrupt.abort();
  else process.kill(parent, "SIGKILL");
  await failure;
  await until(() => jvms().length === 0);
  expect(jvms()).toEqual([]);
});
