/** Small, valid resources for a `SimulatedStack`, each with the arguments that a test wants to differ. */
import type { Emulator } from "pulumi-dli/emulator";
import { secret, type Resource } from "./simulated-stack";

type Overrides = Record<string, unknown>;

export const PLACE = { database: "default", queue: "etl" };

export const rds = (args: Overrides = {}): Resource => [
  "spark.RdsTable",
  { ...PLACE, url: "jdbc:mysql://db.example:3306", dbTable: "shop.orders", passwdAuth: "shop_login", ...args },
];

export const css = (args: Overrides = {}): Resource => [
  "spark.CssTable",
  {
    ...PLACE,
    columns: [
      { name: "id", type: "STRING" },
      { name: "age", type: "INT" },
    ],
    nodes: "search.example:9200",
    resource: "/people",
    ...args,
  },
];

export const hbase = (args: Overrides = {}): Resource => [
  "spark.HBaseTable",
  {
    ...PLACE,
    columns: [
      { name: "site", type: "STRING" },
      { name: "volts", type: "DOUBLE" },
      { name: "amps", type: "DOUBLE" },
    ],
    zkHost: "zk.example:2181",
    tableName: "METERS",
    rowKey: "site",
    cols: { volts: "m.v", amps: "m.a" },
    ...args,
  },
];

const COLUMNS = [
  { name: "sku", type: "STRING" },
  { name: "price", type: "INT" },
];

export const jdbc = (args: Overrides = {}): Resource => [
  "flink.JdbcTable",
  { flinkVersion: "1.15", columns: COLUMNS, url: "jdbc:mysql://db.example:3306/shop", tableName: "prices", ...args },
];

export const printer = (args: Overrides = {}): Resource => [
  "flink.Table",
  { flinkVersion: "1.15", columns: COLUMNS, options: { connector: "print" }, ...args },
];

export const rdsSink = (args: Overrides = {}): Resource => [
  "stream.RdsSink",
  { columns: COLUMNS, pwdAuthName: "shop_login", dbUrl: "mysql://db.example:3306/shop", tableName: "prices", ...args },
];

export const job = (args: Overrides = {}): Resource => [
  "FlinkJob",
  {
    queue: "streams",
    tables: { prices: jdbc(), log: printer() },
    sql: "INSERT INTO log SELECT * FROM prices;",
    ...args,
  },
];

export const database = (args: Overrides = {}): Resource => ["Database", { queue: "etl", ...args }];

export const auth = (args: Overrides = {}): Resource => [
  "DatasourceAuth",
  { type: "passwd", username: "app", password: secret("first-pass"), ...args },
];

/** Changes a table by hand, in the only way that DLI has. An option that becomes `undefined` is removed. */
export function recreateByHand(dli: Emulator, name: string, options: Overrides, columns?: string) {
  const table = dli.table(name)!;
  const literal = (text: unknown) => `'${String(text).replace(/[\\']/g, "\\$&").replaceAll("${", "$\\{")}'`;
  const list = Object.entries({ ...table.options, ...options })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${literal(key)} = ${literal(value)}`);
  const schema =
    table.provider === "JDBC"
      ? ""
      : `(${columns ?? table.columns.map((each) => `${each.name} ${each.type}`).join(", ")})`;
  dli.sql(`DROP TABLE ${name}`);
  dli.sql(`CREATE TABLE ${name} ${schema} USING ${table.provider} OPTIONS (${list.join(", ")})`);
}

/** Each statement so far as its first words and its table, with any staging table called `staging`. */
export function statementsOf(dli: Emulator) {
  return dli.statements().map(({ sql }) =>
    sql
      .replace(/`?\w+_pulumi_staging_\w+`?/, "staging")
      .replace(/`default`\.|IF (NOT )?EXISTS |`/g, "")
      .split(/\n| \(| USING| SET /, 1)[0]
      .trim(),
  );
}

/** The writes to jobs since the logs were last cleared, such as `stop` and `PUT`. */
export const jobWrites = (dli: Emulator) =>
  dli
    .requests()
    .filter(({ method }) => method !== "GET")
    .map(({ method, path }) => (method === "POST" ? path.split("/").at(-1) : method));
