import fc from "fast-check";
import { allConnectors } from "../../provider/connectors/catalogue";
import { declareTable } from "../../provider/connectors/table";
import { quoteName, render, renderType, type FlinkDefinition } from "../../provider/sql";
import { samples, type Role, type Sample } from "../support/connector-samples";
import { temporaryFolder } from "../support/stack";
import { EngineError } from "./support/engine-process";
import { useFlink } from "./support/flink";
import { machine } from "./support/machine";
import { forApache, isOnClassPath, JUDGED } from "./support/open-source";
import { variationsOf } from "./support/variations";

const SEED = Number(process.env.ENGINE_SEED ?? 20_260_105);
const VARIATIONS = Number(process.env.ENGINE_VARIATIONS ?? 40);

const flink = useFlink();
const own = { port: machine().postgres.port, folder: temporaryFolder() };

const connectorOf = ({ kind }: Sample) => allConnectors().find((connector) => connector.kind === kind)!;
const define = (sample: Sample) => declareTable(connectorOf(sample), sample.args).definition as FlinkDefinition;
const canBeJudged = (sample: Sample) =>
  JUDGED[sample.kind]?.includes(sample.version!) && isOnClassPath(define(sample).options, sample.version!);

/** What uses the table in a role, after any table that this needs. */
function usesOf({ columns }: FlinkDefinition, role: Role): { tables: string[]; query: string } {
  const stored = columns.flatMap((column) => ("as" in column || "virtual" in column ? [] : [column]));
  const types = stored.map(({ type }) => renderType("flink", { ...type, notNull: undefined }));
  if (role === "source") return { tables: [], query: "SELECT * FROM `sample`" };
  if (role === "sink") {
    return { tables: [], query: `INSERT INTO \`sample\` SELECT ${types.map((type) => `CAST(NULL AS ${type})`)}` };
  }
  const key = quoteName(stored[0].name);
  return {
    tables: [`CREATE TABLE probe (k ${types[0]}, t AS PROCTIME()) WITH ('connector' = 'datagen')`],
    query: `SELECT s.* FROM probe p JOIN \`sample\` FOR SYSTEM_TIME AS OF p.t s ON p.k = s.${key}`,
  };
}

type Objection = { role: Role; reason: string };

/** The planner's objection to each role of the sample, if it has one. */
async function objections(sample: Sample) {
  const table = define(sample);
  const ddl = render({ ...table, options: forApache(table.options, `${sample.kind} ${sample.version}`, own) });
  const found: Objection[] = [];
  for (const role of sample.roles) {
    const { tables, query } = usesOf(table, role);
    await flink[sample.version!].explain([ddl, ...tables], query).catch((error) => {
      if (!(error instanceof EngineError)) throw error;
      // Flink goes on to list every key that it knows.
      found.push({ role, reason: error.message.split(/^(Supported options|The following factories)/m)[0] });
    });
  }
  return found;
}

const judged = samples.filter(canBeJudged);

test.each(["1.15", "1.12", "1.10"])("the planner for %s objects to an unknown key in every role", async (version) => {
  const sample = judged.find((each) => each.kind === "flink.JdbcTable" && each.version === version)!;
  const misspelt = { ...sample, args: { ...sample.args, options: { "connector.urll": "x" } } };
  expect(await objections(misspelt)).toEqual(
    sample.roles.map((role) => ({ role, reason: expect.stringContaining("connector.urll") })),
  );
});

describe("the planner accepts the sample", () => {
  test.each(judged)("$title", async (sample) => {
    expect(await objections(sample)).toEqual([]);
  });
});

/** Addresses stay on loopback. Only the job's JVM can tell a class, a character set, a time zone or a pattern. */
const ADDRESSES = /(^|\.)(url|hosts|hostname|path|propertiesBootstrapServers|zookeeperQuorum)$/;
const FOR_THE_JVM = /(charset|TimeZone|Pattern|PartitionerClass)$/;
const CREDENTIALS = /^dew|^kerberos|AuthName$/;

function isFixed({ kind, version }: Sample, path: string) {
  if (kind === "flink.MySqlCdcTable" && /^(database|table)Name$/.test(path)) return true;
  // The planner builds every slice, so billions of them only measure its memory.
  if (path === "scanPartition.num") return true;
  // Flink 1.12 has the keys of 1.10, but a type system of its own.
  if (version === "1.10" && /^(columns|format|updateMode)$/.test(path)) return true;
  return [ADDRESSES, FOR_THE_JVM, CREDENTIALS].some((pattern) => pattern.test(path));
}

const READERS: Role[] = ["source", "dimension"];

/** `check` cannot know a table's role, which the job's SQL decides. It may pass these if the connector has another. */
const ABOUT_THE_ROLE: [roles: Role[], reason: RegExp][] = [
  [["sink"], /only supports single topic|'topic' instead of 'topic-pattern'|doesn't support '.*schema-include/],
  [["sink"], /is a partitioned table, but|configured parallelism is different.*primary key/is],
  [READERS, /group\.id|doesn't implement the SupportsReadingMetadata/],
  [READERS, /Unsupported type:\w|Unsupported conversion from data type/],
  [["dimension"], /temporal (table|join)/i],
];

function isAboutTheRole({ role, reason }: Objection, everyRole: Role[]) {
  return ABOUT_THE_ROLE.some(
    ([roles, pattern]) =>
      roles.includes(role) && pattern.test(reason) && everyRole.some((other) => !roles.includes(other)),
  );
}

describe("what check accepts, the planner accepts", () => {
  // The generic class passes its options through unchecked.
  const tables = Object.entries(JUDGED)
    .filter(([kind]) => kind !== "flink.Table")
    .flatMap(([kind, versions]) => versions.map((version) => [kind, version]));

  test.each(tables)("%s %s", async (kind, version) => {
    const origins = judged.filter((sample) => sample.kind === kind && sample.version === version);
    const everyRole = [...new Set(origins.flatMap(({ roles }) => roles))];
    const variations = origins.map((sample) =>
      variationsOf(connectorOf(sample), sample.args, (path) => isFixed(sample, path)).map((each) => ({
        ...sample,
        ...each,
      })),
    );
    const usable = fc.oneof(...variations).filter((each) => each.changes.length > 0 && canBeJudged(each));

    const refused = [];
    for (const variation of fc.sample(usable, { seed: SEED, numRuns: VARIATIONS })) {
      const reasons = (await objections(variation)).filter((each) => !isAboutTheRole(each, everyRole));
      if (reasons.length > 0) refused.push({ sample: variation.title, changes: variation.changes, reasons });
    }
    expect(refused).toEqual([]);
  });
});
