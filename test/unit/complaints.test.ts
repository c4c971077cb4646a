/** Faults that users of other table providers have reported. Those that need Pulumi's engine are in test/e2e. */
import { database, job, jdbc, PLACE, printer, rds, recreateByHand, statementsOf } from "../support/resources";
import {
  errorOf,
  secret,
  SimulatedStack,
  stepsOf,
  useFakeClock,
  type Program,
  type Resource,
} from "../support/simulated-stack";

useFakeClock();

async function deployed(program: Program, switches = {}) {
  const stack = await SimulatedStack.open(switches);
  await stepsOf(stack.up(program));
  stack.dli.clearLogs();
  return stack;
}

const redis = (columns: object[], args = {}): Resource => [
  "spark.Table",
  { ...PLACE, using: "REDIS", columns, options: { host: "cache.example" }, ...args },
];

const typed = (type: string) => [{ name: "value", type }];

const ONE_COLUMN: Record<string, (type: string) => Resource> = {
  Spark: (type) => redis(typed(type)),
  Flink: (type) => printer({ columns: typed(type) }),
  stream: (type) => ["stream.Temp", { columns: typed(type) }],
};

describe.each(["spark", "dli"])("when SHOW CREATE TABLE has the %s layout", (showCreateLayout) => {
  test.each(["map<double, double>", "array< map<double, double> >", "struct<rates: map<double, double>, n: int>"])(
    "the spelling of %s is no drift",
    async (type) => {
      const program = { rates: redis(typed(type)) };
      const stack = await deployed(program, { showCreateLayout });
      expect(JSON.stringify(stack.dli.sql("SHOW CREATE TABLE rates"))).not.toContain(type);
      expect(await stepsOf(stack.refresh())).toEqual([]);
      expect(await stepsOf(stack.preview(program))).toEqual([]);
    },
  );

  test.each(["it's", "${x}", "ends in \\", "two\nlines"])(
    "%j survives in a Spark table's comments, keys and values",
    async (text) => {
      const options = { [`key ${text}`]: text };
      const program = { odd: redis([{ name: "id", type: "INT", comment: text }], { comment: text, options }) };
      const stack = await deployed(program, { showCreateLayout });
      expect(stack.dli.table("odd")).toMatchObject({ comment: text, columns: [{ comment: text }], options });
      expect(await stepsOf(stack.refresh())).toEqual([]);
    },
  );
});

test.each([
  ["Flink", "it's", "'it''s'"],
  ["Flink", "ends in \\", "'ends in \\'"],
  ["Flink", "${x}", "'${x}'"],
  ["Flink", "two\nlines", "'two\nlines'"],
  ["stream", "it's", `"it's"`],
  ["stream", "${x}", '"${x}"'],
])("a %s script writes %j in its own way, and reads it back", async (dialect, text, literal) => {
  const odd: Resource =
    dialect === "Flink"
      ? printer({ columns: typed("INT"), options: { connector: "print", label: text } })
      : ["stream.Sink", { columns: typed("INT"), options: { type: "smn", label: text } }];
  const stack = await deployed({ copy: job({ tables: { odd }, sql: "INSERT INTO odd SELECT 1;" }) });
  expect(stack.dli.job("copy")?.script).toContain(` = ${literal}`);
  expect(await stepsOf(stack.refresh())).toEqual([]);
});

test.each([
  ["Spark", "INTEGER", "int", "BIGINT"],
  ["Spark", "DECIMAL", "decimal(10,0)", "DECIMAL(10, 1)"],
  ["Spark", "LONG", "bigint", "INT"],
  ["Flink", "INTEGER", "int", "BIGINT"],
  ["Flink", "DECIMAL", "numeric(10,0)", "DECIMAL(11, 0)"],
  ["Flink", "TIMESTAMP", "timestamp(6)", "TIMESTAMP(3)"],
  ["stream", "INTEGER", "int", "BIGINT"],
])("in %s, %s to %s is no change, and to %s is one", async (dialect, type, alias, other) => {
  const table = ONE_COLUMN[dialect];
  const stack = await deployed({ amounts: table(type) });
  expect(await stepsOf(stack.preview({ amounts: table(alias) }))).toEqual([]);
  expect(await stepsOf(stack.preview({ amounts: table(other) }))).toEqual(["update amounts"]);
});

