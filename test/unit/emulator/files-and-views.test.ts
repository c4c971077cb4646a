/** What real Spark cannot judge: DLI's own rules, its older layout, its REST route, and what is kept. */
import type { Emulator, EmulatorOptions } from "pulumi-dli/emulator";
import { stateOf } from "../../../provider/emulator/start";
import { call, start, temporaryFile } from "./harness";

const days = (name: string, rest = "", path = "obs://silo/days") =>
  `CREATE TABLE ${name} (id INT, day STRING) USING orc PARTITIONED BY (day) LOCATION '${path}' ${rest}`;
const foldersOf = (emulator: Emulator) => [...stateOf(emulator)!.folders.keys()];
const GRANT = { user: "ann", privileges: ["SELECT"] };

async function withDays(rest = "", options: EmulatorOptions = {}) {
  const started = await start({ listen: false, ...options });
  started.emulator.sql(days("t", rest));
  started.emulator.sql("ALTER TABLE t ADD PARTITION (day = 'a/b') PARTITION (day = 'far') LOCATION 'obs://far/x/'");
  return started;
}
const NEAR = { name: "day=a%2Fb", location: "obs://silo/days/day=a%2Fb" };
const FAR = { name: "day=far", location: "obs://far/x" };

describe("folders", () => {
  it.each(["", "OPTIONS (dataDelegated 'false')"])(
    "outlive a table with %j, and only those under its path are recovered",
    async (rest) => {
      const { emulator } = await withDays(rest);
      emulator.sql("DROP TABLE t");
      emulator.sql(days("t"));
      expect(emulator.table("t").partitions).toEqual([]);
      emulator.sql("ALTER TABLE t RECOVER PARTITIONS");
      expect(emulator.table("t").partitions).toEqual([NEAR]);
      expect(foldersOf(emulator)).toEqual([NEAR.location, FAR.location]);
    },
  );

  describe.each(["OPTIONS (DATADELEGATED true)", "TBLPROPERTIES ('External.Table.Purge' = 'TRUE')"])(
    "with %s",
    (rest) => {
      it("go with a partition", async () => {
        const { emulator } = await withDays(rest);
        emulator.sql("ALTER TABLE t DROP PARTITION (day = 'far')");
        expect(foldersOf(emulator)).toEqual([NEAR.location]);
      });

      it.each(["DROP TABLE barn.u", "DROP DATABASE barn CASCADE"])("go by %s, whoever else uses them", async (drop) => {
        const { emulator } = await withDays();
        emulator.sql("ALTER TABLE t ADD PARTITION (day = 'beside') LOCATION 'obs://silo/days2'");
        emulator.sql("CREATE DATABASE barn");
        emulator.sql(days("barn.u", rest, "obs://silo/days/"));
        emulator.sql("ALTER TABLE barn.u ADD PARTITION (day = 'own') LOCATION 'obs://far/own'");
        emulator.sql(drop);
        expect(foldersOf(emulator)).toEqual([FAR.location, "obs://silo/days2"]);
      });
    },
  );

  it("are saved with the partitions", async () => {
    const stateFile = temporaryFile();
    await withDays("", { stateFile });
    const { emulator } = await start({ listen: false, stateFile });
    expect(emulator.table("t")).toMatchObject({
      location: "obs://silo/days",
      partitionedBy: ["day"],
      partitions: [NEAR, FAR],
    });
    expect(foldersOf(emulator)).toEqual([NEAR.location, FAR.location]);
  });
});

describe("the list of partitions", () => {
  const table = { database: "default", name: "T" };

  it.each([true, false])("has every page, with optionalFields %s", async (optionalFields) => {
    const { emulator, client } = await start({ listen: false, optionalFields });
    emulator.sql(days("t"));
    expect(await client.partitions.list(table, call())).toEqual([]);
    const values = Array.from({ length: 250 }, (_, index) => 1000 + index);
    emulator.sql(`ALTER TABLE t ADD ${values.map((day) => `PARTITION (day = ${day})`).join(" ")}`);
    expect(await client.partitions.list(table, call())).toEqual(
      values.map((day) => ({ name: `day=${day}`, locations: [`obs://silo/days/day=${day}`] })),
    );
  });

  it("is refused for a missing table, for one without partition columns, and by a gateway without the route", async () => {
    const { emulator, client } = await start({ listen: false });
    await expect(client.partitions.list(table, call())).rejects.toMatchObject({ code: "DLI.0002" });
    emulator.sql("CREATE TABLE t (id INT) USING orc");
    await expect(client.partitions.list(table, call())).rejects.toThrow("is not partitioned");
    emulator.set({ missingRoutes: ["partitions"] });
    await expect(client.partitions.list(table, call())).rejects.toMatchObject({ code: "APIGW.0101" });
  });
});

