import * as dli from "pulumi-dli";
import { createStack, failureOf, type TestStack } from "../support/stack";
import { machine } from "./support/machine";
import { jdbcUrl, psql } from "./support/postgres";
import { useSpark } from "./support/spark";
import { useSparkService } from "./support/spark-service";

// The real `pulumi` against real Spark. In each group, a test goes on from where the one before it left the stack.

const { postgres } = machine();
const spark = useSpark();
const service = useSparkService(spark);

const newStack = () => createStack({ config: { ...service.config(), "dli:queue": "judge" } });
const tablesIn = async (database: string) => (await spark.rows(`SHOW TABLES IN ${database}`)).map(([, name]) => name);

async function optionsOf(table: string) {
  const rows = await spark.rows(`SHOW TBLPROPERTIES ${table}`);
  return Object.fromEntries(rows.flatMap(([key, value]) => (key.startsWith("option.") ? [[key.slice(7), value]] : [])));
}

async function expectNoDrift(stack: TestStack) {
  expect(Object.keys((await stack.refresh()).changes)).toEqual(["same"]);
  expect(Object.keys((await stack.preview()).changes)).toEqual(["same"]);
}

describe("an RDS table over PostgreSQL", () => {
  const BOATS = [
    ["1", "Tern", "12.50"],
    ["2", "O'Malley 表", "7.25"],
    ["9", "Skua", null],
  ];
  const rows = () => spark.rows("SELECT * FROM harbour.boats ORDER BY id");
  let stack: TestStack;

  function declare(changes: object = {}) {
    stack.program = () => {
      const database = new dli.Database("harbour", { description: "Who's moored \\ where" });
      new dli.spark.RdsTable("boats", {
        database: database.name,
        url: jdbcUrl(postgres),
        dbTable: "marina.boats",
        user: postgres.user,
        password: postgres.password,
        partition: { column: "id", lowerBound: 0, upperBound: 10, numPartitions: 2 },
        fetchSize: 2,
        batchSize: 50,
        truncate: true,
        isolationLevel: "READ_COMMITTED",
        ...changes,
      });
    };
  }

  beforeAll(async () => {
    await psql(
      postgres,
      `CREATE SCHEMA marina;
       CREATE TABLE marina.boats (id int, "Boat Name" varchar(20), metres numeric(5, 2));
       INSERT INTO marina.boats VALUES (1, 'Tern', 12.5), (2, 'O''Malley 表', 7.25), (9, 'Skua', NULL);
       CREATE TABLE marina.ferries (id bigint, stops text[], sailed date);
       INSERT INTO marina.ferries VALUES (4, NULL, '2024-02-29');`,
    );
    stack = await newStack();
  });

  test("returns the database's rows once it is created", async () => {
    declare();
    await stack.up();
    expect(await rows()).toEqual(BOATS);
  });

  test("shows no drift, though Spark masks its URL and derives its columns", () => expectNoDrift(stack));

  test.each([
    ["a missing remote table", { dbTable: "marina.sunk" }, 'relation "marina.sunk" does not exist'],
    ["a wrong password", { password: "not-the-password" }, "password authentication failed"],
  ])("stays readable when a change to %s fails", async (_, changes, reason) => {
    declare(changes);
    expect(await failureOf(stack.up())).toContain(reason);
    expect(await rows()).toEqual(BOATS);
    expect(await tablesIn("harbour")).toEqual(["boats"]);
  });

  test("follows a good change", async () => {
    declare({ dbTable: "marina.ferries" });
    expect((await stack.up()).changes).toMatchObject({ update: 1 });
    expect(await rows()).toEqual([["4", null, "2024-02-29"]]);
    expect(await tablesIn("harbour")).toEqual(["boats"]);
    await expectNoDrift(stack);
  });

  test("is put right after a change by hand to an option that Spark masks", async () => {
    await spark.run(`ALTER TABLE harbour.boats SET SERDEPROPERTIES ('url' = '${jdbcUrl(postgres)}?ssl=false')`);
    expect((await stack.up({ refresh: true })).changes).toMatchObject({ update: 1 });
    expect((await optionsOf("harbour.boats")).url).toBe(jdbcUrl(postgres));
  });

  test("has shown no password, in output or in state", () => {
    expect(stack.transcript() + stack.storedState()).not.toMatch(new RegExp(`${postgres.password}|not-the-password`));
  });

  test("leaves the remote rows when it is destroyed", async () => {
    await stack.destroy();
    expect(await spark.rows("SHOW DATABASES LIKE 'harbour'")).toEqual([]);
    const counts = "SELECT (SELECT count(*) FROM marina.boats), (SELECT count(*) FROM marina.ferries)";
    expect(await psql(postgres, counts)).toEqual([["3", "1"]]);
  });
});