test("a key that the server adds is no drift, and a key that the program drops is a change", async () => {
  const program = { orders: rds({ options: { queryTimeout: 30 } }) };
  const stack = await deployed(program);
  stack.dli.set({ addedOptions: { "brand.new.default": "on" } });
  expect(await stepsOf(stack.up(program, { refresh: true }))).toEqual([]);

  expect(await stepsOf(stack.up({ orders: rds() }))).toEqual(["update orders"]);
  expect(stack.dli.table("orders")?.options).not.toHaveProperty("queryTimeout");
});

test.each([{ masking: "on", optionRows: "masked" }, { masking: "omit" }])(
  "a password that the server hides (%j) is no drift, and its rotation prints neither value",
  async (switches) => {
    const program = (password: string) => ({
      orders: rds({ passwdAuth: undefined, user: "app", password: secret(password) }),
      copy: job({ tables: { prices: jdbc({ username: "app", password: secret(password) }), log: printer() } }),
    });
    const stack = await deployed(program("plover-one"), { ...switches, maskScripts: true });
    expect(await stepsOf(stack.up(program("plover-one"), { refresh: true }))).toEqual([]);

    expect(await stepsOf(stack.up(program("plover-two"), { refresh: true }))).toEqual(["update orders", "update copy"]);
    expect(stack.dli.table("orders")?.options.password).toBe("plover-two");
    expect(stack.dli.job("copy")?.script).toContain("plover-two");
    expect(stack.printed.join() + stack.stored()).not.toContain("plover");
  },
);

describe("a table that holds its own rows is never dropped", () => {
  test.each<[string, (stack: SimulatedStack) => Promise<unknown>]>([
    ["a change", (stack) => stack.up({ orders: rds({ fetchSize: 1 }) })],
    ["a change after a refresh", (stack) => stack.up({ orders: rds({ fetchSize: 1 }) }, { refresh: true })],
    ["a rename", (stack) => stack.up({ orders: rds({ name: "purchases" }) })],
    ["an adoption", (stack) => stack.up({ other: rds({ name: "orders", adopt: true }) })],
    ["a destroy", (stack) => stack.destroy()],
  ])("by %s, once it has taken the place of ours", async (_, operation) => {
    const stack = await deployed({ orders: rds() });
    stack.dli.sql("DROP TABLE orders");
    stack.dli.sql("CREATE TABLE orders (id INT)");
    await operation(stack);
    expect(statementsOf(stack.dli)).not.toEqual([]);
    expect(statementsOf(stack.dli)).not.toContain("DROP TABLE orders");
    expect(stack.dli.table("orders")?.kind).toBe("managed");
  });

  test("because none can be declared", async () => {
    const stack = await SimulatedStack.open();
    expect(await errorOf(stack.preview({ rows: redis(typed("INT"), { using: "parquet" }) }))).toMatch(/using.*rows/);
  });
});

test("whichever statement of a change fails, a whole definition remains, and the error says which", async () => {
  const [before, after] = [{ orders: rds({ fetchSize: 1 }) }, { orders: rds({ fetchSize: 2 }) }];
  const rehearsal = await deployed(before);
  await stepsOf(rehearsal.up(after));
  const writes = rehearsal.dli.statements().filter(({ sql }) => !sql.startsWith("SHOW"));

  const remaining: string[] = [];
  for (const { sql } of writes) {
    const stack = await deployed(before);
    stack.dli.inject({ kind: "refusal", statement: sql });
    const error = await errorOf(stack.up(after));
    const definition = { 1: "old", 2: "new" }[stack.dli.table("orders")!.options.fetchsize]!;
    expect(error).toContain(`has its ${definition} definition`);
    expect(error.includes("staging table")).toBe(stack.dli.tables().length > 1);
    remaining.push(definition);
  }
  expect(remaining).toEqual(["old", "old", "old", "new"]);
});