it.each([
  ["t DROP COLUMNS (id)", "not supported by DLI"],
  ["t RENAME COLUMN id TO key", "not supported by DLI"],
  ["t REPLACE COLUMNS (key INT)", "not supported by DLI"],
  ["t SET FILEFORMAT csv", "not supported by DLI"],
  ["t SET LOCATION 'obs://silo/new'", "does not run this kind of ALTER TABLE"],
  ["t ADD PARTITION (day = 'new') PARTITION (day = 'far')", "already exists"],
  ["t DROP PARTITION (day = 'far'), PARTITION (day = 'no')", "not found"],
  ["managed ADD PARTITION (day = 'new') LOCATION 'obs://silo/new'", "only on OBS tables"],
])("refuses ALTER TABLE %s, and changes nothing", async (rest, text) => {
  const { emulator, execute } = await withDays("OPTIONS (dataDelegated true)");
  emulator.sql("CREATE TABLE managed (id INT) PARTITIONED BY (day STRING) STORED AS orc");
  const before = [emulator.tables(), foldersOf(emulator)];
  await expect(execute(`ALTER TABLE ${rest}`)).rejects.toThrow(text);
  expect([emulator.tables(), foldersOf(emulator)]).toEqual(before);
});

it("keeps grants and partitions with a renamed table", async () => {
  const { emulator } = await withDays();
  emulator.grant("t", GRANT);
  emulator.sql("ALTER TABLE t RENAME TO default.U");
  expect(emulator.tables()).toMatchObject([{ name: "u", grants: [GRANT], partitions: [NEAR, FAR] }]);
});

describe("a view", () => {
  it("keeps its grants when it is replaced", async () => {
    const { emulator } = await withDays();
    emulator.sql("CREATE VIEW v AS SELECT * FROM t");
    for (const column of [undefined, "id"]) emulator.grant("v", { ...GRANT, column });
    emulator.sql("CREATE OR REPLACE VIEW v AS SELECT id FROM t;");
    expect(emulator.table("v")).toMatchObject({
      query: "SELECT id FROM t",
      grants: [GRANT, { ...GRANT, column: "id" }],
    });
  });

  it.each([
    ["SELECT DISTINCT x.ID, f(a, b) AS `c d` FROM t x", ["ID INT", "c d STRING"]],
    ["SELECT extract(year FROM day) AS y, id FROM t JOIN u", ["y STRING", "id STRING"]],
    ["SELECT id AS key FROM t UNION SELECT 1", ["key INT"]],
    ["SELECT id + 1 FROM t", ["id BIGINT", "name STRING", "amount DECIMAL(10,2)"]],
    ["SELECT *, 'x' AS id FROM t", ["day STRING", "id STRING"]],
    ["SELECT * FROM missing", ["id BIGINT", "name STRING", "amount DECIMAL(10,2)"]],
  ])("of %s has the columns %j", async (query, columns) => {
    const { emulator } = await withDays();
    emulator.sql(`CREATE VIEW v AS ${query}`);
    expect(emulator.table("v").columns.map(({ name, type }) => `${name} ${type}`)).toEqual(columns);
  });
});

describe("DLI's older layout", () => {
  it("prints a Hive table in the Hive syntax, and does not know AS SERDE", async () => {
    jest.useFakeTimers({ now: 1234 });
    const { emulator } = await start({ listen: false, showCreateLayout: "dli" });
    emulator.sql("CREATE TABLE t (id INT) COMMENT 'c' PARTITIONED BY (day DATE) STORED AS orc LOCATION 'obs://silo/t'");
    const storage = {
      serde: "org.apache.hadoop.hive.ql.io.orc.OrcSerde",
      inputFormat: "org.apache.hadoop.hive.ql.io.orc.OrcInputFormat",
      outputFormat: "org.apache.hadoop.hive.ql.io.orc.OrcOutputFormat",
    };
    const text = [
      "CREATE EXTERNAL TABLE `default`.`t`(`id` INT)\nCOMMENT 'c'\nPARTITIONED BY (`day` DATE)",
      `ROW FORMAT SERDE '${storage.serde}'\nWITH SERDEPROPERTIES (\n  'serialization.format' = '1'\n)`,
      `STORED AS\n  INPUTFORMAT '${storage.inputFormat}'\n  OUTPUTFORMAT '${storage.outputFormat}'`,
      "LOCATION 'obs://silo/t'",
      "TBLPROPERTIES (\n  'ddlUpdateTime' = '1234',\n  'hive.serialization.extend.nesting.levels' = 'true'\n)\n",
    ].join("\n");
    expect(emulator.sql("SHOW CREATE TABLE t")).toEqual([[text]]);
    expect(() => emulator.sql("SHOW CREATE TABLE t AS SERDE")).toThrow("ParseException");
    emulator.sql(text.replace("`t`", "`copy`"));
    expect(emulator.tables().map((table) => table.storage)).toEqual([storage, storage]);
  });

  it("prints a view", async () => {
    const { emulator } = await withDays("", { showCreateLayout: "dli" });
    emulator.sql("CREATE VIEW v AS select * from t");
    expect(emulator.sql("SHOW CREATE TABLE v")).toEqual([["CREATE VIEW `default`.`v`(id, day) AS\nselect * from t\n"]]);
  });
});
