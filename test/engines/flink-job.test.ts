import * as dli from "pulumi-dli";
import { startEmulator } from "pulumi-dli/emulator";
import { splitScript } from "../../provider/sql";
import { createStack } from "../support/stack";
import { useFlink } from "./support/flink";
import { machine } from "./support/machine";
import { jdbcUrl, psql } from "./support/postgres";

// `pulumi up` deploys a job for each version to the emulator. Flink then runs the script that arrived there.

const VERSIONS = ["1.15", "1.12", "1.10"] as const;
const { postgres } = machine();
const flink = useFlink();
const scripts = new Map<string, string>();
const sinkOf = (version: string) => `deliveries_${version.replace(".", "_")}`;

function declareJob(flinkVersion: (typeof VERSIONS)[number]) {
  const login = { flinkVersion, url: jdbcUrl(postgres), username: postgres.user, password: postgres.password };
  const id = { name: "id", type: "INT" };
  const parcels = new dli.flink.Table(`parcels-${flinkVersion}`, {
    flinkVersion,
    name: "parcels",
    columns: [id, { name: "seen", as: "PROCTIME()" }],
    options: { connector: "datagen", "fields.id.kind": "sequence", "fields.id.start": 1, "fields.id.end": 4 },
  });
  const depots = new dli.flink.JdbcTable(`depots-${flinkVersion}`, {
    ...login,
    name: "depots",
    tableName: "depots",
    columns: [id, { name: "town", type: "STRING" }],
    lookupCache: { maxRows: 10, ttl: "1min" },
    lookupMaxRetries: 2,
  });
  const deliveries = new dli.flink.JdbcTable(`deliveries-${flinkVersion}`, {
    ...login,
    name: "table; of 'deliveries'",
    tableName: sinkOf(flinkVersion),
    columns: [id, { name: "label", type: "STRING", comment: "it's; \\" }],
    sinkBufferFlushMaxRows: 2,
    sinkBufferFlushInterval: "1s",
  });
  new dli.FlinkJob(sinkOf(flinkVersion), {
    queue: "streams",
    tables: [parcels, depots, deliveries],
    sql: `-- Parcels without a depot are dropped; the rest get a label.
      INSERT INTO \`table; of 'deliveries'\`
      SELECT p.id, 'to; ' || d.town FROM parcels p JOIN depots FOR SYSTEM_TIME AS OF p.seen d ON p.id = d.id;`,
  });
}

beforeAll(async () => {
  await psql(
    postgres,
    `CREATE TABLE depots (id int, town text);
     INSERT INTO depots VALUES (1, 'Århus'), (3, 'L''Aquila'), (4, '西安'), (8, 'Cork');
     ${VERSIONS.map((version) => `CREATE TABLE ${sinkOf(version)} (id int, label text);`).join("")}`,
  );
  const emulator = await startEmulator();
  try {
    const stack = await createStack({ config: emulator.config, program: () => VERSIONS.forEach(declareJob) });
    await stack.up();
    for (const { name, script } of emulator.jobs()) scripts.set(name, script);
  } finally {
    await emulator.close();
  }
});

test.each(VERSIONS)("a job with the keys of %s joins PostgreSQL's rows and writes the result", async (version) => {
  // Flink's API takes one statement at a time.
  await flink[version].run(splitScript("flink", scripts.get(sinkOf(version))!).map(({ text }) => text));
  expect(await psql(postgres, `SELECT * FROM ${sinkOf(version)} ORDER BY id`)).toEqual([
    ["1", "to; Århus"],
    ["3", "to; L'Aquila"],
    ["4", "to; 西安"],
  ]);
});
