import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import * as dli from "pulumi-dli";
import { startEmulator, type Emulator } from "pulumi-dli/emulator";
import { splitScript } from "../../provider/sql";
import { createStack, temporaryFolder, type TestStack } from "../support/stack";
import { useFlink } from "./support/flink";
import { machine } from "./support/machine";
import { jdbcUrl, psql } from "./support/postgres";

// `pulumi up` edits a job in the emulator. Flink 1.15 then does what the emulator was asked to do: it stops the job with a
// savepoint, and runs the script that arrived there. The job counts the lines of the files in a folder. Each file is moved
// away once it has been counted, so only the job's state can still know of it.

const { postgres } = machine();
const flink = useFlink()["1.15"];
const [inbox, archive, savepoints] = [temporaryFolder(), temporaryFolder(), temporaryFolder()];
const QUERY = `INSERT INTO tallies SELECT g.hall, COUNT(*) FROM entries e
  JOIN gates FOR SYSTEM_TIME AS OF e.seen g ON e.gate = g.gate GROUP BY g.hall;`;

type Edit = Partial<Record<"entries" | "gates" | "tallies" | "job", object>>;

/** Each edit is added to those before it. */
const SAME_LOGIC: [string, Edit][] = [
  ["a user and a password", { tallies: { username: "usher", password: "second-pass" } }],
  ["a fetch size", { gates: { scanFetchSize: 7 } }],
  ["a buffer", { tallies: { sinkBufferFlushMaxRows: 1, sinkBufferFlushInterval: "50ms" } }],
  ["a cache", { gates: { lookupCache: { maxRows: 10, ttl: "1min" } } }],
  [
    "retries and timeouts",
    { gates: { lookupMaxRetries: 1 }, tallies: { sinkMaxRetries: 1, connectionMaxRetryTimeout: "9s" } },
  ],
  ["how often a source looks", { entries: { sourceMonitorInterval: "150ms" } }],
  [
    "the comments of a table and a column",
    {
      gates: {
        comment: "Ways in.",
        columns: [
          { name: "gate", type: "INT", comment: "Its number." },
          { name: "hall", type: "STRING" },
        ],
      },
    },
  ],
  ["checkpoints", { job: { checkpointEnabled: true, checkpointInterval: 1 } }],
  ["how long an idle key is kept", { job: { idleStateRetention: 7200 } }],
  ["Flink's configuration", { job: { runtimeConfig: { "pipeline.object-reuse": true } } }],
  [
    "CUs, queue, name and description, with a comment in sql",
    {
      job: {
        cuNumber: 4,
        queue: "larger",
        name: "visitors",
        description: "new",
        sql: `-- By hall.\n${QUERY.replace(/\s+/g, "\n")}`,
      },
    },
  ],
];

let emulator: Emulator;
let stack: TestStack;
let edits: Edit[] = [];
let counted = 0;

function program() {
  const edited = (part: keyof Edit) => Object.assign({}, ...edits.map((edit) => edit[part]));
  const flinkVersion = "1.15";
  const login = { flinkVersion, url: jdbcUrl(postgres), username: postgres.user, password: postgres.password };
  const [gate, hall] = [
    { name: "gate", type: "INT" },
    { name: "hall", type: "STRING" },
  ];
  const tables = [
    new dli.flink.FileSystemTable("entries", {
      ...{ flinkVersion, path: "obs://museum/entries", format: "csv", sourceMonitorInterval: "100ms" },
      ...{ columns: [gate, { name: "seen", as: "PROCTIME()" }], ...edited("entries") },
    }),
    new dli.flink.JdbcTable("gates", { ...login, tableName: "gates", columns: [gate, hall], ...edited("gates") }),
    new dli.flink.JdbcTable("tallies", {
      ...{ ...login, tableName: "tallies", primaryKey: ["hall"], sinkBufferFlushInterval: "100ms" },
      ...{ columns: [hall, { name: "visitors", type: "BIGINT" }], ...edited("tallies") },
    }),
  ];
  new dli.FlinkJob("count", {
    queue: "streams",
    tables,
    sql: QUERY,
    savepoint: true,
    obsBucket: "museum",
    ...edited("job"),
  });
}

/** Deploys the program, and runs its script as the emulator was asked to. */
async function deploy(savepoint?: string) {
  await stack.up();
  await runInFlink(emulator.jobs()[0].resumed ? savepoint : undefined);
}

async function runInFlink(savepoint?: string) {
  const [{ script, fields }] = emulator.jobs();
  const statements = splitScript("flink", script.replace("obs://museum/entries", `file://${inbox}`));
  await flink.start(
    statements.map(({ text }) => text),
    {
      ...(savepoint && { "execution.savepoint.path": savepoint }),
      ...(fields.checkpoint_enabled === true && {
        "execution.checkpointing.interval": `${fields.checkpoint_interval}s`,
      }),
      "table.exec.state.ttl": `${fields.idle_state_retention}s`,
      ...Object.fromEntries(JSON.parse(String(fields.runtime_config ?? "[]")).map(({ key, value }) => [key, value])),
    },
  );
}

/** Lets two visitors in, and returns the count that the job then writes. */
async function countTwoMore() {
  await psql(postgres, "DELETE FROM tallies");
  const name = `${++counted}.csv`;
  writeFileSync(join(archive, name), "1\n2\n");
  renameSync(join(archive, name), join(inbox, name));
  for (const end = Date.now() + 60_000; Date.now() < end; await sleep(100)) {
    const [row] = await psql(postgres, "SELECT visitors FROM tallies WHERE visitors % 2 = 0");
    if (!row) continue;
    renameSync(join(inbox, name), join(archive, name));
    return Number(row[0]);
  }
  throw new Error("The job wrote no count within a minute.");
}

beforeAll(async () => {
  await psql(
    postgres,
    `CREATE TABLE gates (gate int, hall text);
     INSERT INTO gates VALUES (1, 'east'), (2, 'east');
     CREATE TABLE tallies (hall text PRIMARY KEY, visitors bigint);
     CREATE ROLE usher LOGIN PASSWORD 'second-pass';
     GRANT ALL ON tallies TO usher;`,
  );
  emulator = await startEmulator();
  stack = await createStack({ config: emulator.config, program });
  await deploy();
  expect(await countTwoMore()).toBe(2);
});
afterAll(() => emulator.close());

test.each(SAME_LOGIC)("the count goes on after a change of %s", async (_, next) => {
  edits = [...edits, next];
  await deploy(await flink.stop(savepoints));
  expect(await countTwoMore()).toBe(2 * counted);
});

const MINI_BATCH = {
  "table.exec.mini-batch.enabled": true,
  "table.exec.mini-batch.allow-latency": "100ms",
  "table.exec.mini-batch.size": 10,
};

test.each<[string, object]>([
  ["mini-batches", { runtimeConfig: MINI_BATCH }],
  ["chaining", { runtimeConfig: { ...MINI_BATCH, "pipeline.operator-chaining": false } }],
])("the count begins again after a change of %s, for which Flink refuses the savepoint", async (_, job) => {
  edits = [...edits, { job }];
  const savepoint = await flink.stop(savepoints);
  await deploy(savepoint);
  expect(await countTwoMore()).toBe(2);
  await expect(runInFlink(savepoint)).rejects.toThrow("Cannot map checkpoint/savepoint state");
});
