import fc from "fast-check";
import { differences, parseShowCreate, parseType, render } from "../../../provider/sql";
import { sparkDefinitions } from "../../support/definitions";
import { JDBC, MASK, start } from "./harness";

const withShips = async (options = {}) => {
  const started = await start({ listen: false, ...options });
  started.emulator.sql("CREATE DATABASE port COMMENT 'Ships'");
  started.emulator.sql(`CREATE TABLE port.Ships ${JDBC} COMMENT 'it\\'s' TBLPROPERTIES (b = 'url', a = '1')`);
  return started;
};

describe("SHOW CREATE TABLE", () => {
  it("regenerates the statement as Spark does, with derived columns, sorted keys and masks", async () => {
    const { query } = await withShips();
    const text = `CREATE TABLE port.ships (
  id BIGINT,
  name STRING,
  amount DECIMAL(10,2))
USING JDBC
OPTIONS (
  'dbtable' = 'port.ships',
  'password' = '${MASK}',
  'url' = '${MASK}')
COMMENT 'it\\'s'
TBLPROPERTIES (
  'a' = '1',
  'b' = 'url')
`;
    expect(await query("show create table PORT.SHIPS;")).toEqual([[text]]);
  });

  it("has DLI's older layout, with what the service adds", async () => {
    const { emulator } = await start({ listen: false, showCreateLayout: "dli" });
    emulator.sql("CREATE TABLE t (`a b` LONG, c MAP<STRING,INT>) USING CSS OPTIONS (a 'x\\\\', es.nodes 'it\\'s')");
    const text = [
      "CREATE TABLE `default`.`t` (`a b` BIGINT, `c` MAP<STRING, INT>)",
      "USING CSS",
      "OPTIONS (\n  `es.nodes` 'it\\'s',\n  `a` 'x\\\\'\n)",
      "COMMENT ''",
      "TBLPROPERTIES (\n  'hive.serialization.extend.nesting.levels' = 'true'\n)\n",
    ];
    expect(emulator.sql("SHOW CREATE TABLE t")).toEqual([[text.join("\n")]]);
  });

  it("prints backslashes and newlines raw, and masks by value too", async () => {
    const { emulator } = await start({ listen: false });
    emulator.sql("CREATE TABLE t USING JDBC OPTIONS (a 'end\\\\', b '1\\n2', c 'top secret', passwdauth 'login')");
    expect(emulator.sql("SHOW CREATE TABLE t")[0][0]).toContain(
      `'a' = 'end\\',\n  'b' = '1\n2',\n  'c' = '${MASK}',\n  'passwdauth' = 'login')`,
    );
  });

  it.each([
    [{ masking: "off" }, "'dbtable' = 'port.ships',\n  'password' = 'hunter2',\n  'url' = 'jdbc:mysql://db')"],
    [{ masking: "omit" }, "'dbtable' = 'port.ships',\n  'url' = 'jdbc:mysql://db')"],
    [{ addedOptions: { Added: "1", DBTABLE: "no" } }, "(\n  'Added' = '1',\n  'dbtable' = 'port.ships',"],
  ])("follows the switch %j", async (switches, expected) => {
    const { emulator } = await withShips(switches);
    expect(emulator.sql("SHOW CREATE TABLE port.ships")[0][0]).toContain(expected);
  });
});

describe("SHOW TBLPROPERTIES", () => {
  it.each([
    [{}, { "option.dbtable": "port.ships", "option.password": "hunter2", "option.url": "jdbc:mysql://db" }],
    [{ optionRows: "masked" }, { "option.dbtable": "port.ships", "option.password": MASK, "option.url": MASK }],
    [{ masking: "omit" }, { "option.dbtable": "port.ships", "option.url": "jdbc:mysql://db" }],
    [{ optionRows: false }, {}],
  ])("lists properties and options under %j", async (switches, options) => {
    const { query } = await withShips(switches);
    expect(await query("SHOW TBLPROPERTIES port.ships")).toEqual(Object.entries({ a: "1", b: "url", ...options }));
  });

  it("answers a missing key with a sentence", async () => {
    const { query } = await withShips();
    expect(await query("SHOW TBLPROPERTIES port.ships ('no')")).toEqual([
      ["no", "Table spark_catalog.port.ships does not have property: no"],
    ]);
  });
});

