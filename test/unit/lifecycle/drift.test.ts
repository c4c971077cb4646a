import { isDeepStrictEqual } from "node:util";
import type { Emulator, Switches } from "pulumi-dli/emulator";
import { auth, css, database, hbase, jdbc, job, printer, rds, rdsSink, recreateByHand } from "../../support/resources";
import { errorOf, secret, SimulatedStack, stepsOf, useFakeClock, type Program } from "../../support/simulated-stack";

useFakeClock();

const AWKWARD = "it's a \\ ${x}\n\"line\", 'k' = 'v')\\";

const program: Program = {
  shop: database({ description: AWKWARD }),
  login: auth(),
  orders: rds({
    database: "shop",
    fetchSize: 50,
    partition: { column: "id", lowerBound: 0, upperBound: 9, numPartitions: 3 },
  }),
  inline: rds({
    passwdAuth: undefined,
    user: "app",
    password: secret(AWKWARD),
    options: { sessionInitStatement: AWKWARD },
    comment: AWKWARD,
  }),
  people: css({
    columns: [
      { name: "id", type: "string not null", comment: "the key" },
      { name: "tags", type: "map<string, array<long>>" },
    ],
  }),
  meters: hbase({ adopt: true }),
  copy: job({ tables: { prices: jdbc({ username: "app", password: secret(AWKWARD) }), log: printer() } }),
  legacy: job({ tables: { sink: rdsSink({ pwdAuthName: undefined, username: "app", password: secret(AWKWARD) }) } }),
};

async function deployed(switches: Partial<Switches> = {}) {
  const stack = await SimulatedStack.open(switches);
  await stepsOf(stack.up(program));
  return stack;
}

/** The paths at which two sets of inputs differ: what a preview would show. */
function changedPaths(a: any, b: any, path: string[] = []): string[] {
  if (isDeepStrictEqual(a, b) || path.at(-1) === "__dli") return [];
  if (typeof a !== "object" || typeof b !== "object") return [path.join(".")];
  return Object.keys({ ...a, ...b })
    .flatMap((key) => changedPaths(a[key], b[key], [...path, key]))
    .sort();
}

const editScript = (from: string | RegExp, to: string) => (dli: Emulator) =>
  dli.editJob("copy", { sql_body: dli.job("copy")!.script.replace(from, to) });

test.each<Partial<Switches>>([
  {},
  { showCreateLayout: "dli" },
  { showCreateLayout: "dli", optionRows: false },
  { masking: "off" },
  { masking: "off", optionRows: false },
  { masking: "omit" },
  { optionRows: false },
  { optionRows: "masked" },
  { maskScripts: true },
  { addedOptions: { "serialization.format": "1", path: "obs://warehouse/t" } },
  { refuseTableProperties: true },
  { failureReport: "soft-failure" },
  { failureReport: "failed-job" },
  { errorCodes: "generic" },
  { echoStatements: true },
  { sqlMode: "sync" },
  { sqlMode: "async", previewReads: true },
  { queues: ["etl", "streams"] },
  { missingRoutes: ["grants", "auth-v3"] },
  { statementDuration: 30_000 },
  { staleStatusPolls: 3, deletedJobPolls: 3 },
])("an untouched stack refreshes to no changes, and is destroyed, under %j", async (switches) => {
  const stack = await deployed(switches);
  const before = JSON.parse(stack.stored());
  expect(await stepsOf(stack.refresh())).toEqual([]);
  expect(JSON.parse(stack.stored())).toEqual(before);
  await stepsOf(stack.destroy());
  expect([stack.dli.tables(), stack.dli.jobs(), stack.dli.auths()]).toEqual([[], [], []]);
});

