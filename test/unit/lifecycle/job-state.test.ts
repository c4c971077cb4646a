/** What an edit means for a job and its state: what the preview says, and what DLI then has. */
import { jdbc, job, jobWrites, printer, rdsSink } from "../../support/resources";
import { errorOf, secret, SimulatedStack, stepsOf, UNKNOWN, useFakeClock } from "../../support/simulated-stack";

useFakeClock();

const SQL = "INSERT INTO log SELECT * FROM prices;";
const NEW_SQL = "INSERT INTO log SELECT * FROM prices WHERE price > 5;";
const COLUMNS = jdbc()[1].columns;

const saved = (args = {}) => ({
  copy: job({ savepoint: true, obsBucket: "job-files", executionAgencyUrn: "writer", ...args }),
});
const prices = (args = {}) => ({ tables: { prices: jdbc(args), log: printer() } });
const generic = (options = {}) => ({
  tables: { prices: printer({ options: { connector: "mongodb", ...options } }), log: printer() },
});
const kafka = (properties = {}) => {
  const source = { topic: "prices", propertiesBootstrapServers: "b:9092", propertiesGroupId: "g", format: "json" };
  const table = ["flink.KafkaTable", { flinkVersion: "1.15", columns: COLUMNS, ...source, properties }];
  return { tables: { prices: table, log: printer() } };
};
const upserts = (maxRows: number) => {
  const topic = { topic: "log", propertiesBootstrapServers: "b:9092", keyFormat: "json", valueFormat: "json" };
  const buffer = { sinkBufferFlushMaxRows: maxRows, sinkBufferFlushInterval: maxRows > 0 ? "1s" : "0" };
  const log = [
    "flink.UpsertKafkaTable",
    { flinkVersion: "1.15", columns: COLUMNS, primaryKey: ["sku"], ...topic, ...buffer },
  ];
  return { tables: { prices: jdbc(), log } };
};
const files = (args = {}) => ({
  tables: {
    prices: [
      "flink.FileSystemTable",
      { flinkVersion: "1.15", columns: COLUMNS, path: "obs://lake/p", format: "csv", ...args },
    ],
    log: printer(),
  },
});
const streams = (properties: string) => {
  const args = { columns: COLUMNS, bootstrapServers: "b:9092", topic: "t", encode: "json", properties };
  return { tables: { sink: ["stream.KafkaSink", args] } };
};
const url = (text: string) => prices({ url: `jdbc:mysql://${text}` });
const uri = (text: string) => generic({ uri: text });
const temporary = (rest: string) => inSql(`CREATE /* for now */ TEMPORARY TABLE t ${rest};`);
const configured = (key: string, value: unknown) => ({ runtimeConfig: { [key]: value } });
const jaas = (password: string, user = "app", q = '"') =>
  kafka({ "sasl.jaas.config": `org.PlainLoginModule required username=${q}${user}${q} password=${q}${password}${q};` });
const inSql = (sql: string) => ({ checkSql: false, sql: `${sql}\n${SQL}` });

async function deployed(args = {}, options = {}) {
  const stack = await SimulatedStack.open(options);
  await stepsOf(stack.up(saved(args)));
  stack.dli.clearLogs();
  return stack;
}

const KEPT = { status: "job_running", freshStarts: 1 };
const LOST = { status: "job_running", freshStarts: 2 };
const line = (text: string) => [expect.stringContaining(`": The job ${text}`)];
const saying = (pattern: RegExp) => [expect.stringMatching(pattern)];

