import { call, JOB } from "./harness";
import { policy, startInfrastructure, startWithClock } from "./infrastructure";

const QUEUES = "/v1.0/p/queues";
const GRANT = { user: "pilot", privileges: ["SUBMIT_JOB"] };

async function withQueues(options = {}, begin = startInfrastructure) {
  const started = await begin(options);
  await started.addPool();
  await started.addQueue("ETL");
  await started.addQueue("streams", { type: "general" });
  return started;
}

it("gives a queue in a pool an all-day policy, and reads its size from its policies", async () => {
  const { pools, queues } = await withQueues();
  expect((await pools.listQueues("harbour", call()))[0]).toMatchObject({ name: "etl", policies: [policy(16, 16)] });
  await pools.setPolicies("harbour", "etl", [policy(12, 32), policy(8, 8, "01:00", "05:00")], call());
  expect(await queues.find("etl", call())).toMatchObject({ pool: "harbour", type: "sql", cuCount: 8 });
});

it("spells one queue and the list differently, and lists only SQL queues by default", async () => {
  const { http } = await withQueues();
  const names = async (query: string) =>
    (await http(`GET ${QUEUES}${query}`)).body.queues.map((queue) => queue.queue_name);
  expect((await http(`GET ${QUEUES}/Streams`)).body).toMatchObject({
    queueName: "streams",
    queueType: "general",
    cuCount: 16,
  });
  expect(await names("")).toEqual(["etl"]);
  expect(await names("?queue_type=general")).toEqual(["streams"]);
  expect(await names("?queue_type=all")).toEqual(["etl", "streams"]);
});

it("creates a classic queue without a pool", async () => {
  const { emulator, http } = await startInfrastructure();
  expect((await http(`POST ${QUEUES}`, { queue_name: "old", cu_count: 32 })).body.error_msg).toContain("16, 64, 256");
  await http(`POST ${QUEUES}`, { queue_name: "old", cu_count: 64 });
  expect(emulator.queues()).toMatchObject([{ name: "old", pool: "", type: "sql", cuCount: 64, policies: [] }]);
});

it("refuses a duplicate, DLI's own name and a missing pool", async () => {
  const { addQueue } = await withQueues();
  await expect(addQueue("etl")).rejects.toThrow("already exists");
  await expect(addQueue("Default")).rejects.toThrow("DLI's own queue");
  await expect(addQueue("third", { pool: "absent" })).rejects.toThrow("no elastic resource pool named absent");
});

it("lets any name take work by default, but finds only created queues", async () => {
  const { emulator, queues, execute } = await startInfrastructure();
  await execute("CREATE DATABASE port");
  emulator.grant({ queue: "etl" }, GRANT);
  expect(await queues.find("etl", call())).toBeUndefined();
  await expect(queues.delete("etl", call())).rejects.toMatchObject({ code: "DLI.0002" });
});

it("has the created queues beside those that the switch names", async () => {
  const { emulator, client, queues, addQueue } = await withQueues({ queues: ["Old"] });
  const run = (queue: string) => client.query({ sql: "SHOW DATABASES", queue }, call());
  expect([await run("etl"), await run("old")]).toEqual([[["default"]], [["default"]]]);
  await expect(run("other")).rejects.toThrow("no queue named other");
  expect(await queues.find("old", call())).toMatchObject({ pool: "" });
  await expect(addQueue("old")).rejects.toThrow("already exists");
  await expect(queues.delete("old", call())).rejects.toThrow("the emulator's switch");
  expect(emulator.queues().map(({ name }) => name)).toEqual(["etl", "streams"]);
});

it("enforces the type of a created queue", async () => {
  const { client } = await withQueues();
  await expect(client.query({ sql: "SHOW DATABASES", queue: "streams" }, call())).rejects.toThrow("needs the type sql");
  const id = await client.createJob({ ...JOB, queue_name: "etl" }, call());
  await expect(client.runJob(id, { resumeSavepoint: false }, call())).rejects.toThrow("needs the type general");
});

it.each([true, false])("keeps a queue until its Flink job ends (optional fields: %s)", async (optionalFields) => {
  const { emulator, client, queues } = await withQueues({ optionalFields });
  const id = await client.createJob({ ...JOB, queue_name: "Streams" }, call());
  await client.runJob(id, { resumeSavepoint: false }, call());
  expect(await queues.listUnfinishedJobs("streams", call())).toEqual(["Flink job arrivals"]);
  expect(await queues.listUnfinishedJobs("etl", call())).toEqual([]);
  await expect(queues.delete("streams", call())).rejects.toThrow("have not ended");
  emulator.stopJob("arrivals");
  expect(await queues.listUnfinishedJobs("streams", call())).toEqual([]);
  await queues.delete("streams", call());
  expect(emulator.pools()[0].queues).toEqual(["etl"]);
});

it("keeps a queue until its statement ends, and then forgets its grants", async () => {
  const { emulator, queues, execute } = await withQueues({ statementDuration: 5000 }, startWithClock);
  emulator.grant({ queue: "etl" }, GRANT);
  const statement = execute("CREATE DATABASE port");
  await jest.advanceTimersByTimeAsync(1);
  expect(await queues.listUnfinishedJobs("etl", call())).toEqual([expect.stringMatching(/^SQL job /)]);
  await expect(queues.delete("etl", call())).rejects.toThrow("have not ended");
  await jest.runAllTimersAsync();
  await statement;
  await queues.delete("etl", call());
  expect(emulator.grants({ queue: "etl" })).toEqual([]);
});

it("filters SQL jobs by queue and by status", async () => {
  const { http, execute } = await startInfrastructure();
  await execute("CREATE DATABASE port");
  const count = async (query: string) => (await http(`GET /v1.0/p/jobs?${query}`)).body.job_count;
  expect([
    await count("queue_name=ETL&job-status=FINISHED"),
    await count("queue_name=et"),
    await count("job-status=RUNNING"),
  ]).toEqual([1, 0, 0]);
});

it.each([
  ["queue-detail", `GET ${QUEUES}/etl`],
  ["pool-queues", "GET /v3/p/elastic-resource-pools/harbour/queues"],
  ["spark-jobs", "GET /v2.0/p/batches"],
] as const)("can be without the routes %s", async (group, line) => {
  const { emulator, http } = await withQueues();
  expect((await http(line)).status).toBe(200);
  emulator.set({ missingRoutes: [group] });
  expect((await http(line)).body.error_code).toBe("APIGW.0101");
});
