import { DliError, type DliClient } from "pulumi-dli";
import { startEmulator, type Emulator } from "pulumi-dli/emulator";
import { parse, render, spark as statement, type SparkDefinition } from "../../provider/sql";
import { KINDS, STORIES, type Expected } from "./support/contract-stories";
import { machine } from "./support/machine";
import { jdbcUrl, psql } from "./support/postgres";
import { useSpark } from "./support/spark";
import { useSparkService } from "./support/spark-service";

// One suite of statements, sent through the provider's own client to the emulator and to Spark.

const { postgres } = machine();
const spark = useSpark({ hive: true });
const service = useSparkService(spark);
let emulator: Emulator;

beforeAll(async () => {
  emulator = await startEmulator({ listen: false });
  // The emulator makes up these columns for every table that leaves them to its data source.
  await psql(postgres, "CREATE TABLE ledger (id bigint, name text, amount numeric(10, 2))");
});
afterAll(() => emulator.close());

/** Rows of DESCRIBE that the emulator leaves out, and those that tell when and by whom, which no two servers share. */
const INCIDENTAL =
  /^(Owner|Created Time|Last Access|Statistics|Partition (Provider|Parameters|Statistics)|View (Catalog|Query) .*)$/;
/** The emulator has these only for a table in the Hive syntax, where SHOW CREATE TABLE prints them too. */
const STORAGE = /^(Serde Library|InputFormat|OutputFormat|Storage Properties)$/;

/** Without times, the server's own folders, and the order of a SerDe's properties, which is that of a hash table. */
function comparable(sql: string, rows: readonly (readonly (string | null)[])[]) {
  const sorted = (_: string, head: string, items: string) => head + items.split(",\n").sort().join(",\n");
  const steady = (cell: string) =>
    cell
      .replace(/\b\d{10}\b/g, "<time>")
      .replace(/^(file:|obs:\/\/dli-emulator).*warehouse/, "<warehouse>")
      .replace(/(WITH SERDEPROPERTIES \(\n)(.*)(?=\)\nSTORED AS)/s, sorted);
  return rows
    .filter(([name]) => !sql.startsWith("DESC") || !(INCIDENTAL.test(name!) || STORAGE.test(name!)))
    .map((row) => row.map((cell) => cell && steady(cell)));
}

async function outcomeOn(client: DliClient, sql: string) {
  const call = { deadline: Date.now() + 120_000, waiting: () => {} };
  try {
    if (!/^(SHOW|DESC)/.test(sql)) return await client.execute({ sql, queue: "judge" }, call).then(() => "done");
    return comparable(sql, await client.query({ sql, queue: "judge" }, call));
  } catch (error) {
    if (!(error instanceof DliError) || error.kind !== "refused") throw error;
    return Object.entries(KINDS).find(([, pattern]) => pattern.test(error.message))?.[0] ?? error.message;
  }
}

const outcomes = async (sql: string) => ({
  emulator: await outcomeOn(emulator.client(), sql),
  spark: await outcomeOn(service.client(), sql),
});

const database = "Orchard";
const [pears, plums, quinces] = ["Pears", "plums", "quinces"].map((name) => ({ database, name }));
const nowhere = { database: "desert", name: "pears" };

const css = (table: object, changes: Partial<SparkDefinition> = {}) =>
  render({
    ...parse("spark", "CREATE TABLE t (id INT) USING CSS OPTIONS ('es.nodes' = 'localhost:9200')"),
    ...table,
    ...changes,
  });
const { columns } = parse(
  "spark",
  "CREATE TABLE t (Id LONG COMMENT 'it\\'s', `picked on` DATE, `a``b` ARRAY<DECIMAL(9, 3)>, code VARCHAR(4), grade CHAR(1), " +
    "tree STRUCT<row: SHORT, `no.`: MAP<STRING, TIMESTAMP> COMMENT 'n'>, `7` BINARY) USING CSS",
);
const options = new Map([
  ["Zone", "north"],
  ["es.nodes", "localhost:9200"],
  ["url", "http://localhost"],
  ["access.key", "k"],
  ["myToken", "t"],
  ["es.net.http.auth.pass", "not masked"],
  ["hint", "a SECRET word"],
  ["text", "it's ${x}\n表 \\"],
  ["empty", ""],
]);
const login = new Map([
  ["url", jdbcUrl(postgres)],
  ["dbtable", "ledger"],
  ["driver", "org.postgresql.Driver"],
  ["user", postgres.user],
  ["password", postgres.password],
]);
const stamp = new Map([["pulumi.owner", "f00d"]]);

