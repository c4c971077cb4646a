import * as dli from "pulumi-dli";
import { startEmulator, type Emulator, type EmulatorOptions, type LoggedRequest } from "pulumi-dli/emulator";
import { AUTH_FIELDS } from "../../provider/declarations/datasource-auth";
import { JOB_SETTINGS } from "../../provider/declarations/job-settings";
import { createStack } from "../support/stack";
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

// Our client and Huawei's SDK make the same calls, each to an emulator of its own, and the two logs are compared.

const sdk = useSdk();
const call = { deadline: Infinity, waiting: () => {} };
let ours: Emulator;
let theirs: Emulator;

async function start(options?: EmulatorOptions) {
  [ours, theirs] = await Promise.all([1, 2].map(() => startEmulator({ ...KEYS, ...options })));
  const huawei = async (method: string, request: object) => (await sdk(theirs.url, method, request)).read;
  return { client: ours.client(), huawei };
}
afterEach(() => Promise.all([ours.close(), theirs.close()]));

/** Without the ids of SQL jobs, pools and queues, which are random, and with each run of polls as one. */
function sent(emulator: Emulator, keep: (request: LoggedRequest) => boolean = () => true) {
  const requests = emulator.requests().filter(keep);
  return requests
    .map(({ path, ...rest }) => ({ ...rest, path: path.replace(/[\da-f]{8}-[\da-f-]{27}/, "<id>") }))
    .filter(({ path }, index, all) => !(path.endsWith("/status") && path === all[index - 1]?.path));
}

const submission = (sql: string, async: boolean) => ({
  body: { sql, queue_name: "etl", conf: [`dli.sql.sqlasync.enabled=${async}`] },
});

test("SQL statements, their status and their rows", async () => {
  const { client, huawei } = await start({ sqlMode: "async", previewReads: true });
  await client.execute({ sql: "CREATE DATABASE sky", queue: "etl" }, call);
  const rows = await client.query({ sql: "SHOW DATABASES", queue: "etl" }, call);

  const write = await huawei("create_sql_job", submission("CREATE DATABASE sky", true));
  await huawei("show_sql_job_status", { job_id: write.job_id });
  const { job_id } = await huawei("create_sql_job", submission("SHOW DATABASES", false));
  await huawei("show_sql_job_status", { job_id });
  expect((await huawei("preview_sql_job_result", { job_id, queue_name: "etl" })).rows).toEqual(rows);
  expect(sent(ours)).toEqual(sent(theirs));
});

test("looking for a statement that has not ended", async () => {
  const { client, huawei } = await start({ statementDuration: 600_000 });
  const sql = "DROP TABLE IF EXISTS `sky`.`winds`";
  const submitted = async ({ url }: Emulator) => (await sdk(url, "create_sql_job", submission(sql, true))).read.job_id;
  const [ourId, theirId] = [await submitted(ours), await submitted(theirs)];
  expect(await client.sqlJobs!.findUnfinished(sql, call)).toBe(ourId);

  const { jobs } = await huawei("list_sql_jobs", { sql_pattern: sql, page_size: 100 });
  expect(jobs).toMatchObject([{ job_id: theirId, status: "RUNNING", statement: sql }]);
  expect(sent(ours)).toEqual(sent(theirs));
});

test("cancelling a statement", async () => {
  const { client, huawei } = await start({ statementDuration: 600_000 });
  const impatient = { ...call, deadline: Date.now() + 2000 };
  await expect(client.execute({ sql: "CREATE DATABASE sky", queue: "etl" }, impatient)).rejects.toThrow("cancelled it");

  const { job_id } = await huawei("create_sql_job", submission("CREATE DATABASE sky", true));
  await huawei("show_sql_job_status", { job_id });
  await huawei("cancel_sql_job", { job_id });
  expect(sent(ours)).toEqual(sent(theirs));
});

test.each([
  [
    "current",
    [],
    "run_authorization_action",
    "list_authorization_privileges",
    { object: "databases.default.tables.winds" },
  ],
  [
    "deprecated",
    ["grants-current"],
    "run_data_authorization_action",
    "list_table_users",
    { database_name: "default", table_name: "winds" },
  ],
] as const)("grants by the %s routes", async (_, missingRoutes, grant, list, query) => {
  const { client, huawei } = await start({ missingRoutes });
  for (const emulator of [ours, theirs]) emulator.sql("CREATE TABLE winds (id INT) USING CSS");
  const table = { database: "default", name: "winds" };
  await client.grant(table, { user: "analyst", column: "id", privileges: ["SELECT"] }, call);
  await client.listGrants(table, call);

  const privileges = [{ object: "databases.default.tables.winds.columns.id", privileges: ["SELECT"] }];
  await huawei(grant, { body: { user_name: "analyst", action: "grant", privileges } });
  await huawei(list, query);
  expect(sent(ours, ({ status }) => status !== 404)).toEqual(sent(theirs));
});