describe.each([{}, { maskScripts: true, showSavepoints: false, staleStatusPolls: 2 }])("with %j", (switches) => {
  test.each<[string, object, object]>([
    ["tables.prices.password", prices({ username: "a", password: "Zq1" }), prices({ username: "a", password: "Zq2" })],
    ["tables.prices.username", prices({ username: "a", password: "Zq1" }), prices({ username: "b", password: "Zq1" })],
    ["tables.prices.username and tables.prices.password", {}, prices({ username: "a", password: "Zq1" })],
    [
      "tables.prices.url",
      prices({ url: "jdbc:mysql://h/d?user=a&password=Zq1" }),
      prices({ url: "jdbc:mysql://h/d?user=b&password=Zq2" }),
    ],
    ["tables.prices.scanFetchSize", prices({ scanFetchSize: 5 }), {}],
    [
      "tables.prices.lookupCache.maxRows and tables.prices.lookupCache.ttl",
      {},
      prices({ lookupCache: { maxRows: 5, ttl: "1s" } }),
    ],
    ["tables.prices.comment", {}, prices({ comment: "From the shop." })],
    ["tables.prices.columns", {}, prices({ columns: [{ ...COLUMNS[0], comment: "the key" }, COLUMNS[1]] })],
    ['tables.prices.properties["sasl.jaas.config"]', jaas("Zq1"), jaas("Zq2", "other")],
    ['tables.prices.properties["max.poll.records"]', kafka(), kafka({ "max.poll.records": 50 })],
    ["tables.prices.options.password", generic({ password: "Zq1" }), generic({ password: "Zq2" })],
    ["tables.prices.options.uri", generic({ uri: "mongodb://a:Zq1@h/d" }), generic({ uri: "mongodb://b:Zq2@h/d" })],
    [
      "sql",
      inSql("CREATE TABLE t (a INT) WITH ('password' = 'Zq1');"),
      inSql("CREATE TABLE t (a INT) WITH ('password' = 'Zq2');"),
    ],
    [
      "sql",
      inSql("CREATE TEMPORARY TABLE t (a INT) WITH ('password' = 'Zq1');"),
      inSql("CREATE TEMPORARY TABLE t (a INT) WITH ('password' = 'Zq2');"),
    ],
    ["sql", inSql("SET 'fs.obs.secret.key' = 'Zq1';"), inSql("SET 'fs.obs.secret.key' = 'Zq2';")],
    [
      "sql",
      inSql("INSERT INTO log /*+ OPTIONS('password' = 'Zq1') */ VALUES (1);"),
      inSql("INSERT INTO log /*+ OPTIONS('password' = 'Zq2') */ VALUES (1);"),
    ],
    ["tables.log.sinkBufferFlushMaxRows", upserts(5), upserts(9)],
    ["idleStateRetention", {}, { idleStateRetention: 60 }],
    ["runtimeConfig", {}, configured("table.exec.state.ttl", "2 h")],
    ["runtimeConfig", {}, configured("table.exec.mini-batch.enabled", false)],
    ["operatorConfig", { operatorConfig: '{"a":1}' }, { operatorConfig: '{ "a": 1 }' }],
    ["tables.prices.url", url("h/d?user=a&ssl=true"), url("h/d?ssl=true&user=a&password=Zq2")],
    ["tables.prices.options.uri", uri("jdbc:oracle:thin:a/Zq1@h:1521/d"), uri("jdbc:oracle:thin:b/Zq2@h:1521/d")],
    [
      "tables.prices.options.uri",
      uri("jdbc:sqlserver://h;password={Zq1;a};x=1"),
      uri("jdbc:sqlserver://h;x=1;password={Zq2;b}"),
    ],
    ["tables.prices.options.uri", uri("a:Zq1@x@h:27017/d"), uri("h:27017/d")],
    [
      'tables.prices.properties["ssl.truststore.location"]',
      kafka(),
      kafka({ "ssl.truststore.location": "/opt/a.jks" }),
    ],
    ["tables.prices.format.ignoreParseErrors", files(), files({ format: { type: "csv", ignoreParseErrors: false } })],
    [
      "tables.prices.sourceMonitorInterval",
      files({ sourceMonitorInterval: "1s" }),
      files({ sourceMonitorInterval: "9s" }),
    ],
    [
      "tables.sink.properties",
      streams("linger.ms=5;ssl.key.password=Zq1"),
      streams("ssl.key.password=Zq2;batch.size=9"),
    ],
    [
      "sql",
      temporary("(a INT) WITH ('k' = 'v')"),
      temporary("(a INT COMMENT 'n') WITH ('k' = 'v', 'password' /* new */ = 'Zq2')"),
    ],
    ["sql", inSql("ALTER TABLE t SET ('password' = 'Zq1');"), inSql("ALTER TABLE t SET ('password' = 'Zq2');")],
    ["resourceConfigVersion and resourceConfig", {}, { resourceConfigVersion: "v2", resourceConfig: { maxSlot: 2 } }],
    ["cuNumber", {}, { cuNumber: 4 }],
    ["queue and description", {}, { queue: "larger", description: "new" }],
    ["name", {}, { name: "copier" }],
  ])("a change of %s restarts the job with its state (%#)", async (cause, before, after) => {
    const stack = await deployed(before, switches);
    const program = saved({ ...after, protectState: true });
    expect(await stack.announced(program)).toEqual(
      line(`will restart and resume from a savepoint, because of a change of ${cause}.`),
    );
    await stepsOf(stack.up(program));
    expect(stack.dli.jobs()).toMatchObject([{ ...KEPT, resumed: true }]);
    expect(stack.dli.jobs()[0].script).not.toContain(JSON.stringify(after).includes("Zq2") ? "Zq1" : "Zq2");
    expect(await stepsOf(stack.up(program, { refresh: true }))).toEqual([]);
  });

  test.each<[string, object, object]>([
    ["sql", {}, { sql: NEW_SQL, cuNumber: 4 }],
    ["sql", {}, { sql: "INSERT INTO log SELECT * FROM prices /*+ OPTIONS('table-name' = 'other') */;" }],
    ["sql", inSql("SELECT 1 FROM t WHERE `token` = 'a';"), inSql("SELECT 1 FROM t WHERE `token` = 'b';")],
    [
      "sql",
      inSql("CREATE TABLE t (a INT) WITH ('topic' = 'a');"),
      inSql("CREATE TABLE t (a INT) WITH ('topic' = 'b');"),
    ],
    ["tables.prices.columns", {}, prices({ columns: [COLUMNS[0], { name: "price", type: "BIGINT" }] })],
    ["tables.prices.primaryKey", {}, prices({ primaryKey: ["sku"] })],
    ["tables.prices.tableName", {}, prices({ tableName: secret("Zq2"), scanFetchSize: 5 })],
    [
      "tables.prices.url",
      prices({ url: "jdbc:mysql://h/d?password=Zq1" }),
      prices({ url: "jdbc:mysql://other/d?password=Zq1" }),
    ],
    ["tables.prices.options.uri", generic({ uri: "mongodb://a:Zq1@h/d" }), generic({ uri: "mongodb://a:Zq1@h/other" })],
    ['tables.prices.options["scan.fetch-size"]', generic(), generic({ "scan.fetch-size": 5 })],
    ['tables.prices.properties["isolation.level"]', kafka(), kafka({ "isolation.level": "read_committed" })],
    ["tables.spare", {}, { tables: { ...prices().tables, spare: printer() } }],
    ["parallelNumber", {}, { parallelNumber: 2 }],
    ["resourceConfig.parallelNumber", {}, { resourceConfigVersion: "v2", resourceConfig: { parallelNumber: 2 } }],
    ["tables.log.sinkBufferFlushMaxRows and tables.log.sinkBufferFlushInterval", upserts(0), upserts(9)],
    ["idleStateRetention", {}, { idleStateRetention: 0 }],
    ['runtimeConfig["table.exec.state.ttl"]', configured("table.exec.state.ttl", "0 ms"), {}],
    ['runtimeConfig["table.exec.mini-batch.enabled"]', {}, configured("table.exec.mini-batch.enabled", true)],
    ['runtimeConfig["parallelism.default"]', configured("parallelism.default", 2), {}],
    ["tables.prices.path", files({ path: "obs://lake/user=ann/day=1" }), files({ path: "obs://lake/user=bob/day=1" })],
    [
      "tables.prices.tableName",
      prices({ tableName: "(SELECT * FROM p WHERE user='a') t" }),
      prices({ tableName: "(SELECT * FROM p WHERE user='b') t" }),
    ],
    ["tables.prices.sourceMonitorInterval", files(), files({ sourceMonitorInterval: "9s" })],
    ["tables.sink.properties", streams("ssl.key.password=Zq1,acks=1"), streams("ssl.key.password=Zq1,acks=0")],
    ["sql", temporary("(a AS `user` = 'ann')"), temporary("(a AS `user` = 'bob')")],
    ["tables.prices.url", url("h:3306/d?user=a@b"), url("other:3306/d?user=a@b")],
    ["operatorConfig", {}, { operatorConfig: "{}" }],
    [
      "flinkVersion",
      { tables: {}, checkSql: false, flinkVersion: "1.12" },
      { tables: {}, checkSql: false, flinkVersion: "1.15" },
    ],
  ])("a change of %s discards the state, unless it is protected (%#)", async (cause, before, after) => {
    const stack = await deployed(before, switches);
    const news = `will restart and lose its state, because of a change of ${cause}. DLI cannot resume a job after a change of its logic.`;
    const refusal = await errorOf(stack.up(saved({ ...after, protectState: true })));
    expect(refusal).toContain(
      `${news} protectState does not allow that. To accept the loss, set protectState to false`,
    );
    expect(stack.dli.requests()).toEqual([]);

    expect(await stack.announced(saved(after))).toEqual(line(news));
    await stepsOf(stack.up(saved(after)));
    expect(stack.dli.job("copy")).toMatchObject(LOST);
    expect(stack.printed.filter((each) => each.startsWith("warning:")).join()).not.toContain("Zq");
  });

  test("a job that was paused, edited and edited back resumes", async () => {
    const login = (password: string) => prices({ username: "app", password: secret(password) });
    const stack = await deployed(login("Zq1"), switches);
    const [paused, edited] = [
      saved({ ...login("Zq1"), running: false }),
      saved({ ...login("Zq2"), running: false, sql: NEW_SQL }),
    ];
    expect(await stack.announced(paused)).toEqual([]);
    await stepsOf(stack.up(paused));
    expect(await stack.announced(edited)).toEqual(saying(/may lose its state at its next start.* of sql\. .*undo/));
    await stepsOf(stack.up(edited));
    await stepsOf(stack.refresh());
    expect(stack.stored()).not.toContain("Zq");

    expect(await stack.announced(saved({ ...login("Zq2"), sql: NEW_SQL }))).toEqual(
      saying(/and lose its state.* of sql\./),
    );
    expect(await stack.announced(saved(login("Zq2")))).toEqual(line("will restart and resume from a savepoint."));
    await stepsOf(stack.up(saved(login("Zq2"))));
    expect(stack.dli.job("copy")).toMatchObject(KEPT);
    expect(JSON.stringify(stack.outputs("copy"))).not.toContain("Zq1");
  });

  test.each([
    ["a full queue", { kind: "failed-start", message: "The queue has no free CUs." }],
    ["an expired token", { kind: "unauthenticated", request: /run$/ }],
  ] as const)("after %s has failed both the start and the rollback, the rerun resumes", async (_, fault) => {
    const stack = await deployed({}, switches);
    stack.dli.inject({ ...fault, times: Infinity });
    expect(await errorOf(stack.up(saved({ cuNumber: 4 })))).toMatch(/Could not put it back either/);
    stack.dli.clearFaults();
    expect(await stack.announced(saved({ cuNumber: 4 }))).toEqual(saying(/resume from a savepoint/));
    await stepsOf(stack.up(saved({ cuNumber: 4 })));
    expect(stack.dli.job("copy")).toMatchObject({ ...KEPT, fields: { cu_number: 4 } });
  });

  test("new logic that does not start is taken back, and the old logic resumes", async () => {
    const stack = await deployed({}, switches);
    stack.dli.inject({ kind: "failed-start", script: "price > 5" });
    expect(await errorOf(stack.up(saved({ sql: NEW_SQL })))).toMatch(
      /old script and settings, and is running \(job_running\)\.$/,
    );
    expect(stack.dli.job("copy")).toMatchObject(KEPT);
  });

  test("a job that someone stopped with a savepoint resumes, and one without starts anew", async () => {
    const stack = await deployed({}, { ...switches, staleStatusPolls: 0 });
    await stack.dli.client().stopJob("1", { triggerSavepoint: true }, { deadline: Infinity, waiting() {} });
    await stepsOf(stack.up(saved(), { refresh: true }));
    expect(stack.dli.job("copy")).toMatchObject(KEPT);

    stack.dli.stopJob("copy");
    await stepsOf(stack.refresh());
    expect(await stack.announced(saved())).toEqual(saying(/lose its state.*(without a savepoint|DLI does not say)/));
    await stepsOf(stack.up(saved()));
    expect(stack.dli.job("copy")).toMatchObject(LOST);
  });
});