describe.each<Partial<Switches>>([{}, { showCreateLayout: "dli", maskScripts: true }])(
  "a change by hand, under %j",
  (switches) => {
    test.each<[string, string, (dli: Emulator) => void, string[]]>([
      ["an option", "orders", (dli) => recreateByHand(dli, "shop.orders", { fetchsize: 7 }), ["ddl", "fetchSize"]],
      [
        "a member of an object",
        "orders",
        (dli) => recreateByHand(dli, "shop.orders", { upperBound: 99 }),
        ["ddl", "partition.upperBound"],
      ],
      [
        "a removed option",
        "orders",
        (dli) => recreateByHand(dli, "shop.orders", { fetchsize: undefined }),
        ["ddl", "fetchSize"],
      ],
      [
        "an added option",
        "orders",
        (dli) => recreateByHand(dli, "shop.orders", { TRUNCATE: true }),
        ["ddl", "truncate"],
      ],
      [
        "a value that fits no argument",
        "orders",
        (dli) => recreateByHand(dli, "shop.orders", { fetchsize: "many" }),
        ["ddl", "fetchSize", "options"],
      ],
      [
        "a removed option that follows from another",
        "orders",
        (dli) => recreateByHand(dli, "shop.orders", { encryption: undefined }),
        ["ddl"],
      ],
      [
        "a masked url",
        "orders",
        (dli) => recreateByHand(dli, "shop.orders", { url: "jdbc:mysql://other.example:3306" }),
        ["ddl", "url"],
      ],
      [
        "an added password",
        "orders",
        (dli) => recreateByHand(dli, "shop.orders", { password: "by-hand" }),
        ["ddl", "password"],
      ],
      [
        "a column",
        "people",
        (dli) => recreateByHand(dli, "people", {}, "id INT COMMENT 'the key', tags MAP<STRING, ARRAY<BIGINT>>"),
        ["columns.0.type", "ddl"],
      ],
      [
        "a column's comment, beside a type in the user's own spelling",
        "people",
        (dli) =>
          recreateByHand(
            dli,
            "people",
            {},
            "id STRING COMMENT 'the key', tags MAP<STRING, ARRAY<BIGINT>> COMMENT 'new'",
          ),
        ["columns.1.comment", "ddl"],
      ],
      [
        "a cell of an adopted table",
        "meters",
        (dli) => recreateByHand(dli, "meters", { Cols: "volts:m.v,amps:m.i" }),
        ["cols.amps", "ddl"],
      ],
      ["an authentication's user", "login", (dli) => dli.editAuth("login", { user_name: "root" }), ["username"]],
      [
        "a job's settings",
        "copy",
        (dli) => dli.editJob("copy", { cu_number: 8, smn_topic: "alarms" }),
        ["cuNumber", "smnTopic"],
      ],
      ["a job's name", "copy", (dli) => dli.editJob("copy", { name: "renamed" }), ["name"]],
      ["a job's version", "copy", (dli) => dli.editJob("copy", { flink_version: "1.12" }), ["flinkVersion"]],
      ["one table in a job's script", "copy", editScript("'prices'", "'costs'"), ["script", "tables.prices.tableName"]],
      [
        "a table's connector in a job's script",
        "copy",
        editScript("'print'", "'blackhole'"),
        ["script", "tables.log.options.connector"],
      ],
      [
        "a table taken out of a job's script",
        "copy",
        editScript(/CREATE TABLE `log`[^;]*;/, ""),
        ["script", "tables.log"],
      ],
      ["a job's query", "copy", editScript("SELECT *", "SELECT sku, 0"), ["script", "sql"]],
      ["a stopped job", "copy", (dli) => dli.stopJob("copy"), ["running"]],
      ["a crashed job", "copy", (dli) => dli.crashJob("copy"), ["running"]],
    ])("to %s shows as just that, and up mends it", async (_, name, change, paths) => {
      const stack = await deployed(switches);
      const snapshot = () =>
        JSON.stringify([
          stack.dli.table("shop.orders"),
          stack.dli.table("people"),
          stack.dli.table("meters")?.options,
          stack.dli.auths(),
          stack.dli.job("copy")?.script,
          stack.dli.job("copy")?.status,
          stack.dli.job("copy")?.fields.cu_number,
        ]);
      const [declared, wanted] = [stack.inputs(name), snapshot()];
      change(stack.dli);

      expect(await stepsOf(stack.refresh())).toEqual([`update ${name}`]);
      expect(changedPaths(stack.inputs(name), declared)).toEqual(paths);
      await stepsOf(stack.refresh());
      expect(await stepsOf(stack.up(program))).toEqual([`update ${name}`]);
      expect(snapshot()).toBe(wanted);
      expect(await stepsOf(stack.up(program, { refresh: true }))).toEqual([]);
    });
  },
);