test("a grant to a project", async () => {
  const { client, huawei } = await start();
  for (const emulator of [ours, theirs]) emulator.sql("CREATE TABLE winds (id INT) USING CSS");
  await client.grant(
    { database: "default", name: "winds" },
    { user: "", project: "5e7a", privileges: ["SELECT"] },
    call,
  );

  const privileges = [{ object: "databases.default.tables.winds", privileges: ["SELECT"] }];
  await huawei("run_authorization_action", { body: { project_id: "5e7a", action: "grant", privileges } });
  expect(sent(ours)).toEqual(sent(theirs));
});

const onObject = (object: string) => ({ privileges: [{ object, privileges: ["SHOW_PRIVILEGES"] }] });

test.each<[dli.PermissionObject, string]>([
  [{ database: "default" }, "databases.default"],
  [{ database: "default", table: "winds", column: "id" }, "databases.default.tables.winds.columns.id"],
  [{ queue: "etl" }, "queues.etl"],
  [{ job: "1" }, "jobs.flink.1"],
])("a permission on %j by the current routes", async (on, object) => {
  const { client, huawei } = await start();
  for (const emulator of [ours, theirs]) {
    emulator.sql("CREATE TABLE winds (id INT) USING CSS");
    await emulator.client().createJob({ name: "gusts", run_mode: "exclusive_cluster" }, call);
  }
  await grantListRevoke(client, on);

  await huawei("run_authorization_action", { body: { user_name: "analyst", action: "grant", ...onObject(object) } });
  await huawei("list_authorization_privileges", { object });
  await huawei("run_authorization_action", { body: { user_name: "analyst", action: "revoke", ...onObject(object) } });
  expect(sent(ours)).toEqual(sent(theirs));
});

test.each([
  [
    { database: "default" },
    "run_data_authorization_action",
    onObject("databases.default"),
    "list_database_users",
    { database_name: "default" },
  ],
  [
    { queue: "etl" },
    "register_authorized_queue",
    { queue_name: "etl", privileges: ["SHOW_PRIVILEGES"] },
    "list_queue_users",
    { queue_name: "etl" },
  ],
])("a permission on %j by the deprecated routes", async (on, change, body, list, query) => {
  const { client, huawei } = await start({ missingRoutes: ["grants-current"] });
  await grantListRevoke(client, on);

  await huawei(change, { body: { user_name: "analyst", action: "grant", ...body } });
  await huawei(list, query);
  await huawei(change, { body: { user_name: "analyst", action: "revoke", ...body } });
  // The SDK does not have the paging of a queue's users, which Open Telekom Cloud requires.
  const expected = sent(theirs).map((request) =>
    request.path.endsWith("/queues/etl/users") ? { ...request, query: { offset: "0", limit: "100" } } : request,
  );
  expect(sent(ours, ({ status }) => status !== 404)).toEqual(expected);
});

async function grantListRevoke({ permissions }: dli.DliClient, on: dli.PermissionObject) {
  await permissions!.grant("analyst", on, ["SHOW_PRIVILEGES"], call);
  expect(await permissions!.list("analyst", on, call)).toEqual(["SHOW_PRIVILEGES"]);
  await permissions!.revoke("analyst", on, ["SHOW_PRIVILEGES"], call);
}

