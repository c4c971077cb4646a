import { planJob, previewJob, refusal, SILENCE, warning } from "../../support/preview-job";
import { jdbc, printer, rdsSink } from "../../support/resources";
import { secret, UNKNOWN } from "../../support/simulated-stack";
import { temporaryFolder } from "../../support/stack";

// No Flink is installed here, so a job that reaches the planner gets an error. test/engines has the real one.

const environment = { ...process.env };
beforeEach(() => void (process.env.XDG_CACHE_HOME = temporaryFolder()));
afterEach(() => void (process.env = { ...environment }));

const COPY = "INSERT INTO log SELECT * FROM prices;";
const job = (args = {}) => ({ tables: { prices: jdbc(), log: printer() }, sql: COPY, ...args });
const withPrices = (args: object) => job({ tables: { prices: jdbc({ ...args }), log: printer() } });
const NOT_INSTALLED = /^The job could not be planned\. .*pulumi-dli install flink.* set dli:planner to off\.$/s;

describe("the setting", () => {
  test.each([{}, { "dli:planner": "off" }, { "dli:planner": "false" }])("%j plans nothing", async (settings) => {
    expect(await previewJob(job(), undefined, settings)).toEqual(SILENCE);
  });

  test("the variable turns the planner on, and the stack's setting wins over it", async () => {
    process.env.DLI_PLANNER = "flink";
    expect(await previewJob(job())).toEqual(refusal(NOT_INSTALLED));
    expect(await previewJob(job(), undefined, { "dli:planner": "off" })).toEqual(SILENCE);
  });

  test("any other value is refused", async () => {
    expect(await previewJob(job(), undefined, { "dli:planner": "on" })).toEqual(
      refusal(/^dli:planner \(or DLI_PLANNER\) must be flink or off\.$/),
    );
  });
});

describe("which jobs Flink is asked about", () => {
  test.each([
    ["a new job", undefined],
    ["a changed job", job({ description: "older" })],
    ["a job whose checks are turned on again", job({ checkSql: false })],
  ])("%s", async (_, deployed) => {
    expect(await planJob(job(), deployed)).toEqual(refusal(NOT_INSTALLED));
  });

  test("not an unchanged job, nor one with checkSql off", async () => {
    expect(await planJob(job(), job())).toEqual(SILENCE);
    expect(await planJob(job({ checkSql: false }))).toEqual(SILENCE);
  });

  test("not a job with a mistake that shows without Flink", async () => {
    expect(await planJob(job({ sql: "INSERT INTO log SELECT sku, prize FROM prices;" }))).toEqual(refusal(/"prize"/));
    expect(await planJob(withPrices({ url: undefined }))).toEqual(refusal(/url is required/));
  });

  test("a missing Flink does not keep a job from being stopped", async () => {
    expect(await planJob(job({ running: false }), job())).toEqual(warning(/install flink.*not set to run/s));
  });
});

describe("a job that Flink cannot judge is reported as not planned", () => {
  const columns = (as: unknown) => [
    { name: "sku", type: "STRING" },
    { name: "price", as },
  ];
  const inVersion = (flinkVersion: string) => ({ flinkVersion, sql: "SELECT 1;" });
  const streams = { tables: { prices: rdsSink() }, sql: "INSERT INTO prices SELECT 'a', 1;" };

  test.each<[string, object, RegExp]>([
    ["streams", streams, /it uses streams/],
    ["Flink 1.10", inVersion("1.10"), /only Flink 1\.12 and 1\.15/],
    ["Flink 1.17", inVersion("1.17"), /only Flink 1\.12 and 1\.15/],
    ["a function", job({ sql: `CREATE FUNCTION f AS 'shop.F'; ${COPY}` }), /of your own/],
    ["a module", job({ sql: `LOAD MODULE hive; ${COPY}` }), /of your own/],
    ["a new catalog", job({ sql: `CREATE CATALOG lake WITH ('type' = 'hive'); ${COPY}` }), /a catalog/],
    ["DLI's catalog", job({ sql: `USE CATALOG lake; ${COPY}` }), /a catalog/],
    ["the Hive dialect", job({ sql: `SET 'table.sql-dialect' = 'hive'; ${COPY}` }), /Hive dialect/],
    ["the same in runtimeConfig", job({ runtimeConfig: { "table.sql-dialect": "hive" } }), /Hive dialect/],
    ["ALTER", job({ sql: `ALTER TABLE log SET ('connector' = 'kafka'); ${COPY}` }), /only DLI can execute/],
    ["a variable in a query", job({ sql: "INSERT INTO log SELECT sku, {{n}} FROM prices;" }), /variable/],
    ["a variable in quotes", job({ sql: "INSERT INTO log SELECT sku, CAST('{{n}}' AS INT) FROM prices;" }), /variable/],
    ["a variable in a column", withPrices({ columns: columns("CAST('{{n}}' AS INT)") }), /variable/],
    ["unknown sql", job({ sql: UNKNOWN }), /not known yet/],
    ["an unknown option", withPrices({ url: UNKNOWN }), /not known yet/],
    ["unknown columns", withPrices({ columns: UNKNOWN }), /not known yet/],
    ["an unknown version", inVersion(UNKNOWN), /not known yet/],
    ["an unknown runtimeConfig", job({ runtimeConfig: UNKNOWN }), /not known yet/],
    ["an unknown mode", job({ runtimeConfig: { "execution.runtime-mode": UNKNOWN } }), /not known yet/],
    ["a secret mode", job({ runtimeConfig: { "execution.runtime-mode": secret("batch") } }), /is a secret/],
    ["secret sql", job({ sql: secret(COPY) }), /sql is a secret/],
    ["secret columns", withPrices({ columns: columns(secret("7")) }), /hold a secret/],
  ])("%s", async (_, args, reason) => {
    const { errors, warnings } = await planJob({ ...args });
    expect(errors).toEqual([]);
    expect(warnings.filter((line) => line.includes("The job was not planned, because"))).toEqual([
      expect.stringMatching(reason),
    ]);
  });
});
