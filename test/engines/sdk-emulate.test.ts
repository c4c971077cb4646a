import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { checkout } from "../../scripts/local-stack";
import { KEYS, useSdk } from "./support/sdk";
import {
  CONNECTION,
  HOSTS,
  IN_POOL,
  ON_QUEUE,
  POLICY,
  POOL,
  QUEUE,
  ROUTE,
  ROUTE_METHODS,
  TAGS,
} from "./support/sdk-infrastructure";

// Huawei's SDK against `pulumi-dli emulate`, which checks every signature.

const sdk = useSdk();
let server: ChildProcess;
let url: string;

beforeAll(async () => {
  const command = [join(checkout, "dist/provider/cli/main.js"), "emulate"];
  server = spawn(process.execPath, [...command, "--access-key", KEYS.accessKey, "--secret-key", KEYS.secretKey]);
  ({ value: url } = await createInterface({ input: server.stdout! })[Symbol.asyncIterator]().next());
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
});
afterAll(async () => {
  if (server.kill()) await once(server, "close");
});

/** The paths of the values in some JSON. */
function fieldsOf(data: any, path = ""): string[] {
  if (data === null) return [];
  if (typeof data !== "object") return [path];
  return Object.entries(data).flatMap(([key, value]) => fieldsOf(value, `${path}/${key}`));
}

/** The SDK drops a field that it does not know, so a reply that it keeps whole has only DLI's own names. */
async function call(method: string, request: object) {
  const { read, raw } = await sdk(url, method, request);
  const reply = Array.isArray(raw) ? read.body : read;
  expect(fieldsOf(reply).sort()).toEqual(fieldsOf(raw).sort());
  return reply;
}

const submit = (sql: string, mode = "sync") =>
  call("create_sql_job", { body: { sql, queue_name: "etl", conf: [`dli.sql.sqlasync.enabled=${mode === "async"}`] } });

test("a wrong secret key is refused", async () => {
  const refusal = sdk(url, "list_flink_jobs", {}, { ...KEYS, secretKey: "another-secret-key" });
  await expect(refusal).rejects.toThrow(/^ClientRequestException 401 APIGW\.0301/);
});

describe("SQL jobs", () => {
  test("run asynchronously, and report their status", async () => {
    const { job_id, job_mode } = await submit("CREATE TABLE kites (id INT) USING CSS OPTIONS (note '風 & +')", "async");
    expect(job_mode).toBe("async");
    expect(await call("show_sql_job_status", { job_id })).toMatchObject({ status: "FINISHED", queue_name: "etl" });
  });

  test("return rows when they run synchronously", async () => {
    expect(await submit("SHOW TBLPROPERTIES kites")).toMatchObject({ rows: [["option.note", "風 & +"]] });
  });

  test("fail with DLI's code", async () => {
    await expect(submit("SHOW CREATE TABLE drones")).rejects.toThrow(/^ClientRequestException 400 DLI\.0002: .*drones/);
  });

  test("that have finished, and were no query, can be neither previewed nor cancelled", async () => {
    const { job_id } = await submit("SHOW DATABASES", "async");
    await expect(call("preview_sql_job_result", { job_id, queue_name: "etl" })).rejects.toThrow(/400 DLI\..*QUERY/);
    await expect(call("cancel_sql_job", { job_id })).rejects.toThrow(/400 DLI\..*has ended/);
  });
});

test.each([
  ["run_data_authorization_action", "analyst"],
  ["run_authorization_action", "auditor"],
])("%s grants rights that are then listed", async (method, user_name) => {
  await submit("CREATE TABLE IF NOT EXISTS winds (id INT) USING CSS");
  const right = { object: "databases.default.tables.winds", privileges: ["SELECT"] };
  await call(method, { body: { user_name, action: "grant", privileges: [right] } });
  const { privileges } = await call("list_table_users", { database_name: "default", table_name: "winds" });
  expect(privileges).toContainEqual({ ...right, user_name, is_admin: false });
  expect(await call("list_authorization_privileges", { object: right.object })).toMatchObject({ privileges });
});