describe("CSS and HBase tables on stub data sources", () => {
  // Spark prints the last backslash raw, masks a value with "secret" in it, and would substitute the variable.
  const AWKWARD = { note: "it's ${env:HOME}\n'b' = 'c\\", hint: "no secret" };
  let stack: TestStack;

  function declare(host: string) {
    stack.program = () => {
      new dli.spark.CssTable("Sightings", {
        database: "default",
        columns: [
          { name: "id", type: "varchar(12)", comment: "the ring's number" },
          { name: "seen at", type: "struct<lat: double, `long itude`: decimal(9, 6)>" },
          { name: "Tags", type: "map<string, array<long>>" },
        ],
        nodes: [`${host}:9200`, `${host}:9201`],
        resource: "/sightings",
        mappingId: "id",
        netSsl: true,
        batchSizeBytes: "2mb",
        options: AWKWARD,
      });
      for (const using of ["HBASE", "CLOUDTABLE"] as const) {
        new dli.spark.HBaseTable(`tides_${using.toLowerCase()}`, {
          database: "default",
          using,
          columns: [
            { name: "port", type: "STRING" },
            { name: "day", type: "STRING" },
            { name: "height", type: "DOUBLE" },
          ],
          zkHost: `${host}:2181`,
          tableName: "TIDES",
          rowKey: [
            { column: "port", length: 5 },
            { column: "day", length: 10 },
          ],
          cols: { height: "sea.height" },
        });
      }
    };
  }

  beforeAll(async () => {
    stack = await newStack();
  });

  test("are created with the declared options", async () => {
    declare("127.0.0.1");
    await stack.up();
    expect(await optionsOf("sightings")).toEqual({
      "es.nodes": "127.0.0.1:9200,127.0.0.1:9201",
      resource: "/sightings",
      "es.mapping.id": "id",
      "es.net.ssl": "true",
      "batch.size.bytes": "2mb",
      ...AWKWARD,
    });
    const hbase = { ZKHost: "127.0.0.1:2181", TableName: "TIDES", RowKey: "port:5,day:10", Cols: "height:sea.height" };
    expect(await optionsOf("tides_hbase")).toEqual(hbase);
    expect(await optionsOf("tides_cloudtable")).toEqual(hbase);
  });

  test("show no drift", () => expectNoDrift(stack));

  test("follow a change", async () => {
    declare("localhost");
    expect((await stack.up()).changes).toMatchObject({ update: 3 });
    expect(await optionsOf("sightings")).toMatchObject({ "es.nodes": "localhost:9200,localhost:9201", ...AWKWARD });
    expect(await optionsOf("tides_hbase")).toMatchObject({ ZKHost: "localhost:2181" });
    expect(await tablesIn("default")).toEqual(["sightings", "tides_cloudtable", "tides_hbase"]);
  });

  test("come back after one is dropped by hand", async () => {
    await spark.run("DROP TABLE tides_hbase");
    expect((await stack.up({ refresh: true })).changes).toMatchObject({ create: 1 });
    expect(await tablesIn("default")).toContain("tides_hbase");
  });

  test("are destroyed", async () => {
    await stack.destroy();
    expect(await tablesIn("default")).toEqual([]);
  });
});

describe("a table that already exists", () => {
  const program = (adopt: boolean) => () => {
    const columns = [{ name: "id", type: "INT" }];
    new dli.spark.CssTable("buoys", { database: "coast", columns, nodes: "localhost:9200", resource: "/b", adopt });
  };

  test("is never overwritten, and is stamped when it is adopted", async () => {
    await spark.run("CREATE DATABASE coast");
    await spark.run(
      "CREATE TABLE coast.buoys (id integer) USING css OPTIONS (es.nodes 'localhost:9200', RESOURCE '/b')",
    );
    const stack = await newStack();

    stack.program = program(false);
    expect(await failureOf(stack.up())).toContain("adopt");

    stack.program = program(true);
    await stack.up();
    const stamp = Object.fromEntries(await spark.rows("SHOW TBLPROPERTIES coast.buoys"))["pulumi.owner"];
    expect(stamp).toMatch(/^[\w-]{16,}$/);
    expect(stack.storedState()).toContain(stamp);
    await expectNoDrift(stack);

    await stack.destroy();
    expect(await tablesIn("coast")).toEqual([]);
  });
});