describe.each(["select", "it's", "back`tick"])("a column named %s", (name) => {
  const columns = [{ name, type: "INT" }];

  test("reaches Spark unchanged", async () => {
    const stack = await deployed({ odd: redis(columns) });
    expect(stack.dli.table("odd")?.columns).toEqual(columns);
    expect(await stepsOf(stack.refresh())).toEqual([]);
  });

  test("reaches Flink unchanged", async () => {
    const stack = await deployed({ copy: job({ tables: { odd: printer({ columns }) }, sql: "SELECT 1;" }) });
    expect(stack.dli.job("copy")?.script).toContain(`\`${name.replace("`", "``")}\` INT`);
    expect(await stepsOf(stack.refresh())).toEqual([]);
  });
});

test("a password inside a URL is in no id, preview, error or plain state, even when the URL is malformed", async () => {
  const stack = await SimulatedStack.open({ echoStatements: true });
  const orders = (url: string) => ({ orders: rds({ passwdAuth: undefined, url: secret(url) }) });
  const url = "jdbc:mysql://db.example:3306/shop?user=app&password=dunlin-8812";

  expect(await errorOf(stack.up(orders("mysql:/app:dunlin-8812@db.example")))).toContain("url");
  stack.dli.inject({ kind: "refusal", statement: /^CREATE TABLE/ });
  expect(await errorOf(stack.up(orders(url)))).toContain("USING JDBC");
  await stepsOf(stack.up(orders(url)));
  recreateByHand(stack.dli, "orders", { url: url.replace("8812", "9000") });
  expect(await stepsOf(stack.refresh())).toEqual(["update orders"]);

  expect(stack.printed.join() + stack.stored()).not.toContain("dunlin");
});

describe("absence", () => {
  const program = { sales: database(), orders: rds({ database: "sales" }) };

  test.each([
    [["DROP TABLE sales.orders"], ["delete orders"]],
    [
      ["DROP TABLE sales.orders", "DROP DATABASE sales"],
      ["delete sales", "delete orders"],
    ],
  ])("after %j, a refresh reports it and a destroy succeeds", async (statements, steps) => {
    const [refreshed, destroyed] = [await deployed(program), await deployed(program)];
    for (const { dli } of [refreshed, destroyed]) statements.forEach((statement) => dli.sql(statement));
    expect(await stepsOf(refreshed.refresh())).toEqual(steps);
    expect(await stepsOf(destroyed.destroy())).toEqual(["delete orders", "delete sales"]);
  });

  test.each([
    [{ kind: "unauthenticated" }, /401/],
    [{ kind: "denied" }, /403/],
    [{ kind: "lost-request", as: 503 }, /503/],
    [{ kind: "missing-queue" }, /queue/i],
    [{ kind: "missing-route" }, /https:\S+\/submit-job/],
  ] as const)("is not concluded from %j, and the error says what went wrong", async (fault, message) => {
    const stack = await deployed({ orders: rds() });
    stack.dli.inject({ ...fault, times: Infinity });
    expect(await errorOf(stack.refresh())).toMatch(message);
    expect(await errorOf(stack.destroy())).toMatch(message);
    expect([...stack.resources.keys()]).toEqual(["orders"]);
  });
});

test.each([
  { kind: "lost-reply", as: 408 },
  { kind: "late-work", delay: 2000 },
] as const)("a CREATE that outlasts its request (%j) is not sent again, and the table is recorded", async (fault) => {
  const stack = await SimulatedStack.open();
  stack.dli.inject({ ...fault, statement: /^CREATE TABLE/ });
  await stepsOf(stack.up({ orders: rds() }));
  expect(
    stack.dli.requests().filter(({ body }) => JSON.stringify(body)?.includes("CREATE TABLE `default`.`orders`\\n")),
  ).toHaveLength(1);
  expect(await stepsOf(stack.up({ orders: rds() }, { refresh: true }))).toEqual([]);
});

test("a table made outside Pulumi is refused without adopt, listed where it differs, and adopted as it is", async () => {
  const stack = (await deployed({ orders: rds({ fetchSize: 1, batchSize: 1 }) })).neighbour();
  const { dli } = stack;
  const table = dli.table("orders")!;

  expect(await errorOf(stack.up({ orders: rds({ fetchSize: 1, batchSize: 1 }) }))).toMatch(/already exists[^]*adopt/);
  expect(await errorOf(stack.up({ orders: rds({ fetchSize: 2, adopt: true }) }))).toMatch(
    /fetchsize[^]*batchsize|batchsize[^]*fetchsize/i,
  );
  expect(dli.table("orders")).toEqual(table);

  await stepsOf(stack.up({ orders: rds({ fetchSize: 1, batchSize: 1, adopt: true }) }));
  expect(dli.table("orders")).toEqual({ ...table, properties: { "pulumi.owner": expect.any(String) } });
  expect(statementsOf(dli).join()).not.toContain("DROP");
});