test("Flink jobs", async () => {
  const { client, huawei } = await start();
  const fields = { name: "gusts", sql_body: "INSERT INTO a SELECT 1;", queue_name: "q", run_mode: "exclusive_cluster" };
  const id = await client.createJob(fields, call);
  await client.updateJob(id, { desc: "every gust" }, call);
  await client.runJob(id, { resumeSavepoint: false }, call);
  await client.findJob("gusts", call);
  await client.getJob(id, call);
  await client.stopJob(id, { triggerSavepoint: false }, call);
  ours.stopJob("gusts");
  await client.deleteJob(id, call);

  const { job_id } = (await huawei("create_flink_sql_job", { body: fields })).job;
  await huawei("update_flink_sql_job", { job_id, body: { desc: "every gust" } });
  await huawei("batch_run_flink_jobs", { body: { job_ids: [job_id], resume_savepoint: false } });
  await huawei("list_flink_jobs", { name: "gusts", offset: 0, limit: 100 });
  await huawei("show_flink_job", { job_id });
  await huawei("batch_stop_flink_jobs", { body: { job_ids: [job_id], trigger_savepoint: false } });
  theirs.stopJob("gusts");
  await huawei("delete_flink_job", { job_id });
  expect(sent(ours)).toEqual(sent(theirs));
});

test("a Flink job's tags", async () => {
  const { client, huawei } = await start();
  for (const emulator of [ours, theirs]) {
    await emulator.client().createJob({ name: "gusts", run_mode: "exclusive_cluster" }, call);
  }
  await client.jobTags!.add("1", { team: "wind" }, call);
  expect(await client.jobTags!.list("1", call)).toEqual({ team: "wind" });
  await client.jobTags!.remove("1", { team: "wind" }, call);

  const [job, tags] = [{ resource_type: "dli_flink_job", resource_id: "1" }, [{ key: "team", value: "wind" }]];
  await huawei("batch_create_resource_tags", { ...job, body: { tags } });
  expect((await huawei("show_resource_tags", job)).tags).toEqual(tags);
  await huawei("batch_delete_resource_tags", { ...job, body: { tags } });
  expect(sent(ours)).toEqual(sent(theirs));
});

test.each([
  ["v3", [], "job_auth_info", "list_job_auth_infos"],
  ["v2.0", ["auth-v3"], "auth_info", "list_auth_info"],
] as const)("authentications under %s", async (version, missingRoutes, noun, list) => {
  const { client, huawei } = await start({ missingRoutes });
  const login = { datasource_type: "passwd", user_name: "a", password: "p" };
  await client.createAuth("mast", login, call);
  await client.updateAuth("mast", { user_name: "b" }, call);
  await client.findAuth("mast", call);
  await client.deleteAuth("mast", call);

  await huawei(`create_${noun}`, { body: { auth_info_name: "mast", ...login } });
  await huawei(`update_${noun}`, { body: { auth_info_name: "mast", user_name: "b" } });
  await huawei(list, { auth_info_name: "mast", offset: 0, limit: 100 });
  await huawei(`delete_${noun}`, { auth_info_name: "mast" });
  // The SDK does not have the second spelling of the user, which /v2.0 gets too.
  const expected = sent(theirs).map(({ body, ...rest }: any) => ({
    ...rest,
    body: body && version === "v2.0" ? { ...body, username: body.user_name } : body,
  }));
  expect(sent(ours, ({ path }) => path.startsWith(`/${version}/`))).toEqual(expected);
});