test("a comment leaves the job running with no drift, and goes to DLI with the next restart", async () => {
  const stack = await deployed();
  const sql = "-- Every price.\nINSERT INTO log\n  SELECT * /* all */ FROM prices";
  expect(await stack.announced(saved({ sql }))).toEqual([]);
  await stepsOf(stack.up(saved({ sql, smnTopic: "alarms" })));
  expect(await stepsOf(stack.up(saved({ sql, smnTopic: "alarms" }), { refresh: true }))).toEqual([]);
  expect(jobWrites(stack.dli)).toEqual(["PUT"]);
  expect(stack.dli.job("copy")?.script).not.toContain("Every price");

  await stepsOf(stack.up(saved({ sql, cuNumber: 4 })));
  expect(stack.dli.job("copy")).toMatchObject({ ...KEPT, script: expect.stringContaining(sql) });
});

test("the same parallelism under resourceConfig is the same logic", async () => {
  const stack = await deployed({ parallelNumber: 2 });
  await stepsOf(stack.up(saved({ resourceConfigVersion: "v2", resourceConfig: { parallelNumber: 2 } })));
  expect(stack.dli.job("copy")).toMatchObject({ ...KEPT, resumed: true });
});

test("a bucket that comes with a restart is given to the job before its savepoint", async () => {
  const stack = await deployed({ savepoint: false, obsBucket: undefined });
  await stepsOf(stack.up(saved({ cuNumber: 4 })));
  expect(jobWrites(stack.dli)).toEqual(["PUT", "stop", "PUT", "run"]);
  expect(stack.dli.requests().find(({ method }) => method === "PUT")?.body).toEqual({ obs_bucket: "job-files" });
});