test("rights on a database and on a queue are granted, listed and revoked", async () => {
  const entry = { user_name: "analyst", is_admin: false, privileges: ["SHOW_PRIVILEGES"] };
  const { user_name, privileges } = entry;
  for (const action of ["grant", "revoke"]) {
    await call("run_authorization_action", {
      body: { user_name, action, privileges: [{ object: "databases.default", privileges }] },
    });
    await call("register_authorized_queue", { body: { queue_name: "etl", user_name, action, privileges } });
    for (const listed of [
      await call("list_database_users", { database_name: "default" }),
      await call("list_queue_users", { queue_name: "etl" }),
      await call("list_authorization_privileges", { object: "databases.default" }),
      await call("list_authorization_privileges", { object: "queues.etl" }),
    ]) {
      expect(listed.privileges.filter(({ is_admin }) => !is_admin)).toEqual(action === "grant" ? [entry] : []);
    }
  }
});

test("a Flink job is created, changed, run, found, stopped and deleted", async () => {
  const script = "CREATE TABLE a (n INT) WITH ('connector' = 'datagen'); INSERT INTO a SELECT 1;";
  const fields = { name: "gusts", sql_body: script, queue_name: "streams", run_mode: "exclusive_cluster" };
  const created = await call("create_flink_sql_job", { body: { ...fields, job_type: "flink_opensource_sql_job" } });
  const { job_id } = created.job;
  const reaches = async (status: string) => {
    for (let poll = 0; poll < 10; poll++) {
      const { job_detail } = await call("show_flink_job", { job_id });
      if (job_detail.status === status) return job_detail;
    }
    throw new Error(`The job never reached ${status}.`);
  };

  await call("update_flink_sql_job", { job_id, body: { desc: "every gust", cu_number: 3 } });
  expect(await call("batch_run_flink_jobs", { body: { job_ids: [job_id], resume_savepoint: false } })).toHaveLength(1);
  expect(await reaches("job_running")).toMatchObject({ ...fields, desc: "every gust", job_config: { cu_number: 3 } });

  for (const show_detail of [false, true]) {
    const { job_list } = await call("list_flink_jobs", { name: "gus", show_detail, limit: 5, offset: 0 });
    expect(job_list).toMatchObject({ total_count: 1, jobs: [{ job_id, name: "gusts" }] });
  }
  // These signs are the ones that signers encode differently.
  expect((await call("list_flink_jobs", { name: "a b+c*~'é/&=" })).job_list.total_count).toBe(0);

  await call("batch_stop_flink_jobs", { body: { job_ids: [job_id], trigger_savepoint: false } });
  await reaches("job_cancel_success");
  await call("delete_flink_job", { job_id });
  await expect(call("show_flink_job", { job_id })).rejects.toThrow("400 DLI.16001");
});

test.each([
  ["v3", "job_auth_info", "list_job_auth_infos"],
  ["v2.0", "auth_info", "list_auth_info"],
])("an authentication is created, changed, listed and deleted under %s", async (_, noun, list) => {
  const auth_info_name = "mast_login";
  await call(`create_${noun}`, { body: { auth_info_name, datasource_type: "passwd", user_name: "a", password: "p" } });
  await call(`update_${noun}`, { body: { auth_info_name, user_name: "b" } });
  expect(await call(list, { auth_info_name })).toMatchObject({
    count: 1,
    auth_infos: [{ auth_info_name, datasource_type: "passwd", user_name: "b" }],
  });
  await call(`delete_${noun}`, { auth_info_name });
  expect((await call(list, {})).count).toBe(0);
});

