import { call, JOB, start } from "./harness";

const STREAMING = "/v1.0/p/streaming";

async function withJob(options = {}, fields = {}) {
  const started = await start(options);
  const { client } = started;
  const id = await client.createJob({ ...JOB, ...fields }, call());
  const get = () => client.getJob(id, call());
  return {
    ...started,
    id,
    get,
    run: (resumeSavepoint = false) => client.runJob(id, { resumeSavepoint }, call()),
    stop: (triggerSavepoint = false) => client.stopJob(id, { triggerSavepoint }, call()),
    update: (changes) => client.updateJob(id, changes, call()),
    async poll(times: number) {
      const states = [];
      while (states.length < times) states.push((await get())?.status);
      return states;
    },
  };
}

it("walks a job through DLI's states as it is polled", async () => {
  const { run, stop, poll, get } = await withJob();
  expect(await poll(1)).toEqual(["job_init"]);
  await run();
  expect(await poll(3)).toEqual(["job_submitting", "job_running", "job_running"]);
  await stop(true);
  expect(await poll(3)).toEqual(["job_savepointing", "job_canceling", "job_cancel_success"]);
  expect((await get()).hasSavepoint).toBe(true);
});

it("keeps DLI's quirks on the wire", async () => {
  const { http } = await start();
  expect((await http(`POST ${STREAMING}/sql-jobs`, { ...JOB, checkpoint_mode: 2 })).body).toMatchObject({
    is_success: "true",
    job: { job_id: 1, status_name: "job_init" },
  });
  expect((await http(`GET ${STREAMING}/jobs/1`)).body.job_detail).toMatchObject({
    sql_body: JOB.sql_body,
    job_config: { checkpoint_mode: "at_least_once", cu_number: 2, smn_topic: null },
  });
  expect((await http(`POST ${STREAMING}/jobs/run`, { job_ids: [1, 1] })).body).toMatchObject([
    { is_success: "true" },
    { is_success: "false" },
  ]);
  expect((await http(`POST ${STREAMING}/jobs/run`, { job_ids: ["1"] })).body.error_code).toBe("DLI.0001");
  expect((await http(`GET ${STREAMING}/jobs/2`)).body.error_code).toBe("DLI.16001");
});

it("lists ten jobs at a time, by part of the name, and scripts only on request", async () => {
  const { client, http } = await start();
  for (let n = 0; n < 12; n++) await client.createJob({ ...JOB, name: `job${n}` }, call());
  const list = async (query: string) => (await http(`GET ${STREAMING}/jobs?${query}`)).body.job_list;
  expect(await list("")).toMatchObject({ total_count: 12, jobs: { length: 10 } });
  expect((await list("name=b1&offset=1")).jobs.map((job) => [job.name, job.sql_body])).toEqual([
    ["job10", undefined],
    ["job1", undefined],
  ]);
  expect((await list("show_detail=true")).jobs[0].sql_body).toBe(JOB.sql_body);
});

it("merges updates, and takes only live fields until the job is seen to have stopped", async () => {
  const { emulator, run, stop, poll, update } = await withJob();
  await run();
  await update({ restart_when_exception: true });
  await expect(update({ desc: "new" })).rejects.toThrow("Stop it to change desc");
  await stop();
  await expect(update({ desc: "new" })).rejects.toThrow("job_canceling");
  await poll(2);
  await update({ desc: "new" });
  expect(emulator.job("arrivals").fields).toMatchObject({ ...JOB, desc: "new", restart_when_exception: true });
});

it.each([
  [{ name: "arrivals" }, "already exists"],
  [{ name: "no blanks" }, "name: expected 1 to 57"],
  [{ run_mode: undefined }, "shared_cluster allows only"],
  [{ checkpoint_mode: "exactly_once" }, "checkpoint_mode"],
  [{ checkpoint_enabled: true }, "needs an obs_bucket"],
  [{ parallel_number: 5 }, "at most 4 times"],
  [{ queue_name: "absent" }, "no queue named absent"],
])("refuses to create a job with %j", async (fields, text) => {
  const { client, emulator } = await withJob({ queues: [] });
  await expect(client.createJob({ ...JOB, name: "other", ...fields }, call())).rejects.toThrow(text);
  expect(emulator.jobs()).toHaveLength(1);
});

it("refuses to stop a stopped job, and to resume without a savepoint", async () => {
  const { run, stop } = await withJob();
  await expect(stop()).rejects.toThrow("cannot be stopped");
  await expect(run(true)).rejects.toThrow("no savepoint");
});

it("resumes only the same statements, and then drops the savepoint", async () => {
  const { emulator, run, stop, poll, update } = await withJob();
  await run();
  await poll(2);
  await stop(true);
  await poll(3);
  await update({ sql_body: "INSERT INTO c SELECT 1" });
  await run(true);
  expect(await poll(2)).toEqual(["job_submitting", "job_submit_fail"]);
  await update({ sql_body: JOB.sql_body });
  await run(true);
  expect(emulator.job("arrivals")).toMatchObject({ status: "job_running", resumed: true, hasSavepoint: false });
});