/** In order. */
const CONTRACT: [what: string, sql: string, expected: Expected][] = [
  ["list a missing database", statement.showDatabases(database), "none"],
  ["describe a missing database", statement.describeDatabase(database), "no database"],
  ["create a database", statement.createDatabase({ name: database, comment: "it's ${x} \\" }), "done"],
  ["create it again", statement.createDatabase({ name: database }), "exists"],
  ["create it if missing", `CREATE DATABASE IF NOT EXISTS ${database} COMMENT 'new'`, "done"],
  ["describe it", statement.describeDatabase(database), "rows"],
  ["create one without a comment", statement.createDatabase({ name: "orchard_2" }), "done"],
  ["describe that", statement.describeDatabase("orchard_2"), "rows"],
  ["list it in another case", statement.showDatabases("ORCHARD"), "rows"],
  ["list every database", "SHOW DATABASES", "rows"],
  ["create a database with a bad name", statement.createDatabase({ name: "a-b" }), "bad name"],

  ["create a table", css(pears, { columns, options, comment: "the 'best'" }), "done"],
  ["show it", statement.showCreateTable(pears), "rows"],
  ["show its properties", statement.showTableProperties(pears), "rows"],
  ["describe its columns", "DESCRIBE orchard.pears", "rows"],
  ["create it again", css(pears), "exists"],
  ["create it if missing, with properties", css(pears, { ifNotExists: true, properties: stamp }), "done"],
  ["find it unchanged", statement.showCreateTable(pears), "rows"],
  ["stamp it", statement.setTableProperties(pears, new Map([["pulumi.owner", "it's"]])), "done"],
  ["stamp it anew", statement.setTableProperties(pears, new Map([["pulumi.owner", "beef"]])), "done"],
  ["show the stamp in its statement", statement.showCreateTable(pears), "rows"],
  ["show the stamp among its properties", statement.showTableProperties(pears), "rows"],
  ["show one property", "SHOW TBLPROPERTIES orchard.pears ('pulumi.owner')", "rows"],
  ["show a missing property", "SHOW TBLPROPERTIES orchard.pears ('ripe')", "rows"],
  ["unset a property", "ALTER TABLE orchard.pears UNSET TBLPROPERTIES ('pulumi.owner')", "done"],
  ["unset it again", "ALTER TABLE orchard.pears UNSET TBLPROPERTIES ('pulumi.owner')", "no property"],
  ["change an option by hand", "ALTER TABLE orchard.pears SET SERDEPROPERTIES ('Zone' = 'south')", "done"],
  ["show the change", statement.showCreateTable(pears), "rows"],

  ["create with TBLPROPERTIES", css(plums, { provider: "hbase", ifNotExists: true, properties: stamp }), "done"],
  ["show that", statement.showCreateTable(plums), "rows"],
  ["show its properties too", statement.showTableProperties(plums), "rows"],
  ["create with derived columns", css(quinces, { provider: "JDBC", columns: [], options: login }), "done"],
  ["show the derived columns", statement.showCreateTable(quinces), "rows"],
  ["show the login", statement.showTableProperties(quinces), "rows"],
  ["create without options", css({ name: "bare" }, { options: new Map(), comment: "" }), "done"],
  ["show that in the default database", statement.showCreateTable({ name: "bare" }), "rows"],
  ["show no properties", statement.showTableProperties({ name: "bare" }), "none"],

  ["list tables by name", statement.showTables(database, ["PEARS", "quinces", "figs"]), "rows"],
  ["list by part of a name", statement.showTables(database, ["pear"]), "none"],
  ["list by a name with a sign", statement.showTables(database, ["p$s"]), "rows"],
  ["list by SQL's wildcards", "SHOW TABLES IN orchard LIKE 'p%|plum_'", "none"],
  ["list in a missing database", statement.showTables("desert", ["pears"]), "no database"],

  ["create in a missing database", css(nowhere), "no database"],
  ["create with a bad name", css({ database, name: "a-b" }), "bad name"],
  ["create with a column twice", "CREATE TABLE t (a INT, A INT) USING CSS", "duplicate column"],
  ["create with a key twice", "CREATE TABLE t (a INT) USING CSS OPTIONS (k '1', k '2')", "syntax"],
  ["create with an unknown type", "CREATE TABLE t (a TEXT) USING CSS", "syntax"],
  ["create with a doubled apostrophe", "CREATE TABLE t (a INT) USING CSS OPTIONS (k 'it''s')", "syntax"],
  ["create with empty options", "CREATE TABLE t (a INT) USING CSS OPTIONS ()", "syntax"],
  ["send two statements", "SHOW DATABASES; SHOW DATABASES", "syntax"],
  ["create with a bare variable", "CREATE TABLE blank (a INT) USING CSS OPTIONS (k 'a${x}b');", "done"],
  ["find it substituted", "SHOW TBLPROPERTIES blank", "rows"],

  ["drop a database with tables", statement.dropDatabase(database), "not empty"],
  ["drop a table", statement.dropTable(pears), "done"],
  ["drop it again", statement.dropTable(pears), "done"],
  ["drop it without IF EXISTS", "DROP TABLE orchard.pears", "no table"],
  ["show a missing table", statement.showCreateTable(pears), "no table"],
  ["show a missing table's properties", statement.showTableProperties(pears), "no table"],
  ["stamp a missing table", statement.setTableProperties(pears, new Map([["k", "v"]])), "no table"],
  ["show a table of a missing database", statement.showCreateTable(nowhere), "no table"],
  ["drop a table of a missing database", statement.dropTable(nowhere), "done"],
  ["drop an empty database", statement.dropDatabase("orchard_2"), "done"],
  ["drop that again", statement.dropDatabase("orchard_2"), "done"],
  ["drop the default database", "DROP DATABASE default CASCADE", "default database"],
  ["list what is left", "SHOW TABLES IN orchard", "rows"],
];

