import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import { createStack, failureOf, type TestStack } from "../support/stack";
import { useSpark } from "./support/spark";
import { useSparkService } from "./support/spark-service";

// The real `pulumi` against real Spark with its Hive catalog. A test goes on from where the one before it left the stack.

const spark = useSpark({ hive: true });
const service = useSparkService(spark);

const PIER = { name: "Pier", type: "VARCHAR(20)" };
const TONS = { name: "tons", type: "INT" };
const DAY = { name: "Day", type: "STRING" };
const CREW = { name: "crew", type: "BIGINT" };

const OBS: Record<string, Partial<dli.spark.ObsTableArgs>> = {
  parquet: { format: "parquet", compression: "zstd", multiLevelDirEnable: true },
  orc: { format: "orc" },
  json: { format: "json", dateFormat: "dd.MM.yyyy", mode: "FAILFAST" },
  avro: { format: "avro" },
  csv: { format: "csv", header: true, delimiter: ";", quote: "'", escape: "\\", nullValue: "no url", csvComment: "#" },
  hive_text: {
    storedAs: "textfile",
    rowFormat: {
      fieldsTerminatedBy: "\t",
      escapedBy: "\\",
      collectionItemsTerminatedBy: "|",
      mapKeysTerminatedBy: ":",
      linesTerminatedBy: "\n",
      nullDefinedAs: "-",
    },
  },
  hive_serde: {
    storedAs: "textfile",
    rowFormat: {
      serde: "org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe",
      serdeProperties: { "serialization.encoding": "UTF-8" },
    },
  },
  hive_avro: { storedAs: "avro" },
  hive_orc: { storedAs: "orc", orcCompress: "SNAPPY" },
  hive_sequence: { storedAs: "sequencefile" },
  hive_rc: { storedAs: "rcfile" },
  hive_parquet: { storedAs: "parquet", parquetCompression: "zstd" },
};
const MANAGED: Record<string, Partial<dli.spark.ManagedTableArgs>> = {
  kept_parquet: { format: "parquet" },
  kept_orc: { format: "orc" },
  kept_hive: { storedAs: "orc" },
};

/** A partition's value may hold signs that its folder's name cannot, and may be missing. */
const ROWS = [
  ["North", "3", "mon"],
  ["O'Hara 表", "8", "a/b=c 5%"],
  ["South", "5", null],
];

/** How Hive's own readers return a partition without a value. */
const NO_VALUE = "__HIVE_DEFAULT_PARTITION__";

let stack: TestStack;
let suffix = "";
let shared: object = { columns: [DAY, PIER, TONS], properties: { team: "port", old: "yes" } };
let forObs: object = {};
let forManaged: object = {};
let filter = "tons > 4";

function program() {
  const database = new dli.Database("port").name;
  const common = (name: string) => ({ database, name: name + suffix, columns: [], partitionedBy: ["day"], ...shared });
  const [first] = Object.entries(OBS).map(
    ([name, args]) =>
      new dli.spark.ObsTable(name, { ...common(name), path: `obs://port/5% of ${name}/`, ...args, ...forObs }),
  );
  for (const [name, args] of Object.entries(MANAGED))
    new dli.spark.ManagedTable(name, { ...common(name), ...args, ...forManaged });
  const query = pulumi.interpolate`select  Pier /* where */ FROM ${first.database}.${first.name} WHERE ${filter}; -- heavy`;
  new dli.spark.View("heavy", { database, query });
}

const tables = () => Object.keys({ ...OBS, ...MANAGED }).map((name) => `port.${name}${suffix}`);
const heavy = async () => (await spark.rows("SELECT * FROM port.heavy ORDER BY 1")).flat();

async function expectRows(of = tables()) {
  const selects = of.map((table) => `SELECT '${table}', pier, tons, nullif(day, '${NO_VALUE}') FROM ${table}`);
  const found = await spark.rows(`${selects.join(" UNION ALL ")} ORDER BY 1, 2`);
  expect(found).toEqual(of.toSorted().flatMap((table) => ROWS.map((row) => [table, ...row])));
}

async function expectNoDrift() {
  const { output, changes } = await stack.preview({ refresh: true });
  expect([Object.keys(changes), output]).toEqual([["same"], expect.not.stringContaining("warning:")]);
}