it("alters properties, the comment and options in place", async () => {
  const { emulator, execute } = await withShips();
  await execute("ALTER TABLE port.ships SET TBLPROPERTIES (a = '2', comment = 'new', 'option.dbtable' = 'ignored')");
  await execute("ALTER TABLE port.ships UNSET TBLPROPERTIES IF EXISTS ('b', 'absent')");
  await execute("ALTER TABLE port.ships SET SERDEPROPERTIES (url = 'jdbc:other')");
  const { properties, comment, options } = emulator.table("port.ships");
  expect([properties, comment]).toEqual([{ a: "2" }, "new"]);
  expect(options).toEqual({ url: "jdbc:other", dbtable: "port.ships", password: "hunter2" });
});

it("can refuse properties on associated tables alone", async () => {
  const { emulator, execute } = await withShips();
  emulator.set({ refuseTableProperties: true });
  const refusal = { code: "DLI.0007" };
  await expect(execute("ALTER TABLE port.ships SET TBLPROPERTIES (a = '2')")).rejects.toMatchObject(refusal);
  await expect(execute(`CREATE TABLE t ${JDBC} TBLPROPERTIES (a = '2')`)).rejects.toMatchObject(refusal);
  await execute("CREATE TABLE m (a INT) TBLPROPERTIES (a = '2')");
});

it("describes tables and databases", async () => {
  const { emulator, query } = await withShips();
  emulator.sql("CREATE TABLE t (a STRUCT<b: INT> COMMENT 'c', d VARCHAR(3)) USING hbase");
  expect(await query("DESC t")).toEqual([
    ["a", "struct<b:int>", "c"],
    ["d", "varchar(3)", null],
  ]);
  expect(Object.fromEntries(await query("DESCRIBE EXTENDED port.ships"))).toMatchObject({
    Type: "EXTERNAL",
    Provider: "JDBC",
    "Storage Properties": `[url=${MASK}, dbtable=port.ships, password=${MASK}]`,
  });
  expect(await query("DESCRIBE DATABASE port")).toContainEqual(["Comment", "Ships"]);
});

it.each([
  ["SHIPS", ["ships"]],
  ["a_b|sh*", ["a_b", "ships"]],
  ["a.b", ["a_b", "axb"]],
  ["a%|(", []],
])("matches LIKE '%s' as Spark does", async (pattern, names) => {
  const { emulator, query } = await withShips();
  for (const name of ["axb", "a_b"]) emulator.sql(`CREATE TABLE port.${name} (a INT)`);
  expect(await query(`SHOW TABLES IN port LIKE '${pattern}'`)).toEqual(names.map((name) => ["port", name, "false"]));
});

it.each([
  [`TABLE t ${JDBC}`, "associated", "USING JDBC"],
  [
    "TABLE t (a INT) PARTITIONED BY (b STRING) STORED AS parquet",
    "managed",
    "b STRING)\nUSING parquet\nPARTITIONED BY (b)",
  ],
  ["TABLE t (a INT) USING parquet", "managed", "USING parquet"],
  ["TABLE t (a INT) USING csv OPTIONS (path 'obs://b/t')", "obs", "USING csv\nLOCATION 'obs://b/t'"],
  ["VIEW t (one) AS SELECT 1;", "view", "')\nAS SELECT 1\n"],
])("tells what CREATE %s makes", async (rest, kind, shown) => {
  const { emulator } = await start({ listen: false });
  emulator.sql(`CREATE ${rest}`);
  expect(emulator.table("t").kind).toBe(kind);
  expect(emulator.sql("SHOW CREATE TABLE t")[0][0]).toContain(shown);
});

it("substitutes variables before parsing, and never from its own environment", async () => {
  const { emulator } = await start({ listen: false });
  emulator.sql("CREATE TABLE t USING JDBC OPTIONS (a '<${x}>', b '$\\{x}', c '<${env:PATH}>', d '${other:x}')");
  expect(emulator.table("t").options).toEqual({ a: "<>", b: "${x}", c: "<>", d: "${other:x}" });
});