describe("the preview", () => {
  test.each<[string, object, object, RegExp]>([
    [
      "without savepoint",
      { savepoint: false },
      { cuNumber: 4 },
      /restart and lose its state.* cuNumber\. To keep the state, set savepoint/,
    ],
    [
      "with only checkpoints",
      { savepoint: false, checkpointEnabled: true },
      { cuNumber: 4 },
      /lose its state.*checkpoints only when.*set savepoint/,
    ],
    [
      "that stops without savepoint",
      { savepoint: false },
      { running: false },
      /will stop and lose its state\. To keep/,
    ],
    ["that is replaced", {}, { tables: { sink: rdsSink() } }, /will be replaced and lose its state.* of tables\./],
    [
      "with many changes",
      {},
      { name: "a", queue: "b", description: "c", cuNumber: 5, managerCuNumber: 2, tmCus: 2, logEnabled: true },
      /managerCuNumber and 2 more\.$/,
    ],
    ["with an unknown password", {}, prices({ username: UNKNOWN, password: UNKNOWN }), /may restart and resume/],
    [
      "with an unknown address",
      { protectState: true },
      prices({ url: UNKNOWN }),
      /^warning: .*may restart and lose.* of tables.prices.url\./,
    ],
    ["with unknown SQL", { protectState: true }, { sql: UNKNOWN }, /^warning: .*may restart and lose.* of sql\./],
    [
      "with unknown tables",
      { protectState: true },
      { tables: UNKNOWN },
      /^warning: .*may restart and lose.* of tables\./,
    ],
    ["with unknown columns", { protectState: true }, prices({ columns: UNKNOWN }), /^warning: .*may restart and lose/],
    [
      "with an unknown configuration",
      { protectState: true },
      { runtimeConfig: UNKNOWN },
      /^warning: .*may restart and lose.* of runtimeConfig\.( |$)/,
    ],
    [
      "with an unknown map",
      { protectState: true },
      prices({ options: UNKNOWN }),
      /^warning: .*may restart and lose.* of tables.prices.options\. /,
    ],
    [
      "with one certain change",
      { protectState: true },
      { ...prices({ url: UNKNOWN }), sql: NEW_SQL },
      /^error: .*will restart and lose/,
    ],
  ])("has one line for a job %s", async (_, both, after, pattern) => {
    const stack = await deployed(both);
    expect(await stack.announced(saved({ ...both, ...after }))).toEqual(saying(pattern));
  });

  test("says nothing of a job's first start", async () => {
    const stack = await deployed({ running: false });
    expect(await stack.announced(saved({ sql: NEW_SQL, protectState: true }))).toEqual([]);
  });

  test("tells of a crash that a refresh has found, but the refresh itself neither tells nor fails", async () => {
    const stack = await deployed({ protectState: true });
    stack.dli.crashJob("copy");
    await stepsOf(stack.refresh());
    expect(stack.printed.join()).not.toContain("lose its state");
    expect(await stack.announced(saved())).toEqual(saying(/^warning: .*restart and lose its state\. It has crashed/));
    expect(await stack.announced(saved({ protectState: true }))).toEqual(saying(/^error: .*It has crashed/));
  });
});