const kindOf = (outcome: unknown) => (Array.isArray(outcome) ? (outcome.length > 0 ? "rows" : "none") : outcome);

describe("the emulator and Spark agree", () => {
  test.each(CONTRACT)("%s", async (_, sql, expected) => {
    const { emulator, spark } = await outcomes(sql);
    expect(kindOf(spark)).toBe(expected);
    expect(emulator).toEqual(spark);
  });

  test.each(Object.entries(STORIES))("on %s", async (_, steps) => {
    const answers = [];
    for (const [sql] of steps) answers.push({ sql, ...(await outcomes(sql)) });
    expect(answers.map(({ sql, spark }) => [sql, kindOf(spark)])).toEqual(steps);
    expect(answers.map(({ sql, emulator }) => [sql, emulator])).toEqual(answers.map(({ sql, spark }) => [sql, spark]));
  });
});

test("Spark finds in obs:// the files that a dropped table wrote", async () => {
  await spark.run(
    "CREATE TABLE barn.written (id INT, day STRING) USING avro PARTITIONED BY (day) LOCATION 'obs://new/w'",
  );
  await spark.run("INSERT INTO barn.written VALUES (1, 'a:b c')");
  await spark.run("DROP TABLE barn.written");
  await spark.run("CREATE TABLE barn.inferred USING avro LOCATION 'obs://new/w'");
  await spark.run("MSCK REPAIR TABLE barn.inferred");
  expect(await spark.rows("SELECT * FROM barn.inferred")).toEqual([["1", "a:b c"]]);
});

describe("the emulator follows DLI's manual where Spark differs", () => {
  test("the manual calls an associated table EXTERNAL, and Spark calls it MANAGED", async () => {
    const { emulator, spark } = (await outcomes("DESCRIBE EXTENDED orchard.plums")) as Record<string, string[][]>;
    expect(spark).toContainEqual(["Type", "MANAGED", ""]);
    expect(emulator).toEqual(spark.map((row) => (row[0] === "Type" ? ["Type", "EXTERNAL", ""] : row)));
  });

  test.each(["ADD PARTITION (day = 'a')", "RECOVER PARTITIONS"])("the manual keeps %s for OBS tables", async (rest) => {
    expect(await outcomes(`ALTER TABLE barn.managed_2 ${rest}`)).toEqual({ emulator: "not in DLI", spark: "done" });
  });

  test("the manual allows $ in a table's name", async () => {
    expect(await outcomes(css({ name: "a$b" }))).toEqual({ emulator: "done", spark: "bad name" });
  });

  test.each(["_hidden", "2024"])("the manual forbids the name %s", async (name) => {
    expect(await outcomes(css({ name }))).toEqual({ emulator: "bad name", spark: "done" });
    expect(await outcomes(statement.createDatabase({ name }))).toEqual({ emulator: "bad name", spark: "done" });
  });
});