it("resumes whatever the comments and the options are, but not with other columns", async () => {
  const script = (columns: string, password: string) =>
    `CREATE TABLE a (${columns}) WITH ('password' = '${password}'); INSERT INTO a SELECT 1`;
  const { emulator, run, stop, poll, update } = await withJob({}, { sql_body: script("n INT", "old") });
  await run();
  await poll(2);
  await stop(true);
  await poll(3);
  await update({ sql_body: script("n BIGINT", "old") });
  await run(true);
  expect(await poll(2)).toEqual(["job_submitting", "job_submit_fail"]);
  await update({ sql_body: `-- why\n${script("`n` INT COMMENT 'a count'", "new )")}` });
  await run(true);
  expect(emulator.job("arrivals")).toMatchObject({ status: "job_running", resumed: true, freshStarts: 1 });
});

it("can show a job running once before it crashes, and say nothing of savepoints", async () => {
  const { emulator, run, poll, get } = await withJob({ showSavepoints: false });
  emulator.inject({ kind: "early-crash", message: "Access denied" });
  await run();
  expect(await poll(3)).toEqual(["job_submitting", "job_running", "job_running_exception"]);
  expect((await get()).reason).toBe("Access denied");
  expect((await get()).fields).not.toHaveProperty("has_savepoint");
});

it("shows a stale state with its old start time, though the clock stands still", async () => {
  jest.useFakeTimers();
  const { emulator, run, get, poll } = await withJob({ listen: false });
  await run();
  emulator.crashJob("arrivals", "Out of memory");
  const crashed = await get();
  expect(crashed).toMatchObject({ status: "job_running_exception", reason: "Out of memory" });
  emulator.set({ staleStatusPolls: 2 });
  await run();
  expect([await get(), await get()]).toEqual([crashed, crashed]);
  expect(await poll(2)).toEqual(["job_submitting", "job_running"]);
  expect((await get()).startTime).toBeGreaterThan(crashed.startTime);
});

it("lets a deleted job linger, name and all", async () => {
  const { client, id, poll } = await withJob({ deletedJobPolls: 2 });
  await client.deleteJob(id, call());
  await expect(client.createJob(JOB, call())).rejects.toThrow("already exists");
  expect(await poll(3)).toEqual(["job_init", "job_init", undefined]);
  expect(await client.createJob(JOB, call())).not.toBe(id);
});

it.each([
  ["-- nothing", "job_submit_fail", "empty"],
  ["SELECT 'open", "job_submit_fail", "line 1, column 8"],
  ["SELECT 1;\nCREATE TABLE t (a INT,) WITH ('k' = 'v')", "job_submit_fail", "line 2, column 23"],
  ["CREATE SINK STREAM s (a INT) WITH (type = 'x')", "job_submit_fail", "expected TABLE"],
  ["CREATE TEMPORARY TABLE t (a INT) WITH ('k' = 'v'); CREATE VIEW v AS SELECT 1", "job_running", ""],
  ["CREATE TABLE c.d.t WITH ('k' = 'v') LIKE u; CREATE FUNCTION f AS 'F'", "job_running", ""],
])("running %j ends in %s", async (sql_body, status, reason) => {
  const { emulator, run } = await withJob({}, { sql_body });
  await run();
  expect(emulator.job("arrivals")).toMatchObject({ status, reason: expect.stringContaining(reason) });
});

it("reads the script of the older job type as streams, and can mask passwords", async () => {
  const script = (a: string, b: string) =>
    `CREATE SINK STREAM s (a INT) WITH (password = "${a}", 'x.password' = '${b}')`;
  const sql_body = script('a\\"b', "it''s");
  const { emulator, run, get } = await withJob({ maskScripts: true }, { job_type: "flink_sql_job", sql_body });
  await run();
  expect((await get()).fields.sql_body).toBe(script("******", "******"));
  expect(emulator.job("arrivals")).toMatchObject({ status: "job_running", script: sql_body });
});

it("shows changes by hand at the next poll", async () => {
  const { emulator, run, get, poll } = await withJob();
  await run();
  emulator.editJob("arrivals", { cu_number: 4 });
  expect((await get()).fields.cu_number).toBe(4);
  expect(() => emulator.editJob("arrivals", { cuNumber: 4 })).toThrow("cuNumber");
  emulator.finishJob("arrivals");
  expect(await poll(1)).toEqual(["job_finish"]);
  emulator.stopJob("arrivals");
  expect(await poll(1)).toEqual(["job_cancel_success"]);
  emulator.deleteJob("arrivals");
  expect(await get()).toBeUndefined();
  expect(() => emulator.stopJob("arrivals")).toThrow("no job named arrivals");
});