describe("a change in DLI that the preview could not know of", () => {
  const changes: [string, (stack: SimulatedStack) => void][] = [
    ["It has crashed", ({ dli }) => dli.crashJob("copy")],
    ["a change of sql", ({ dli }) => dli.editJob("copy", { sql_body: dli.job("copy")!.script.replace(SQL, NEW_SQL) })],
  ];

  test.each(changes)("stops a protected update before it touches the job: %s", async (cause, change) => {
    const stack = await deployed({ protectState: true });
    change(stack);
    const error = await errorOf(stack.up(saved({ protectState: true, cuNumber: 4 })));
    expect(error).toMatch(new RegExp(`${cause}.*Nothing was changed`));
    expect(jobWrites(stack.dli)).toEqual([]);
  });

  test.each(changes)("gets one warning from any other update: %s", async (cause, change) => {
    const stack = await deployed();
    change(stack);
    await stepsOf(stack.up(saved({ cuNumber: 4 })));
    expect(stack.printed.filter((each) => each.includes("lose its state"))).toEqual(saying(new RegExp(cause)));
  });
});

test("protectState takes savepoints by itself, refuses a replacement, and does not hinder a destroy", async () => {
  const protectedJob = (args = {}) => saved({ savepoint: undefined, protectState: true, ...args });
  const stack = await deployed({ savepoint: undefined, protectState: true });
  await stepsOf(stack.up(protectedJob({ cuNumber: 4 })));
  expect(await errorOf(stack.up(protectedJob({ tables: { sink: rdsSink() } })))).toMatch(/replaced and lose its state/);
  expect(stack.dli.job("copy")).toMatchObject(KEPT);
  await stepsOf(stack.destroy());
  expect(stack.dli.jobs()).toEqual([]);
});

describe("where DLI stops a job and then has no savepoint", () => {
  async function forgetful() {
    const stack = await deployed();
    stack.wrapClient = (client) => ({
      ...client,
      stopJob: (id, _, call) => client.stopJob(id, { triggerSavepoint: false }, call),
    });
    return stack;
  }

  test("the update warns", async () => {
    const stack = await forgetful();
    await stepsOf(stack.up(saved({ cuNumber: 4 })));
    expect(stack.printed).toContainEqual(
      expect.stringMatching(/^warning: .*lose its state.*stopped without a savepoint/),
    );
  });

  test("a protected job is not started", async () => {
    const stack = await forgetful();
    expect(await errorOf(stack.up(saved({ cuNumber: 4, protectState: true })))).toMatch(
      /protectState does not let it start/,
    );
    expect(stack.dli.job("copy")).toMatchObject({ status: "job_cancel_success", freshStarts: 1 });
  });

  test("and does not say so, the error gives the way out", async () => {
    const stack = await forgetful();
    stack.dli.set({ showSavepoints: false });
    expect(await errorOf(stack.up(saved({ cuNumber: 4 })))).toMatch(
      /no savepoint[^]*set savepoint and protectState to false/,
    );
    await stepsOf(stack.up(saved({ cuNumber: 4, savepoint: false })));
    expect(stack.dli.job("copy")).toMatchObject(LOST);
  });
});

