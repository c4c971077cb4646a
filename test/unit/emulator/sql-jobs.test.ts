import { JDBC, outcomeOf, start } from "./harness";

const SUBMIT = "POST /v1.0/p/jobs/submit-job";
const SYNC = ["dli.sql.sqlasync.enabled = false"];

it("gives rows to a synchronous statement, and only a status to an asynchronous one", async () => {
  const { http } = await start();
  expect((await http(SUBMIT, { sql: "SHOW DATABASES", conf: SYNC })).body).toMatchObject({
    is_success: true,
    job_mode: "sync",
    schema: [{ namespace: "string" }],
    rows: [["default"]],
  });

  const { body } = await http(SUBMIT, { sql: "SHOW DATABASES", queue_name: "etl" });
  expect([body.job_mode, body.rows]).toEqual(["async", undefined]);
  const job = `/v1.0/p/jobs/${body.job_id}`;
  expect((await http(`GET ${job}/status`)).body).toMatchObject({ status: "FINISHED", queue_name: "etl" });
  expect(await http(`GET ${job}/preview`)).toMatchObject({ status: 400, body: { error_code: "DLI.0007" } });
  expect(await http(`DELETE ${job}`)).toMatchObject({ status: 400, body: { error_code: "DLI.0007" } });
});

it("takes unqualified names to be in currentdb", async () => {
  const { emulator, http } = await start();
  emulator.sql("CREATE DATABASE port");
  await http(SUBMIT, { sql: "CREATE TABLE t (a INT)", currentdb: "port" });
  expect(emulator.tables()).toMatchObject([{ database: "port", name: "t" }]);
});

it("can force either mode, and serve the rows of reads by preview", async () => {
  const { emulator, http, query } = await start({ sqlMode: "sync" });
  expect((await http(SUBMIT, { sql: "SHOW TABLES" })).body.job_mode).toBe("sync");
  emulator.set({ sqlMode: "async" });
  await expect(query("SHOW DATABASES")).rejects.toThrow("Only the result of a QUERY job");
  emulator.set({ previewReads: true });
  expect(await query("SHOW DATABASES")).toEqual([["default"]]);
});

it("reports a failure in each of three ways", async () => {
  const { emulator, http } = await start();
  const fail = () => http(SUBMIT, { sql: "DROP TABLE no", conf: SYNC });
  const message = expect.stringMatching(/^DLI.0002: There is no table named no/);
  expect(await fail()).toMatchObject({ status: 400, body: { error_code: "DLI.0002" } });
  emulator.set({ failureReport: "soft-failure" });
  expect(await fail()).toEqual({ status: 200, body: { is_success: false, message } });
  emulator.set({ failureReport: "failed-job" });
  const { body } = await fail();
  expect((await http(`GET /v1.0/p/jobs/${body.job_id}/status`)).body).toMatchObject({ status: "FAILED", message });
});

it("echoes the statement in errors only when told to", async () => {
  const { emulator, execute } = await start({ listen: false });
  const messageOf = () => execute(`CREATE TABLE no.t ${JDBC}`).catch((error) => error.message);
  expect(await messageOf()).not.toContain("hunter2");
  emulator.set({ echoStatements: true });
  expect(await messageOf()).toContain("hunter2");
});

it("refuses a queue that is not on the list, in any case", async () => {
  const { emulator, query } = await start({ listen: false, queues: ["other"] });
  await expect(query("SHOW TABLES")).rejects.toThrow("DLI.0002: There is no queue named etl");
  emulator.set({ queues: ["ETL"] });
  expect(await query("SHOW TABLES")).toEqual([]);
});

describe("a slow queue", () => {
  beforeEach(() => jest.useFakeTimers());

  it("does the work at the end, and runs statements side by side", async () => {
    const { emulator, execute } = await start({ listen: false, statementDuration: 1000 });
    const done = Promise.all(["a", "b"].map((name) => execute(`CREATE TABLE ${name} (a INT)`)));
    await jest.advanceTimersByTimeAsync(999);
    expect(emulator.tables()).toHaveLength(0);
    await jest.advanceTimersByTimeAsync(1);
    expect(emulator.tables()).toHaveLength(2);
    expect(await outcomeOf(done)).toEqual([undefined, undefined]);
  });

  it("never does the work of a cancelled statement", async () => {
    const { emulator, execute } = await start({ listen: false, statementDuration: 60_000 });
    expect(await outcomeOf(execute("CREATE TABLE t (a INT)", 5000))).toMatchObject({ kind: "timeout" });
    expect(emulator.statements()).toEqual([{ sql: "CREATE TABLE t (a INT)", queue: "etl", status: "CANCELLED" }]);
    expect(emulator.tables()).toEqual([]);
  });

  it("answers a synchronous call with 408 after two minutes, and carries on", async () => {
    const { emulator, execute } = await start({ listen: false, statementDuration: 130_000, sqlMode: "sync" });
    expect(await outcomeOf(execute("CREATE TABLE t (a INT)"))).toMatchObject({ kind: "lost", status: 408 });
    expect(emulator.tables()).toHaveLength(1);
  });

  it("leaves no timer and no waiting caller when it is closed", async () => {
    const { emulator, execute } = await start({ listen: false, statementDuration: 1000, sqlMode: "sync" });
    const outcome = execute("CREATE TABLE t (a INT)").catch((error) => error);
    await jest.advanceTimersByTimeAsync(1);
    await emulator.close();
    expect(await outcome).toMatchObject({ kind: "lost" });
    expect(jest.getTimerCount()).toBe(0);
  });
});