it.each([
  [`CREATE TABLE port.ships ${JDBC}`, "DLI.0006", "Table port.ships already exists."],
  [`CREATE TABLE no.t ${JDBC}`, "DLI.0002", "NoSuchDatabaseException: Database 'no' not found"],
  ["CREATE DATABASE port", "DLI.0006", "Namespace 'port' already exists"],
  ["DROP TABLE port.no", "DLI.0002", "Table or view not found: port.no; line 1 pos 11;"],
  ["SHOW CREATE TABLE no.t", "DLI.0002", "Table or permanent view not found: no.t"],
  ["DESCRIBE DATABASE no", "DLI.0002", "Namespace 'no' not found"],
])("refuses %s under either code", async (sql, code, text) => {
  const { emulator, execute } = await withShips();
  await expect(execute(sql)).rejects.toMatchObject({ code, message: expect.stringContaining(text) });
  emulator.set({ errorCodes: "generic" });
  await expect(execute(sql)).rejects.toMatchObject({ code: "DLI.0005", message: expect.stringContaining(text) });
});

it.each([
  ["DROP DATABASE port", "DLI.0005", "Cannot drop a non-empty database: port."],
  ["DROP DATABASE default", "DLI.0005", "Can not drop default database"],
  ["DROP VIEW port.ships", "DLI.0005", "'DROP VIEW' expects a view"],
  ["CREATE TABLE t (a INT, A INT) USING CSS", "DLI.0005", "Found duplicate column(s)"],
  ["CREATE TABLE `a-b` (a INT)", "DLI.0005", "not a valid name"],
  ["CREATE TABLE _t (a INT)", "DLI.0001", "must not begin with _"],
  ["ALTER TABLE port.ships UNSET TBLPROPERTIES ('a', 'no')", "DLI.0005", "non-existent property 'no'"],
  ["ALTER TABLE port.ships SET TBLPROPERTIES (owner = 'x')", "DLI.0004", "reserved table property"],
  [`CREATE TABLE t ${JDBC} oops`, "DLI.0004", `== SQL ==\nCREATE TABLE t ${JDBC}`],
  ["DROP TABLE port.ships; DROP DATABASE port", "DLI.0004", "only one statement"],
  ["SELECT 1", "DLI.0007", "does not run SELECT"],
])("refuses %s, and changes nothing", async (sql, code, text) => {
  const { emulator, execute } = await withShips();
  const before = [emulator.databases(), emulator.tables()];
  await expect(execute(sql)).rejects.toMatchObject({ code, message: expect.stringContaining(text) });
  expect([emulator.databases(), emulator.tables()]).toEqual(before);
});

it("honours IF EXISTS, IF NOT EXISTS and CASCADE", async () => {
  const { emulator, execute, query } = await withShips();
  await execute("CREATE TABLE IF NOT EXISTS port.ships (a INT)");
  await execute("CREATE DATABASE IF NOT EXISTS port");
  await execute("DROP TABLE IF EXISTS no.t");
  await execute("DROP DATABASE IF EXISTS no");
  expect(emulator.table("port.ships").provider).toBe("JDBC");
  expect(await query("SHOW DATABASES LIKE 'P*'")).toEqual([["port"]]);
  await execute("DROP DATABASE port CASCADE");
  expect(emulator.databases()).toEqual([{ name: "default", description: "default database" }]);
});

it.each(["spark", "dli"] as const)("shows awkward definitions readably in the %s layout", async (showCreateLayout) => {
  const { emulator } = await start({ listen: false, masking: "off", showCreateLayout });
  // Spark forgets NOT NULL, and its own layout cannot always tell a last backslash from an escaped quote.
  const expressible = sparkDefinitions.filter((definition) => {
    const sql = render(definition);
    return !sql.includes("NOT NULL") && (showCreateLayout === "dli" || !sql.includes("\\\\'"));
  });
  const property = fc.property(expressible, (given) => {
    const definition = { ...given, database: "default", name: "t", properties: undefined };
    emulator.sql("DROP TABLE IF EXISTS t");
    emulator.sql(render(definition));
    const shown = (parseShowCreate(emulator.sql("SHOW CREATE TABLE t")[0][0]) as any).definition;
    expect(differences(definition, given.columns.length > 0 ? shown : { ...shown, columns: [] })).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it("keeps exactly what an awkward definition declares", async () => {
  const { emulator } = await start({ listen: false });
  const property = fc.property(sparkDefinitions, (definition) => {
    emulator.sql("DROP TABLE IF EXISTS t");
    emulator.sql(render({ ...definition, database: "default", name: "t", properties: undefined }));
    const { options, columns, comment } = emulator.table("t");
    expect([new Map(Object.entries(options)), comment]).toEqual([definition.options, definition.comment]);
    if (definition.columns.length > 0) {
      expect(columns.map((column) => ({ ...column, type: parseType("spark", column.type) }))).toEqual(
        definition.columns,
      );
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