describe("a status that cannot be read after a start", () => {
  const failPolls = ({ dli }: SimulatedStack, fault: any) =>
    void dli.after({ request: "jobs/run" }, () => dli.inject({ request: /^GET/, ...fault }));

  test.each(["refusal", "denied", "missing-route"])("is read again after one %s", async (kind) => {
    const stack = await deployed();
    failPolls(stack, { kind });
    await stepsOf(stack.up(saved({ cuNumber: 4 })));
    expect(jobWrites(stack.dli)).toEqual(["stop", "PUT", "run"]);
  });

  test.each([{ kind: "unauthenticated" }, { kind: "refusal", times: Infinity }, { kind: "hang", times: Infinity }])(
    "leaves the job running after %j, and the rerun does not restart it",
    async (fault) => {
      const stack = await deployed();
      failPolls(stack, fault);
      expect(await errorOf(stack.up(saved({ cuNumber: 4 })))).toMatch(/could not be read[^]*left as it is/);
      stack.dli.clearFaults();
      await stepsOf(stack.up(saved({ cuNumber: 4 })));
      expect(jobWrites(stack.dli)).toEqual(["stop", "PUT", "run"]);
      expect(stack.dli.job("copy")).toMatchObject({ ...KEPT, fields: { cu_number: 4 } });
    },
  );
});

test("a start that hangs is stopped, and the old job resumes", async () => {
  const stack = await deployed();
  stack.dli.inject({ kind: "hang", script: "INSERT" });
  expect(await errorOf(stack.up(saved({ cuNumber: 4 })))).toMatch(/Gave up waiting[^]*old script/);
  expect(stack.dli.job("copy")).toMatchObject({ ...KEPT, fields: { cu_number: 2 } });
});

describe("a finished job", () => {
  async function finished(args = {}) {
    const stack = await deployed(args);
    stack.dli.finishJob("copy");
    await stepsOf(stack.refresh());
    return stack;
  }

  test.each([
    { description: "new" },
    { cuNumber: 4 },
    { idleStateRetention: 0 },
    prices({ username: "app", password: "Zq1" }),
  ])("takes %j without running again", async (args) => {
    const stack = await finished();
    expect(await stack.announced(saved(args))).toEqual([]);
    await stepsOf(stack.up(saved(args)));
    expect(await stepsOf(stack.up(saved(args), { refresh: true }))).toEqual([]);
    expect(jobWrites(stack.dli)).toEqual(["PUT"]);
  });

  test.each([
    [NEW_SQL, saying(/will run again, because of a change of sql\. It has finished once/), ["PUT", "run"]],
    [SQL, [], ["PUT", "PUT"]],
  ])(
    "that got new logic while it was not to run, and then %j, runs only if that is new",
    async (sql, lines, writes) => {
      const stack = await finished();
      await stepsOf(stack.up(saved({ sql: NEW_SQL, running: false })));
      await stepsOf(stack.refresh());
      expect(await stack.announced(saved({ sql, protectState: true }))).toEqual(lines);
      await stepsOf(stack.up(saved({ sql })));
      expect(jobWrites(stack.dli)).toEqual(writes);
    },
  );

  test.each(["failed-start", "early-crash", "hang"] as const)(
    "does not repeat its old logic after a %s of the new",
    async (kind) => {
      const stack = await finished();
      stack.dli.inject({ kind, script: "price > 5" });
      await errorOf(stack.up(saved({ sql: NEW_SQL, watchSeconds: 5 })));
      stack.dli.clearLogs();
      await stepsOf(stack.up(saved(), { refresh: true }));
      expect(await stepsOf(stack.up(saved(), { refresh: true }))).toEqual([]);
      expect(jobWrites(stack.dli)).toEqual([]);
    },
  );
});

