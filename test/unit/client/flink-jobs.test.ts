import { failure, fault, serve, within, type Reply, type Seen } from "./harness";

const yes = (fields = {}): Reply => [200, { is_success: "true", message: "", ...fields }];
const page = (total_count: number, jobs?: object[]) => yes({ job_list: { total_count, jobs } });

test("each change to a job goes to its route, with the id as a number", async () => {
  const batch: Reply = [200, [{ is_success: "true" }]];
  const { client, seen } = await serve(yes({ job: { job_id: 148 } }), yes(), batch, batch, yes());
  expect(await client.createJob({ name: "cars", cu_number: 2 }, within())).toBe("148");
  await client.updateJob("148", { desc: "" }, within());
  await client.runJob("148", { resumeSavepoint: true }, within());
  await client.stopJob("148", { triggerSavepoint: false }, within());
  await client.deleteJob("148", within());

  expect(seen.map(({ route, body }) => [route, body])).toEqual([
    ["POST /v1.0/p1/streaming/sql-jobs", { name: "cars", cu_number: 2 }],
    ["PUT /v1.0/p1/streaming/sql-jobs/148", { desc: "" }],
    ["POST /v1.0/p1/streaming/jobs/run", { job_ids: [148], resume_savepoint: true }],
    ["POST /v1.0/p1/streaming/jobs/stop", { job_ids: [148], trigger_savepoint: false }],
    ["DELETE /v1.0/p1/streaming/jobs/148", undefined],
  ]);
});

test("a refusal inside a batch's array is an error", async () => {
  const { client } = await serve([200, [{ is_success: "true" }, { is_success: "false", message: "queue is full" }]]);
  const error = await failure(client.runJob("1", { resumeSavepoint: false }, within()));
  expect(error).toMatchObject({ kind: "refused", message: expect.stringContaining("queue is full") });
});

test.each(["", "cars", "1e3", "9007199254740993"])("%j is not sent as a job's id", async (id) => {
  const { client, seen } = await serve(yes());
  await failure(client.stopJob(id, { triggerSavepoint: false }, within()));
  await failure(client.runJob(id, { resumeSavepoint: false }, within()));
  await failure(client.deleteJob(id, within()));
  expect(seen).toEqual([]);
});

describe("getJob", () => {
  test.each([
    ["exactly_once", 1],
    ["at_least_once", 2],
    [2, 2],
  ])("flattens job_config, leaves out nulls and reads the mode %s as %d", async (mode, checkpoint_mode) => {
    const own = { name: "cars", status: "job_running", status_desc: "fine", start_time: 5, has_savepoint: true };
    const job_config = { checkpoint_mode: mode, cu_number: 2, smn_topic: null, queue_name: "streams" };
    const { client, routes } = await serve(yes({ job_detail: { ...own, desc: null, queue_name: null, job_config } }));

    expect(await client.getJob("148", within())).toEqual({
      status: "job_running",
      reason: "fine",
      startTime: 5,
      hasSavepoint: true,
      fields: { ...own, checkpoint_mode, cu_number: 2, queue_name: "streams" },
    });
    expect(routes()).toEqual(["GET /v1.0/p1/streaming/jobs/148"]);
  });

  test("reads a draft that has nothing but its status", async () => {
    const { client } = await serve(yes({ job_detail: { status: "job_init", start_time: null, job_config: null } }));
    const fields = { status: "job_init" };
    expect(await client.getJob("1", within())).toEqual({ ...fields, reason: "", hasSavepoint: false, fields });
  });
});

describe("a job is gone", () => {
  test.each([
    [400, "DLI.16001"],
    [400, "DLI.12004"],
    [404, "DLI.0023"],
  ])("on %d %s", async (status, code) => {
    const { client } = await serve(fault(status, code));
    await expect(client.getJob("1", within())).resolves.toBeUndefined();
    await expect(client.deleteJob("1", within())).resolves.toBeUndefined();
  });

  test.each([
    [404, "APIGW.0101"],
    [400, "DLI.0002"],
    [403, "DLI.16001"],
  ])("not on %d %s", async (status, code) => {
    const { client } = await serve(fault(status, code));
    expect(await failure(client.getJob("1", within()))).toMatchObject({ code });
    expect(await failure(client.deleteJob("1", within()))).toMatchObject({ code });
  });
});

describe("findJob", () => {
  test("finds the exact name on the last page, even when DLI shortens the pages", async () => {
    const jobs = Array.from({ length: 150 }, (_, id) => ({ job_id: id, name: id === 149 ? "cars" : `cars${id}` }));
    const { client, seen } = await serve(({ query }: Seen) => page(150, jobs.slice(+query.offset, +query.offset + 60)));
    expect(await client.findJob("cars", within())).toBe("149");
    expect(seen.map(({ query }) => query)).toEqual(
      ["0", "60", "120"].map((offset) => ({ name: "cars", limit: "100", offset })),
    );
    expect(await client.findJob("CARS", within())).toBeUndefined();
  });

  test("takes a count of none for absence, but not a list that falls short of its count", async () => {
    const { client } = await serve(page(0), page(3, []));
    expect(await client.findJob("cars", within())).toBeUndefined();
    expect(await failure(client.findJob("cars", within()))).toMatchObject({ kind: "lost" });
  });

  test("accepts one job listed twice, but not two jobs of one name", async () => {
    const cars = (job_id: number) => ({ job_id, name: "cars" });
    const { client } = await serve(page(2, [cars(1), cars(1)]), page(2, [cars(1), cars(2)]));
    expect(await client.findJob("cars", within())).toBe("1");
    expect((await failure(client.findJob("cars", within()))).message).toContain('1, 2 are all named "cars"');
  });
});
