import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { version } from "../../../package.json";
import { network } from "../../../provider/client/network";
import { createRestClient } from "../../../provider/client/rest-client";
import { call, start, temporaryFile } from "./harness";

const MAIN = join(__dirname, "../../../dist/provider/cli/main.js");
const run = (...args: string[]) => spawnSync(process.execPath, [MAIN, ...args], { encoding: "utf8", timeout: 60_000 });

it.each(["SIGINT", "SIGTERM"] as const)("serves from the URL on its first line until %s", async (signal) => {
  const stateFile = temporaryFile();
  const flags = ["--state", stateFile, "--access-key", "KEY", "--secret-key", "hunter2"];
  const child = spawn(process.execPath, [MAIN, "emulate", ...flags]);
  const closed = once(child, "close");
  let said = "";
  child.stderr.on("data", (text) => (said += text));
  try {
    const [endpoint] = await once(createInterface(child.stdout), "line");
    const create = (secretKey: string) =>
      createRestClient({ endpoint, projectId: "p", accessKey: "KEY", secretKey }, network).execute(
        { sql: "CREATE TABLE t (a INT)", queue: "etl" },
        call(),
      );
    await expect(create("wrong")).rejects.toMatchObject({ kind: "unauthenticated" });
    await create("hunter2");
  } finally {
    child.kill(signal);
  }
  expect(await closed).toEqual([0, null]);
  expect(said).toContain("pulumi config set dli:endpoint http://127.0.0.1:");
  expect(said).not.toContain("hunter2");
  expect((await start({ stateFile })).emulator.tables()).toHaveLength(1);
});

it.each([
  [["--version"], version],
  [["--help"], "emulate"],
  [["emulate", "-h"], "--secret-key"],
])("answers %j", (args, text) => {
  expect(run(...args)).toMatchObject({ status: 0, stdout: expect.stringContaining(text) });
});

it.each([
  [[], "Usage: pulumi-dli <command>"],
  [["constructor"], 'no command or option "constructor"'],
  [["emulate", "--prot", "1"], "Unknown option '--prot'"],
  [["emulate", "--port", "70000"], "--port must be a whole number"],
  [["emulate", "--access-key", "K"], "both --access-key and --secret-key"],
  [["emulate", "8080"], "takes only options"],
])("refuses %j", (args, text) => {
  expect(run(...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(text) });
});

it("says in one line that its port is taken, or its file damaged", async () => {
  const { port } = new URL((await start()).emulator.url);
  expect(run("emulate", "--port", port)).toMatchObject({ status: 1, stderr: expect.stringMatching(/^.*in use.*\n$/) });
  const file = temporaryFile();
  writeFileSync(file, "[");
  expect(run("emulate", "--state", file)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^.*damaged.*\n$/),
  });
});
