import { execFile, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import writeFileAtomic from "write-file-atomic";
import { createEmbeddedClient } from "../../../provider/emulator/embedded";
import { call, JDBC, JOB, start, temporaryFile } from "./harness";

const open = (stateFile: string) => start({ stateFile, listen: false });
const namesIn = async (file: string) => (await open(file)).emulator.tables().map(({ name }) => name);
const statement = (sql: string) => ({ sql, queue: "etl" });

afterEach(() => jest.restoreAllMocks());

it("has saved a change by the time of its reply, for the owner's eyes alone", async () => {
  const file = join(dirname(temporaryFile()), "new", "state.json");
  await createEmbeddedClient(file, {}).execute(statement(`CREATE TABLE ships ${JDBC}`), call());
  expect(await namesIn(file)).toEqual(["ships"]);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(readdirSync(dirname(file))).toEqual(["state.json"]);
});

it("groups concurrent changes into one write, in which each succeeds or fails alone", async () => {
  const file = temporaryFile();
  const { execute } = await open(file);
  const write = jest.spyOn(writeFileAtomic, "sync");
  const results = await Promise.allSettled(["a", "b", "a", "c"].map((name) => execute(`CREATE TABLE ${name} (a INT)`)));
  expect(results.map(({ status }) => status)).toEqual(["fulfilled", "fulfilled", "rejected", "fulfilled"]);
  expect(write).toHaveBeenCalledTimes(1);
  expect(await namesIn(file)).toEqual(["a", "b", "c"]);
});

it("does not write for reads, polls or statements that change nothing", async () => {
  const file = temporaryFile();
  const { client, execute, query } = await open(file);
  await query("SHOW TABLES");
  await execute("DROP TABLE IF EXISTS no");
  expect(existsSync(file)).toBe(false);

  const id = await client.createJob(JOB, call());
  await client.runJob(id, { resumeSavepoint: false }, call());
  const write = jest.spyOn(writeFileAtomic, "sync");
  await client.getJob(id, call());
  expect((await client.getJob(id, call())).status).toBe("job_running");
  expect(write).not.toHaveBeenCalled();
});

it("sees, and keeps, what another emulator saved meanwhile", async () => {
  const file = temporaryFile();
  const [one, other] = [await open(file), await open(file)];
  await one.execute("CREATE TABLE a (a INT)");
  other.emulator.sql("CREATE TABLE b (a INT)");
  await one.execute("CREATE TABLE c (a INT)");
  expect(await other.query("SHOW TABLES")).toHaveLength(3);
  rmSync(file);
  expect(one.emulator.tables()).toEqual([]);
});

it("loses nothing when processes write at the same time", async () => {
  const file = temporaryFile();
  const program = `
    const [, entry, stateFile, prefix] = process.argv;
    require(entry).startEmulator({ stateFile, listen: false }).then((emulator) => {
      for (let n = 0; n < 100; n++) emulator.sql("CREATE TABLE " + prefix + n + " (a INT)");
    });`;
  const entry = join(__dirname, "../../../dist/provider/emulator");
  await Promise.all(
    ["a", "b", "c"].map((name) => promisify(execFile)(process.execPath, ["-e", program, entry, file, name])),
  );
  expect(await namesIn(file)).toHaveLength(300);
});

it("takes over the lock of a process that died", async () => {
  const file = temporaryFile();
  writeFileSync(`${file}.lock`, `${spawnSync(process.execPath, ["-e", ""]).pid} 0.5`);
  (await open(file)).emulator.sql("CREATE TABLE t (a INT)");
  expect(readdirSync(dirname(file))).toEqual(["state.json"]);
});

it("reports a failed write, and forgets the change", async () => {
  const { emulator, execute } = await open(temporaryFile());
  await execute("CREATE TABLE a (a INT)");
  jest.spyOn(writeFileAtomic, "sync").mockImplementationOnce(() => {
    throw new Error("no space left");
  });
  await expect(execute("CREATE TABLE b (a INT)")).rejects.toThrow(/cannot use .*state.json.*no space left/);
  expect(emulator.tables()).toMatchObject([{ name: "a" }]);
});

it.each([
  ['{"format":1,"password":"hunter2', "is damaged. Restore it, or delete it"],
  ["", "is damaged"],
  ['{"format":1,"databases":{}}', "databases: Invalid input"],
  ['{"name":"some-package"}', "format: Invalid input"],
  ['{"format":2}', "has format 2, and this version of pulumi-dli reads format 1"],
])("refuses the file %j, and leaves it alone", async (contents, text) => {
  const file = temporaryFile();
  writeFileSync(file, contents);
  await expect(open(file)).rejects.toThrow(text);
  const error = await createEmbeddedClient(file, {})
    .execute(statement("CREATE TABLE t (a INT)"), call())
    .catch((thrown) => thrown);
  expect(error).toMatchObject({ kind: "refused", message: expect.stringContaining(text) });
  expect(error.message).not.toContain("hunter2");
  expect(readFileSync(file, "utf8")).toBe(contents);
});

it("takes names such as __proto__ and constructor for names", async () => {
  const file = temporaryFile();
  const { emulator, client } = await open(file);
  expect([emulator.table("constructor"), emulator.auth("__proto__")]).toEqual([undefined, undefined]);
  emulator.sql("CREATE DATABASE constructor");
  emulator.sql("CREATE TABLE constructor.constructor (__proto__ INT) USING CSS OPTIONS (__proto__ 'a')");
  await client.createJob({ ...JOB, name: "__proto__" }, call());
  const reopened = (await open(file)).emulator;
  expect(Object.entries(reopened.table("constructor.constructor").options)).toEqual([["__proto__", "a"]]);
  expect(reopened.job("__proto__").status).toBe("job_init");
});

it("opens a file of format 1", async () => {
  const file = temporaryFile();
  copyFileSync(join(__dirname, "../../fixtures/emulator-format-1.json"), file);
  const { emulator, client, query } = await open(file);
  expect(emulator.databases()).toContainEqual({ name: "harbour", description: "Ships and berths" });
  expect(emulator.tables().map(({ kind }) => kind)).toEqual(["associated", "obs", "managed", "view"]);
  expect(emulator.table("harbour.ships")).toMatchObject({
    options: { dbtable: "port.ships", password: "made-up" },
    properties: { "pulumi.owner": "4f2a" },
    grants: [{ user: "pilot" }, { user: "clerk", column: "name" }],
  });
  expect(await query("DESCRIBE harbour.tides")).toContainEqual(["levels", "array<decimal(4,2)>", null]);
  expect(emulator.auth("port_login").fields.password).toBe("made-up");
  await client.runJob("2", { resumeSavepoint: true }, call());
  expect(emulator.job("arrivals")).toMatchObject({ status: "job_running", resumed: true });
  expect(await client.createJob({ ...JOB, name: "next" }, call())).toBe("3");
});