describe("pools, queues and connections", () => {
  const page = { offset: 0, limit: 100 };
  const tags = { team: "wind" };

  /** Creates one of each on both sides. */
  async function startWithAll(options?: EmulatorOptions) {
    const { client, huawei } = await start(options);
    const { pools, queues, connections, resourceTags } = client as Required<dli.DliClient>;
    const shared = { enterpriseProjectId: "e7", tags };
    const size = { edition: "basic", minCu: 32, maxCu: 48 } as const;
    await pools.create("sky", { ...size, description: "for the weather", cidrInVpc: "10.8.0.0/16", ...shared }, call);
    await queues.create(
      "breeze",
      { pool: "sky", type: "general", cuCount: 16, description: "for gusts", ...shared },
      call,
    );
    const network = { vpcId: "vpc-1", subnetId: "net-1", routetableId: "rt-1" };
    const id = await connections.create(
      "masts",
      { ...network, pools: ["sky"], queues: ["breeze"], hosts: HOSTS, tags },
      call,
    );

    await huawei("create_elastic_resource_pool", { body: POOL });
    await huawei("create_queue", { body: QUEUE });
    const { connection_id } = await huawei("create_enhanced_connection", { body: CONNECTION });
    return { pools, queues, connections, resourceTags, id, huawei, connection_id };
  }

  test("a pool and its queue", async () => {
    const { pools, queues, huawei } = await startWithAll();
    await pools.update("sky", { minCu: 32, maxCu: 64, description: "" }, call);
    const period = { priority: 1, impactStartTime: "00:00", impactStopTime: "24:00" };
    await pools.setPolicies(
      "sky",
      "breeze",
      [{ ...period, minCu: 16, maxCu: 32, inheritElasticResourcePoolMaxCu: false }],
      call,
    );
    await pools.listQueues("sky", call);
    await queues.find("breeze", call);
    await queues.delete("breeze", call);
    expect(await queues.find("breeze", call)).toBeUndefined();
    await pools.delete("sky", call);
    expect(await pools.find("sky", call)).toBeUndefined();

    await huawei("update_elastic_resource_pool", { ...IN_POOL, body: { min_cu: 32, max_cu: 64, description: "" } });
    await huawei("update_elastic_resource_pool_queue", {
      ...IN_POOL,
      ...ON_QUEUE,
      body: { queue_scaling_policies: [POLICY] },
    });
    await huawei("list_elastic_resource_pool_queues", { ...IN_POOL, ...page });
    await huawei("show_queue", ON_QUEUE);
    await huawei("delete_queue", ON_QUEUE);
    await expect(huawei("show_queue", ON_QUEUE)).rejects.toThrow("DLI.0002");
    await huawei("list_queues", { queue_type: "all" });
    await huawei("delete_elastic_resource_pool", IN_POOL);
    await huawei("list_elastic_resource_pools", { name: "sky", ...page });
    expect(sent(ours)).toEqual(sent(theirs));
  });

  test("the unfinished jobs of a queue", async () => {
    const { client, huawei } = await start({ statementDuration: 600_000 });
    const { job_id } = (await sdk(ours.url, "create_sql_job", submission("CREATE DATABASE sky", true))).read;
    expect(await client.queues!.listUnfinishedJobs("etl", call)).toEqual([`SQL job ${job_id}`]);

    const queue_name = "etl";
    await huawei("create_sql_job", submission("CREATE DATABASE sky", true));
    await huawei("list_flink_jobs", { queue_name, ...page });
    for (const job_status of ["LAUNCHING", "RUNNING"]) {
      await huawei("list_sql_jobs", { queue_name, job_type: "ALL", job_status, current_page: 1, page_size: 100 });
    }
    await huawei("list_spark_jobs", { queue_name, _from: 0, size: 100 });
    expect(sent(ours)).toEqual(sent(theirs));
  });

  test("a connection and its bindings", async () => {
    const { connections, id, huawei, connection_id } = await startWithAll();
    for (const target of [
      { type: "pool", name: "sky" },
      { type: "queue", name: "breeze" },
    ] as const) {
      await connections.disassociate(id, target, call);
      await connections.associate(id, target, call);
    }
    await connections.setHosts(id, [], call);
    expect(await connections.find("masts", call)).toBe(id);
    await connections.delete(id, call);
    expect(await connections.get(id, call)).toBeUndefined();

    for (const body of [{ elastic_resource_pools: ["sky"] }, { queues: ["breeze"] }]) {
      await huawei("disassociate_queue_from_enhanced_connection", { connection_id, body });
      await huawei("associate_queue_to_enhanced_connection", { connection_id, body });
    }
    await huawei("update_enhanced_connection", { connection_id, body: { hosts: [] } });
    await huawei("list_enhanced_connections", { name: "masts", ...page });
    await huawei("delete_enhanced_connection", { connection_id });
    await huawei("show_enhanced_connection", { connection_id });
    expect(sent(ours)).toEqual(sent(theirs));
  });

  test.each([
    ["v3", []],
    ["v2.0", ["routes-v3"]],
  ] as const)("a connection's routes under %s", async (version, missingRoutes) => {
    const { connections, id, huawei, connection_id } = await startWithAll({ missingRoutes });
    await connections.addRoute(id, ROUTE.name, ROUTE.cidr, call);
    await connections.removeRoute(id, ROUTE.name, call);

    const [add, remove] = ROUTE_METHODS[version];
    await huawei(add, { connection_id, body: ROUTE });
    await huawei(remove, { connection_id, name: ROUTE.name });
    expect(sent(ours, ({ status }) => status !== 404)).toEqual(sent(theirs));
  });

  test("a test of an address", async () => {
    const { connections, huawei } = await startWithAll();
    const address = "10.1.0.4:9092";
    expect(await connections.getTest("breeze", await connections.startTest("breeze", address, call), call)).toBe(
      "REACHABLE",
    );

    const { task_id } = await huawei("create_connectivity_task", { ...ON_QUEUE, body: { address } });
    await huawei("show_connectivity_task", { ...ON_QUEUE, task_id: String(task_id) });
    expect(sent(ours)).toEqual(sent(theirs));
  });

  test.each([
    ["pool", "dli_elastic_resource_pool", "pools"],
    ["queue", "dli_queue", "queues"],
    ["connection", "dli_enhanced_datasource", "connections"],
  ] as const)("the tags of a %s", async (type, resource_type, all) => {
    const { resourceTags, huawei } = await startWithAll();
    const on = { type, id: ours[all]()[0].id };
    await resourceTags.remove(on, tags, call);
    await resourceTags.add(on, tags, call);
    expect(await resourceTags.list(on, call)).toEqual(tags);

    const resource = { resource_type, resource_id: theirs[all]()[0].id };
    await huawei("batch_delete_resource_tags", { ...resource, body: { tags: TAGS } });
    await huawei("batch_create_resource_tags", { ...resource, body: { tags: TAGS } });
    await huawei("show_resource_tags", resource);
    expect(sent(ours)).toEqual(sent(theirs));
  });
});