test.each<[string, (dli: Emulator) => void, string[]]>([
  ["table", (dli) => dli.sql("DROP TABLE people"), ["people"]],
  ["database", (dli) => dli.sql("DROP DATABASE shop CASCADE"), ["shop", "orders"]],
  ["job", (dli) => dli.deleteJob("copy"), ["copy"]],
  ["authentication", (dli) => dli.deleteAuth("login"), ["login"]],
])("a deleted %s is found missing and created again, or counts as destroyed", async (_, change, names) => {
  const stack = await deployed();
  change(stack.dli);
  expect(await stepsOf(stack.refresh())).toEqual(names.map((name) => `delete ${name}`));
  expect(await stepsOf(stack.up(program))).toEqual(names.map((name) => `create ${name}`));
  change(stack.dli);
  await stepsOf(stack.destroy());
});

test("a table replaced by a managed one is reported, is not dropped, and comes back once the name is free", async () => {
  const stack = await deployed();
  stack.dli.sql("DROP TABLE people");
  stack.dli.sql("CREATE TABLE people (id INT) USING parquet");
  expect(await stepsOf(stack.refresh())).toEqual(["delete people"]);
  expect(stack.printed.join("\n")).toMatch(/default.people no longer belongs to this resource/);
  expect(await errorOf(stack.up(program))).toMatch(/already exists/);
  expect(stack.dli.table("people")?.kind).toBe("managed");
  stack.dli.sql("DROP TABLE people");
  expect(await stepsOf(stack.up(program))).toEqual(["create people"]);
});

test("a drift that is undone by hand, or written into the program, is no change", async () => {
  const stack = await deployed();
  const declared = stack.inputs("orders");
  recreateByHand(stack.dli, "shop.orders", { fetchsize: 7 });
  await stepsOf(stack.refresh());
  expect(await stepsOf(stack.preview({ ...program, orders: rds({ ...program.orders[1], fetchSize: 7 }) }))).toEqual([]);
  recreateByHand(stack.dli, "shop.orders", { fetchsize: 50 });
  await stepsOf(stack.refresh());
  expect(stack.inputs("orders")).toEqual(declared);
});

test("a job that lost all its streams by hand is mended in place", async () => {
  const stack = await deployed();
  stack.dli.editJob("legacy", { sql_body: "SELECT 1" });
  expect(await stepsOf(stack.up(program, { refresh: true }))).toEqual(["update legacy"]);
});

test("a script that was ruined by hand is drift like any other", async () => {
  const stack = await deployed();
  const { script } = stack.dli.job("copy")!;
  stack.dli.editJob("copy", { sql_body: "CREATE TABLE (' oops" });
  expect(await stepsOf(stack.up(program, { refresh: true }))).toEqual(["update copy"]);
  expect(stack.dli.job("copy")?.script).toBe(script);
});

test.each([false, true])("asterisks that a query compares with are no drift (maskScripts: %s)", async (maskScripts) => {
  const stack = await SimulatedStack.open({ maskScripts });
  const sql = "INSERT INTO log SELECT * FROM prices WHERE `sku` = '***' OR `sku` = 'none';";
  await stepsOf(stack.up({ copy: job({ ...program.copy[1], sql }) }));
  expect(await stepsOf(stack.refresh())).toEqual([]);
  editScript("'none'", "'***'")(stack.dli);
  expect(await stepsOf(stack.refresh())).toEqual(["update copy"]);
});

test.each([
  [{ metadata: "at" }, "`offset` INT METADATA", { name: "offset", type: "INT", metadata: true }],
  [{ metadata: true, virtual: false }, "`at` INT", { name: "at", type: "INT" }],
  [{ metadata: false }, "`at` AS 1", { name: "at", as: "1" }],
])("a column with %j that became %s keeps nothing of its old spelling", async (members, edited, found) => {
  const stack = await SimulatedStack.open();
  const log = printer({ columns: [{ name: "at", type: "INT", ...members }] });
  await stepsOf(stack.up({ copy: job({ tables: { log }, sql: "INSERT INTO log SELECT 1;" }) }));
  editScript(/`at` INT.*/, edited)(stack.dli);
  await stepsOf(stack.refresh());
  expect(stack.inputs("copy").tables.log.columns).toEqual([found]);
});

test("a password that DLI masks is no reason to overlook one that it shows", async () => {
  const stack = await SimulatedStack.open();
  const tables = {
    prices: jdbc({ username: "app", password: "first" }),
    log: jdbc({ username: "app", password: "{{pw}}" }),
  };
  await stepsOf(stack.up({ copy: job({ tables }) }));
  editScript("'first'", "'******'")(stack.dli);
  expect(await stepsOf(stack.refresh())).toEqual([]);
});
