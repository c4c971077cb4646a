import type { Fault } from "pulumi-dli/emulator";
import { call, JOB, outcomeOf, start } from "./harness";

const CREATE = "CREATE TABLE t (a INT)";
const LOSSES = [408, 500, 502, 503, 504, "reset", "garbage"] as const;
const offline = () => start({ listen: false });

beforeEach(() => jest.useFakeTimers());

const CASES: [Fault, object, boolean][] = [
  [{ kind: "refusal", code: "DLI.0023", status: 404 }, { kind: "refused", code: "DLI.0023", status: 404 }, false],
  [{ kind: "soft-failure", message: "No." }, { message: expect.stringContaining("DLI.0999: No."), status: 200 }, false],
  [{ kind: "unauthenticated" }, { kind: "unauthenticated", status: 401 }, false],
  [{ kind: "denied" }, { kind: "denied", status: 403 }, false],
  [{ kind: "missing-route" }, { kind: "no-route", code: "APIGW.0101" }, false],
  [{ kind: "missing-queue" }, { code: "DLI.0002", message: expect.stringContaining("no queue named") }, false],
  [{ kind: "throttled", times: Infinity }, { kind: "throttled", status: 429 }, false],
  [{ kind: "late-work" }, { kind: "lost", status: 408 }, true],
  [{ kind: "hang" }, { mayHaveRun: true }, false],
  ...LOSSES.map((as): [Fault, object, boolean] => [{ kind: "lost-reply", as }, { kind: "lost" }, true]),
  ...LOSSES.map((as): [Fault, object, boolean] => [{ kind: "lost-request", as }, { kind: "lost" }, false]),
];

describe.each(CASES)("%j", (fault, error, isDone) => {
  it(`fails a statement, which is ${isDone ? "" : "not "}done`, async () => {
    const { emulator, execute } = await offline();
    emulator.inject(fault);
    expect(await outcomeOf(execute(CREATE))).toMatchObject(error);
    expect(emulator.tables().length).toBe(Number(isDone));
  });

  it(`fails another request, which is ${isDone ? "" : "not "}done`, async () => {
    const { emulator, client } = await offline();
    emulator.inject(fault);
    expect(await outcomeOf(client.createJob(JOB, call()))).toMatchObject(error);
    expect(emulator.jobs().length).toBe(Number(isDone));
  });
});

it("does late work only after its delay", async () => {
  const { emulator, execute } = await offline();
  emulator.inject({ kind: "late-work", delay: 3000 });
  await expect(execute(CREATE)).rejects.toMatchObject({ status: 408 });
  await jest.advanceTimersByTimeAsync(2999);
  expect(emulator.table("t")).toBeUndefined();
  await jest.advanceTimersByTimeAsync(1);
  expect(emulator.table("t")).toBeDefined();
});

it("keeps a failed job for a statement, and lets other requests by", async () => {
  const { emulator, client, execute } = await offline();
  emulator.inject({ kind: "failed-job", code: "DLI.0008" });
  await client.createJob(JOB, call());
  await expect(execute(CREATE)).rejects.toThrow(/DLI.0008.*SQL job .* failed/);
  expect(emulator.statements()).toMatchObject([{ status: "FAILED" }]);
});

it("holds a hung statement until it is cancelled", async () => {
  const { emulator, execute } = await offline();
  emulator.inject({ kind: "hang", statement: "CREATE" });
  expect((await outcomeOf(execute(CREATE))).message).toContain("and cancelled it");
  expect(emulator.statements()).toMatchObject([{ status: "CANCELLED" }]);
});

it.each([
  [
    { kind: "failed-start", message: "No slots" },
    { status: "job_submit_fail", reason: "No slots" },
  ],
  [{ kind: "hang" }, { status: "job_submitting" }],
] as const)("%j keeps only the job with the matching script from starting", async (fault, expected) => {
  const { emulator, client } = await offline();
  emulator.inject({ ...fault, script: "broken" });
  for (const name of ["sound", "broken"]) {
    const id = await client.createJob({ ...JOB, name, sql_body: `INSERT INTO ${name} SELECT 1` }, call());
    await client.runJob(id, { resumeSavepoint: false }, call());
    for (let polls = 0; polls < 3; polls++) await client.getJob(id, call());
  }
  expect(emulator.jobs()).toMatchObject([{ status: "job_running" }, expected]);
});

it("hits from the nth match, so many times, and counts", async () => {
  const { emulator, query } = await offline();
  const fault = emulator.inject({ kind: "denied", statement: /tables/gi, request: "POST /v1.0/", nth: 2, times: 2 });
  for (const what of ["TABLES", "DATABASES", "TABLES", "TABLES", "TABLES"]) await outcomeOf(query(`SHOW ${what}`));
  expect(emulator.requests().map(({ status }) => status)).toEqual([200, 200, 403, 403, 200]);
  expect(fault.fired).toBe(2);
});

it("lets the oldest fault go first, and can remove one or all", async () => {
  const { emulator, query } = await offline();
  const first = emulator.inject({ kind: "denied", times: Infinity });
  emulator.inject({ kind: "unauthenticated", times: Infinity });
  await outcomeOf(query("SHOW TABLES"));
  first.remove();
  await outcomeOf(query("SHOW TABLES"));
  emulator.clearFaults();
  await outcomeOf(query("SHOW TABLES"));
  expect(emulator.requests().map(({ status }) => status)).toEqual([403, 401, 200]);
});

it("neither faults nor logs a change by hand", async () => {
  const { emulator, execute } = await offline();
  await execute(CREATE);
  emulator.clearLogs();
  const fault = emulator.inject({ kind: "refusal" });
  emulator.sql("DROP TABLE t");
  expect([fault.fired, emulator.statements(), emulator.requests(), emulator.tables()]).toEqual([0, [], [], []]);
});

it("holds a request for an action before its work, and its reply for one after", async () => {
  const { emulator, execute } = await offline();
  const seen = [];
  const look = (when: string) => async () => {
    await new Promise((resolve) => setTimeout(resolve, 50));
    seen.push([when, emulator.tables().length]);
  };
  const hooks = [
    emulator.before({ statement: "CREATE" }, look("before")),
    emulator.after({ statement: "CREATE" }, look("after")),
  ];
  await outcomeOf(Promise.all([...hooks, execute(CREATE).then(() => seen.push("returned"))]));
  await outcomeOf(execute("CREATE TABLE u (a INT)"));
  expect(seen).toEqual([["before", 0], ["after", 1], "returned"]);
});

it("gives a failed action's error to the test, and serves the request", async () => {
  const { emulator, execute } = await offline();
  const hook = emulator.before({}, () => emulator.sql("DROP TABLE no"));
  await Promise.all([expect(hook).rejects.toThrow("no table named no"), execute(CREATE)]);
  expect(emulator.tables()).toHaveLength(1);
});

it("names a mistake in a fault, a switch or an option", async () => {
  const { emulator } = await offline();
  expect(() => emulator.inject({ kind: "lost" } as any)).toThrow("Invalid fault: kind");
  expect(() => emulator.inject({ kind: "hang", statment: "x" } as any)).toThrow("statment");
  expect(() => emulator.set({ masking: true } as any)).toThrow('masking: Invalid option: expected one of "on"');
  await expect(start({ stateFiles: "x" } as any)).rejects.toThrow("stateFiles");
  await expect(start({ accessKey: "x" })).rejects.toThrow("both accessKey and secretKey");
});