/** Every setting of a job and every field of an authentication, each with a value that depends on `n`. */
const everything = (n: number) => () => {
  const size = { cpu: n / 2, memory: `${n}GB` };
  new dli.FlinkJob("gusts", {
    ...{ name: `gusts-${n}`, queue: `streams_${n}`, description: `take ${n}`, runMode: "exclusive_cluster" },
    ...{ flinkVersion: "1.15", sql: `INSERT INTO a SELECT ${n};`, running: false },
    ...{ cuNumber: 4 * n, managerCuNumber: n, parallelNumber: n, tmCus: n, tmSlotNum: n },
    ...{ checkpointEnabled: n > 1, checkpointInterval: n, checkpointMode: n > 1 ? "exactly_once" : "at_least_once" },
    ...{ obsBucket: `bucket-${n}`, logEnabled: n > 1, smnTopic: `topic-${n}`, idleStateRetention: n },
    ...{ restartWhenException: n > 1, resumeCheckpoint: n > 1, resumeMaxNum: n, dirtyDataStrategy: `2:dirty/${n}` },
    ...{
      udfJarUrl: `obs://udf/${n}.jar`,
      executionAgencyUrn: `agency-${n}`,
      runtimeConfig: { "table.exec.state.ttl": n },
    },
    ...{ operatorConfig: `{"n":${n}}`, staticEstimatorConfig: `{"n":${n}}`, templateId: 7, tags: { team: "wind" } },
    resourceConfigVersion: "v2",
    resourceConfig: { maxSlot: n, parallelNumber: n, jobmanagerResourceSpec: size, taskmanagerResourceSpec: size },
  });
  const [username, password, file] = [`user${n}`, `password-${n}`, `obs://keys/${n}`];
  new dli.DatasourceAuth("css", { type: "CSS", username, password, certificateLocation: "obs://keys/css.cer" });
  new dli.DatasourceAuth("krb", { type: "KRB", username, krb5Conf: file, keytab: file });
  new dli.DatasourceAuth("ssl", {
    ...{ type: "Kafka_SSL", truststoreLocation: file, truststorePassword: password },
    ...{ keystoreLocation: file, keystorePassword: password, keyPassword: "key-password" },
  });
};

test("every field that the provider writes has the SDK's name and type", async () => {
  const { huawei } = await start();
  const stack = await createStack({ config: ours.config, program: everything(1) });
  await stack.up();
  stack.program = everything(2);
  await stack.up();

  const writes = sent(ours, ({ method }) => method !== "GET");
  for (const { method, path, body } of writes) {
    const verb = method === "POST" ? "create" : "update";
    if (path.endsWith("auth-infos")) await huawei(`${verb}_job_auth_info`, { body });
    else await huawei(`${verb}_flink_sql_job`, { body, ...(method === "PUT" && { job_id: +ours.jobs()[0].id }) });
  }
  expect(sent(theirs)).toEqual(writes);

  const declared = [...Object.values(JOB_SETTINGS), ...Object.values(AUTH_FIELDS)].map(({ key }) => key);
  expect(writes.flatMap(({ body }) => Object.keys(body as object))).toEqual(expect.arrayContaining(declared));
});