describe("a password that DLI masks inside a longer value", () => {
  test.each([
    ["in double quotes", jaas("Zq1")],
    ["in single quotes", jaas("Zq1", "app", "'")],
    ["in a stream", streams('sasl.jaas.config=Login required username="app" password="Zq1"')],
    ["in a query", inSql("SELECT 1 FROM t WHERE password = 'Zq1';")],
  ])("is no drift %s", async (_, args) => {
    const stack = await deployed(args, { maskScripts: true });
    const shown = await stack.dli.client().getJob("1", { deadline: Infinity, waiting() {} });
    expect(shown?.fields.sql_body).toMatch(/password ?= ?(''|\\"|"|')\*{6}\1/);
    expect(await stepsOf(stack.up(saved(args), { refresh: true }))).toEqual([]);
    await stepsOf(stack.up(saved({ ...args, smnTopic: "alarms" })));
    expect(jobWrites(stack.dli)).toEqual(["PUT"]);
  });

  test("hides no change to the rest of the value, and is not what a rollback sends", async () => {
    const stack = await deployed(jaas("Zq1"), { maskScripts: true });
    const { script } = stack.dli.job("copy")!;
    stack.dli.inject({ kind: "failed-start" });
    await errorOf(stack.up(saved(jaas("Zq2"))));
    expect(stack.dli.job("copy")?.script).toBe(script);
    stack.dli.editJob("copy", { sql_body: script.replace('"app"', '"intruder"') });
    expect(await stepsOf(stack.refresh())).toEqual(["update copy"]);
  });
});

describe("after a start", () => {
  const later = ({ dli }: SimulatedStack, seconds: number, act: () => void) =>
    void dli.after({ request: "jobs/run" }, () => void setTimeout(act, seconds * 1000));
  afterEach(() => jest.clearAllTimers());

  test("a crash within watchSeconds puts the old job back, and the error says that the state is gone", async () => {
    const stack = await deployed();
    later(stack, 50, () => stack.dli.crashJob("copy", "Access denied for user"));
    stack.config["dli:timeout"] = "20";
    expect(await errorOf(stack.up(saved({ cuNumber: 4, watchSeconds: 60 })))).toMatch(
      /crashed soon after its start.*Access denied[^]*old script.*is running.*lost its state\.$/,
    );
    expect(stack.dli.job("copy")).toMatchObject({ status: "job_running", fields: { cu_number: 2 } });
  });

  test.each(["finishJob", "stopJob"] as const)("%s within that time is no failure", async (end) => {
    const stack = await deployed();
    later(stack, 10, () => stack.dli[end]("copy"));
    await stepsOf(stack.up(saved({ cuNumber: 4, watchSeconds: 60 })));
    expect(jobWrites(stack.dli)).toEqual(["stop", "PUT", "run"]);
  });

  test("a crash that DLI mends by itself counts too, and the rollback takes a savepoint", async () => {
    const stack = await deployed();
    let restarts = 0;
    later(stack, 10, () => restarts++);
    const counted = (found) => ({ ...found, fields: { ...found.fields, restart_times: restarts } });
    stack.wrapClient = (client) => ({ ...client, getJob: (id, call) => client.getJob(id, call).then(counted) });
    expect(await errorOf(stack.up(saved({ cuNumber: 4, watchSeconds: 60 })))).toMatch(/crashed soon after/);
    expect(stack.dli.job("copy")).toMatchObject({ ...KEPT, fields: { cu_number: 2 } });
  });

  test("a new job that crashes is kept, and protectState does not block the next try", async () => {
    const stack = await SimulatedStack.open();
    stack.dli.inject({ kind: "early-crash" });
    expect(await errorOf(stack.up(saved({ watchSeconds: 5, protectState: true })))).toMatch(/crashed soon[^]*exists/);
    await stepsOf(stack.up(saved({ sql: NEW_SQL, protectState: true }), { refresh: true }));
    expect(stack.dli.jobs()).toMatchObject([{ status: "job_running" }]);
  });

  test.each([
    ["the emulator", undefined, 0],
    ["DLI", "a-real-project", 30],
  ])("the default time on %s", async (_, project, seconds) => {
    const stack = await SimulatedStack.open();
    if (project) stack.wrapClient = (client) => ({ ...client, projectId: async () => project });
    const start = Date.now();
    await stepsOf(stack.up(saved()));
    expect(Math.floor((Date.now() - start) / 1000)).toBe(seconds);
  });
});

describe("the record of a job's last run", () => {
  /** Runs `up`, and kills the provider once DLI has answered a request. */
  async function killedAfter(stack: SimulatedStack, request: string, args: object) {
    void stack.dli.after({ request }, () => void (stack.killAfter = 1));
    expect((await stack.up(saved(args))).killed).toBe(true);
  }

  test.each([
    [{ sql: NEW_SQL }, LOST],
    [{ cuNumber: 6 }, KEPT],
  ])("outlasts a rollback and then a killed update, after which %j is deployed", async (args, expected) => {
    const stack = await deployed();
    stack.dli.inject({ kind: "failed-start" });
    await errorOf(stack.up(saved({ cuNumber: 4 })));
    await killedAfter(stack, "PUT", { sql: NEW_SQL });
    await stepsOf(stack.up(saved(args)));
    expect(stack.dli.job("copy")).toMatchObject(expected);
  });

  test.each(["PUT", "jobs/run"])(
    "lets a finished job run its new logic once, though the update is killed after %s",
    async (request) => {
      const stack = await deployed();
      stack.dli.finishJob("copy");
      await stepsOf(stack.refresh());
      delete stack.resources.get("copy")!.outputs.__dli.lastRun;
      await killedAfter(stack, request, { sql: NEW_SQL });
      stack.dli.finishJob("copy");
      await stepsOf(stack.up(saved({ sql: NEW_SQL })));
      expect(stack.dli.job("copy")?.freshStarts).toBe(2);
    },
  );

  test("is not needed to resume after a failed start, even where DLI hides the savepoint", async () => {
    const stack = await deployed({}, { showSavepoints: false });
    stack.dli.inject({ kind: "failed-start", times: 2 });
    await errorOf(stack.up(saved({ cuNumber: 4 })));
    const { outputs } = stack.resources.get("copy")!;
    delete outputs.__dli.lastRun;
    outputs.pending.step = "redefine";
    await stepsOf(stack.up(saved({ cuNumber: 4, protectState: true })));
    expect(stack.dli.job("copy")).toMatchObject(KEPT);
  });

  test("allows for a start that was never seen to end", async () => {
    const stack = await SimulatedStack.open();
    void stack.dli.after({ request: "jobs/run" }, () => stack.dli.inject({ kind: "unauthenticated" }));
    await errorOf(stack.up(saved()));
    expect(await stack.announced(saved())).toEqual([]);
    expect(await stack.announced(saved({ sql: NEW_SQL }))).toEqual(saying(/may restart and lose its state/));
    const replacement = saved({ tables: { sink: rdsSink() }, protectState: true });
    expect(await errorOf(stack.up(replacement))).toMatch(/Its replacement would lose its state/);
    expect(stack.dli.job("copy")).toMatchObject(KEPT);
  });

  test("allows for a stale status of a job that is starting", async () => {
    const stack = await deployed({}, { staleStatusPolls: 1 });
    void stack.dli.after({ request: "jobs/run" }, () => stack.dli.inject({ kind: "unauthenticated" }));
    await errorOf(stack.up(saved({ cuNumber: 4 })));
    await stepsOf(stack.up(saved({ cuNumber: 4 })));
    expect(stack.dli.job("copy")).toMatchObject({ ...KEPT, fields: { cu_number: 4 } });
  });

  test("does not protect a job that never got past its first start", async () => {
    const stack = await SimulatedStack.open({ showSavepoints: false });
    stack.dli.inject({ kind: "hang", script: "INSERT" });
    await errorOf(stack.up(saved({ protectState: true })));
    await stepsOf(stack.up(saved({ protectState: true, sql: NEW_SQL })));
    expect(stack.dli.job("copy")).toMatchObject(KEPT);
  });

  test("keeps a savepoint that DLI hides through a refusal that is about something else", async () => {
    const stack = await deployed({}, { showSavepoints: false });
    await killedAfter(stack, "jobs/stop", { cuNumber: 4 });
    stack.dli.inject({ kind: "refusal", request: "jobs/run", message: "The queue has no free CUs." });
    await errorOf(stack.up(saved({ cuNumber: 4 })));
    await stepsOf(stack.up(saved({ cuNumber: 4 })));
    expect(stack.dli.job("copy")).toMatchObject(KEPT);
  });
});

describe("a recovery", () => {
  test.each(["PUT", "jobs/stop"])(
    "does not stop a job after a refused %s that came before any stop",
    async (request) => {
      const stack = await deployed({ savepoint: false, obsBucket: undefined });
      stack.dli.inject({ kind: "refusal", request });
      await errorOf(stack.up(saved({ cuNumber: 4 })));
      expect(jobWrites(stack.dli)).not.toContain("run");
      expect(stack.dli.job("copy")).toMatchObject({ ...KEPT, fields: { obs_bucket: "" } });
    },
  );

  test("does not believe a status from before its own stop", async () => {
    const stack = await deployed({}, { staleStatusPolls: 2 });
    void stack.dli.after({ request: "jobs/stop" }, () => stack.dli.inject({ kind: "unauthenticated" }));
    expect(await errorOf(stack.up(saved({ cuNumber: 4 })))).toMatch(/is running/);
    expect(stack.dli.job("copy")).toMatchObject({ ...KEPT, resumed: true });
  });

  test("never sends DLI's asterisks as a password", async () => {
    const args = inSql("CREATE TABLE t (a INT) WITH ('password' = 'Zq1');");
    const stack = await deployed(args, { maskScripts: true });
    stack.dli.editJob("copy", { sql_body: stack.dli.job("copy")!.script.replace(SQL, NEW_SQL) });
    stack.dli.inject({ kind: "failed-start" });
    expect(await errorOf(stack.up(saved(args), { refresh: true }))).toMatch(/does not show the passwords/);
    expect(stack.dli.job("copy")?.script).toContain("Zq1");
  });

  test("says when a paused job has crashed after it resumed", async () => {
    const stack = await deployed();
    await stepsOf(stack.up(saved({ running: false })));
    stack.dli.inject({ kind: "early-crash" });
    expect(await errorOf(stack.up(saved({ watchSeconds: 5 })))).toContain("It has lost its state.");
  });
});

test("an adoption sends the program's tags, and warns when it stops the job without a savepoint", async () => {
  const other = (await deployed()).neighbour();
  await stepsOf(other.up(saved({ adopt: true, savepoint: false, running: false, tags: { team: "data" } })));
  expect(other.printed).toContainEqual(expect.stringContaining("The job copy will stop and lose its state."));
  expect(other.dli.job("copy")?.fields.tags).toEqual([{ key: "team", value: "data" }]);
});