/** The statements of an operation. */
async function during(operation: () => Promise<unknown>) {
  const from = service.statements.length;
  await operation();
  return service.statements.slice(from);
}

beforeAll(async () => {
  stack = await createStack({ program, config: { ...service.config(), "dli:queue": "judge" } });
});

test("every format takes rows once it is created, with one statement, or two with partitions to recover", async () => {
  const sent = await during(() => stack.up());
  expect(sent.filter((sql) => !/DATABASE/.test(sql))).toHaveLength(
    2 * Object.keys(OBS).length + Object.keys(MANAGED).length + 1,
  );
  await spark.run("SET hive.exec.dynamic.partition.mode = nonstrict");
  for (const table of tables())
    await spark.run(
      `INSERT INTO ${table} VALUES ('North', 3, 'mon'), ('O\\'Hara 表', 8, 'a/b=c 5%'), ('South', 5, NULL)`,
    );
  await expectRows();
  expect(await heavy()).toEqual(["O'Hara 表", "South"]);
});

test("none shows drift, and a refresh costs at most two statements each", async () => {
  expect((await during(expectNoDrift)).length).toBeLessThanOrEqual(2 * tables().length);
});

test("columns, comments, properties and names change in place, and a view follows", async () => {
  shared = { columns: [DAY, { ...PIER, comment: "It's where" }, TONS, CREW], properties: { team: "fleet" } };
  suffix = "_v2";
  filter = "tons > 6";
  const sent = await during(() => stack.up());
  // Spark adds no column to Avro as a data source, so that one table is redefined.
  expect(sent.filter((sql) => /^(DROP|CREATE TABLE)/.test(sql) && !sql.includes("`port`.`avro"))).toEqual([]);
  await expectRows();
  expect(await heavy()).toEqual(["O'Hara 表"]);
  await expectNoDrift();
});

test("a change that would drop a managed table fails the preview", async () => {
  forManaged = { comment: "New" };
  expect(await failureOf(stack.preview())).toContain("Dropping a managed table deletes its rows");
  forManaged = {};
});

test("an OBS table is redefined, and has its partitions again", async () => {
  forObs = { comment: "Who's landed \\ what" };
  const { output } = await stack.up();
  expect(output).toContain("will be redefined for the change of `comment`");
  await expectRows();
  expect(await spark.rows("SHOW TABLES IN port LIKE '*staging*'")).toEqual([]);
});

test("changes by hand are drift, and are put right", async () => {
  await spark.run("ALTER TABLE port.kept_hive_v2 SET TBLPROPERTIES ('team' = 'nobody')");
  await spark.run("ALTER TABLE port.csv_v2 SET SERDEPROPERTIES ('delimiter' = ',')");
  await spark.run("CREATE OR REPLACE VIEW port.heavy AS SELECT Pier FROM port.parquet_v2");
  expect((await stack.up({ refresh: true })).changes).toMatchObject({ update: 3 });
  await expectRows(["port.kept_hive_v2", "port.csv_v2"]);
  expect(await heavy()).toEqual(["O'Hara 表"]);
  await expectNoDrift();
});

test("a partition that is kept elsewhere stops a redefinition", async () => {
  await spark.run("ALTER TABLE port.orc_v2 ADD PARTITION (day = 'tue') LOCATION 'obs://archive/tue'");
  OBS.orc = { ...OBS.orc, compression: "none" };
  expect(await failureOf(stack.up())).toContain("Day=tue (obs://archive/tue)");
  expect(await spark.rows("SHOW PARTITIONS port.orc_v2")).toHaveLength(4);
  OBS.orc = { format: "orc" };
});

test("a destroy keeps the managed tables until deleteRows is deployed, and the files for good", async () => {
  forManaged = { deleteRows: true };
  expect(await failureOf(stack.destroy())).toContain("deleteRows");
  await expectRows(Object.keys(MANAGED).map((name) => `port.${name}${suffix}`));
  // The OBS tables that the destroy has dropped are created again over their files.
  await stack.up();
  await expectRows();
  await stack.destroy();
  expect(await spark.rows("SHOW DATABASES LIKE 'port'")).toEqual([]);
  expect(await spark.rows("SELECT count(*) FROM parquet.`obs://port/5% of parquet`")).toEqual([["3"]]);
});
