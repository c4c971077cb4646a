import {
  failure,
  fastForward,
  fault,
  noRoute,
  ok,
  simulate,
  useFakeTimers,
  within,
  type Reply,
  type Seen,
} from "./harness";

useFakeTimers();

test("a queue is created as a dedicated one in its pool, and deleted by its name", async () => {
  const { client, seen } = simulate(ok());
  await client.queues.create("etl", { pool: "Lake", type: "sql", cuCount: 16, tags: {} }, within());
  await client.queues.delete("Etl", within());
  const body = {
    queue_name: "etl",
    queue_type: "sql",
    cu_count: 16,
    elastic_resource_pool_name: "lake",
    resource_mode: 1,
  };
  expect(seen.map(({ route, body }) => [route, body])).toEqual([
    ["POST /v1.0/p1/queues", body],
    ["DELETE /v1.0/p1/queues/etl", undefined],
  ]);
});

describe("find", () => {
  const refusal = fault(400, "DLI.0002");
  const find = (...replies: Reply[]) => fastForward(simulate(...replies).client.queues.find("Etl", within()));

  test.each([
    { queueName: "etl", queueType: "general", cuCount: "16" },
    { queue_name: "etl", queue_type: "general", cu_count: 16 },
  ])("reads %j from either route", async (spelt) => {
    const rest = { resource_id: "r-2", description: "ours", enterprise_project_id: "0", create_time: 1700 };
    const queue = { ...spelt, ...rest, elastic_resource_pool_name: "lake" };
    const expected = {
      id: "r-2",
      pool: "lake",
      type: "general",
      cuCount: 16,
      description: "ours",
      enterpriseProjectId: "0",
      createTime: 1700,
    };
    expect(await find(ok(queue))).toEqual(expected);
    expect(await find(refusal, ok({ queues: [{ queue_name: "etl2" }, queue] }))).toEqual(expected);
  });

  test.each([
    ["", { pool: "" }],
    [null, {}],
    [undefined, {}],
  ])("gives a pool of %j as %j", async (pool, expected) => {
    expect(await find(ok({ queueName: "etl", elastic_resource_pool_name: pool }))).toEqual(expected);
  });

  test.each([[refusal], [fault(404, "DLI.0023")], [noRoute]])("asks the list of every type after %j", async (reply) => {
    const { client, seen } = simulate(reply, ok({ queues: [{ queue_name: "etl2" }] }));
    expect(await client.queues.find("etl", within())).toBeUndefined();
    expect(seen[1]).toMatchObject({ route: "GET /v1.0/p1/queues", query: { queue_type: "all" } });
  });

  test.each<[string, ...Reply[]]>([
    ["a denial, since the list may hide the queue too", fault(403, "DLI.0003"), ok({ queues: [] })],
    ["a list that says nothing", refusal, [200, {}]],
    ["an entry without a name", refusal, ok({ queues: [{ cu_count: 16 }] })],
    ["a refusal without a list", refusal, noRoute],
  ])("does not infer absence from %s", async (_, ...replies) => {
    await failure(find(...replies));
  });
});

describe("listUnfinishedJobs", () => {
  /** A DLI that pages, and ignores the filter by queue. A path in `fixed` always gives that reply. */
  function withJobs({ flink = [], sql = [], spark = [] }: Record<string, any[]>, fixed: Record<string, Reply> = {}) {
    const { client, seen } = simulate(({ path, query }: Seen) => {
      if (fixed[path]) return fixed[path];
      if (path.endsWith("/streaming/jobs")) {
        return ok({ job_list: { total_count: flink.length, jobs: flink.slice(+query.offset).slice(0, +query.limit) } });
      }
      if (path.endsWith("/batches")) {
        return [200, { total: spark.length, sessions: spark.slice(+query.from).slice(0, +query.size) }];
      }
      const jobs = sql.filter(({ status }) => status === query["job-status"]);
      const size = +query["page-size"];
      return ok({ job_count: jobs.length, jobs: jobs.slice((+query["current-page"] - 1) * size).slice(0, size) });
    });
    return { seen, unfinished: client.queues.listUnfinishedJobs("Etl", within()) };
  }
  const many = (count: number, make: (n: number) => object) => Array.from({ length: count }, (_, n) => make(n));

  test("counts a Flink job unless its status is known to be an end", async () => {
    const going = ["submitting", "downloading", "running", "idle", "canceling", "savepointing", "cancel_fail", "novel"];
    const over = ["init", "cancel_success", "arrearage_stopped", "finish", "submit_fail", "running_exception"];
    const flink = [...going, ...over].map((name, id) => ({ job_id: id, name, status: `job_${name}` }));
    expect(await withJobs({ flink }).unfinished).toEqual(going.map((name) => `Flink job ${name}`));
  });

  test("counts a Spark job unless it has succeeded or died", async () => {
    const spark = ["starting", "running", "recovering", "novel", "success", "dead"].map((state) => ({
      id: state,
      state,
    }));
    expect(await withJobs({ spark }).unfinished).toEqual(spark.slice(0, 4).map(({ id }) => `Spark job ${id}`));
  });

  test("leaves out the jobs of other queues, but not those that name none", async () => {
    const queues = ["ETL", "etl2", null];
    const { unfinished, seen } = withJobs({
      flink: queues.map((queue, n) => ({ job_id: n, name: `f${n}`, status: "job_running", queue_name: queue })),
      sql: queues.map((queue, n) => ({ job_id: `s${n}`, status: "LAUNCHING", queue_name: queue })),
      spark: [
        ...queues.map((queue, n) => ({ id: `b${n}`, state: "running", queue })),
        { id: "b3", cluster_name: "etl2" },
      ],
    });
    expect(await unfinished).toEqual([
      "Flink job f0",
      "Flink job f2",
      "SQL job s0",
      "SQL job s2",
      "Spark job b0",
      "Spark job b2",
    ]);
    expect(seen.map(({ query }) => query.queue_name)).toEqual(["etl", "etl", "etl", "etl"]);
  });

  test("finds old jobs behind many newer ones, without reading the history of SQL jobs", async () => {
    const { unfinished, seen } = withJobs({
      flink: [...many(100, (n) => ({ job_id: n, name: `f${n}`, status: "job_finish" })), { job_id: 100, name: "old" }],
      sql: [
        ...many(5000, (n) => ({ job_id: `s${n}`, status: "FINISHED" })),
        ...many(100, (n) => ({ job_id: `r${n}`, status: "RUNNING", queue_name: "etl2" })),
        { job_id: "old", status: "RUNNING" },
      ],
      spark: [...many(100, (n) => ({ id: `b${n}`, state: "success" })), { id: "old", state: "running" }],
    });
    expect(await unfinished).toEqual(["Flink job old", "SQL job old", "Spark job old"]);
    expect(seen).toHaveLength(7);
  });

  test("names a SQL job once, and only if it has not ended, when DLI ignores the status", async () => {
    const jobs = ["FINISHED", "RUNNING"].map((status, n) => ({ job_id: `s${n}`, status }));
    const { unfinished } = withJobs({}, { "/v1.0/p1/jobs": ok({ jobs }) });
    expect(await unfinished).toEqual(["SQL job s1"]);
  });

  test("skips a list whose route is missing, and no other", async () => {
    const spark = [{ id: "b", state: "running" }];
    expect(await withJobs({ spark }, { "/v1.0/p1/streaming/jobs": noRoute }).unfinished).toEqual(["Spark job b"]);
    const denied = withJobs({}, { "/v2.0/p1/batches": fault(403, "DLI.0003") });
    expect((await failure(denied.unfinished)).kind).toBe("denied");
  });
});