describe("a pool, its queue and a connection", () => {
  let connection_id: string;

  beforeAll(async () => {
    await call("create_elastic_resource_pool", { body: POOL });
    await call("create_queue", { body: QUEUE });
    ({ connection_id } = await call("create_enhanced_connection", { body: CONNECTION }));
  });

  test("the pool is changed and listed", async () => {
    await call("update_elastic_resource_pool", { ...IN_POOL, body: { max_cu: 64 } });
    expect(await call("list_elastic_resource_pools", { name: "sk" })).toMatchObject({
      count: 1,
      elastic_resource_pools: [{ ...IN_POOL, status: "AVAILABLE", max_cu: 64, label: POOL.label, queues: ["breeze"] }],
    });
  });

  test("the queue is read in both spellings, and gets its policies", async () => {
    expect(await call("show_queue", ON_QUEUE)).toMatchObject({ ...IN_POOL, queueName: "breeze", cuCount: 16 });
    expect((await call("list_queues", { queue_type: "all" })).queues).toMatchObject([{ ...ON_QUEUE, cu_count: 16 }]);

    const body = { queue_scaling_policies: [POLICY] };
    await call("update_elastic_resource_pool_queue", { ...IN_POOL, ...ON_QUEUE, body });
    expect((await call("list_elastic_resource_pool_queues", IN_POOL)).queues).toMatchObject([{ ...ON_QUEUE, ...body }]);
  });

  test("the lists of jobs take a queue", async () => {
    const { job_id } = await submit("SHOW DATABASES");
    const { jobs } = await call("list_sql_jobs", { queue_name: "etl", job_type: "ALL", job_status: "FINISHED" });
    expect(jobs[0]).toMatchObject({ job_id, queue_name: "etl" });
    expect(await call("list_spark_jobs", ON_QUEUE)).toMatchObject({ total: 0, sessions: [] });
  });

  test("the connection is bound anew, changed, read and tested", async () => {
    const binding = { connection_id, body: { elastic_resource_pools: ["sky"] } };
    await call("disassociate_queue_from_enhanced_connection", binding);
    await call("associate_queue_to_enhanced_connection", binding);
    const hosts = [...HOSTS, { name: "mast-2", ip: "10.1.0.5" }];
    await call("update_enhanced_connection", { connection_id, body: { hosts } });

    const shown = {
      id: connection_id,
      hosts,
      elastic_resource_pools: [{ name: "sky", status: "ACTIVE" }],
      available_queue_info: [{ name: "breeze", status: "ACTIVE" }],
    };
    expect(await call("show_enhanced_connection", { connection_id })).toMatchObject(shown);
    expect((await call("list_enhanced_connections", { name: "masts" })).connections).toMatchObject([shown]);

    const { task_id } = await call("create_connectivity_task", { ...ON_QUEUE, body: { address: "10.1.0.4:9092" } });
    const { connectivity } = await call("show_connectivity_task", { ...ON_QUEUE, task_id: String(task_id) });
    expect(connectivity).toBe("REACHABLE");
  });

  test.each(Object.entries(ROUTE_METHODS))("a route is added and removed under %s", async (_, [add, remove]) => {
    // The SDK does not know this field. Huawei's Terraform provider reads it.
    const routes = async () => (await sdk(url, "show_enhanced_connection", { connection_id })).raw.routes;
    await call(add, { connection_id, body: ROUTE });
    expect(await routes()).toEqual([ROUTE]);
    await call(remove, { connection_id, name: ROUTE.name });
    expect(await routes()).toEqual([]);
  });

  test("each has tags that change", async () => {
    const ids = {
      dli_elastic_resource_pool: (await call("list_elastic_resource_pools", {})).elastic_resource_pools[0].resource_id,
      dli_queue: (await call("show_queue", ON_QUEUE)).resource_id,
      dli_enhanced_datasource: connection_id,
    };
    const tags = [{ key: "site", value: "coast" }];
    for (const [resource_type, resource_id] of Object.entries(ids)) {
      await call("batch_create_resource_tags", { resource_type, resource_id, body: { tags } });
      await call("batch_delete_resource_tags", { resource_type, resource_id, body: { tags: TAGS } });
      expect(await call("show_resource_tags", { resource_type, resource_id })).toMatchObject({ tags });
    }
  });

  test("all are deleted", async () => {
    await call("delete_enhanced_connection", { connection_id });
    await call("delete_queue", ON_QUEUE);
    await call("delete_elastic_resource_pool", IN_POOL);
    expect((await call("show_enhanced_connection", { connection_id })).status).toBe("DELETED");
    await expect(call("show_queue", ON_QUEUE)).rejects.toThrow("400 DLI.0002");
    expect((await call("list_elastic_resource_pools", {})).count).toBe(0);
  });
});
