import fc from "fast-check";
import type {
  Column,
  DataType,
  Dialect,
  FlinkDefinition,
  PhysicalColumn,
  SparkDefinition,
  StreamDefinition,
} from "../../provider/sql";

// Awkward definitions, all of them meant to be valid for the real engines as well as for our parsers.

const HAZARDS = [
  ...["'", "''", '"', "`", "\\", "\\\\", "\\n", "\\u0041", "\\%", "%", "_", "$", "{", "}", "{{v}}"],
  ...[";", ",", "(", ")", "=", "--", "//", "/*", "*/", " ", "\u00a0", "’", "，", "é", "表", "😀", "a", "Z", "7"],
];
const RESERVED = ["select", "table", "primary", "watermark", "constraint", "comment", "as", "if", "with", "day"];

const joined = (pieces: string[], minLength: number) =>
  fc.array(fc.constantFrom(...pieces), { minLength, maxLength: 6 }).map((parts) => parts.join(""));

export const awkwardText = joined([...HAZARDS, "${x}", "${env:HOME}", "\n", "\r\n", "\t", "\u0001"], 0);
const plainName = fc.oneof(fc.stringMatching(/^[a-z][a-z0-9_]{0,8}$/), fc.constantFrom(...RESERVED));

/** No engine takes a line break in a name, and Spark would substitute `${x}` in one. */
function awkwardName(dialect: Dialect) {
  const name = fc.oneof(plainName, joined([...HAZARDS, ".", "${x}"], 1)).filter((text) => text.trim() !== "");
  return dialect === "spark" ? name.filter((text) => !text.includes("${")) : name;
}

/** Leaves out the keys that are not drawn, as the parsers do. */
function shape<T>(required: object, optional: object = {}): fc.Arbitrary<T> {
  const requiredKeys = Object.keys(required) as never[];
  return fc.record({ ...required, ...optional }, { requiredKeys, noNullPrototype: true }) as fc.Arbitrary<T>;
}

function uniquelyNamed<T extends { name: string }>(item: fc.Arbitrary<T>, minLength: number, maxLength = 5) {
  return fc.uniqueArray(item, { minLength, maxLength, selector: ({ name }) => name.toLowerCase() });
}

function options(key: fc.Arbitrary<string>, minLength = 0) {
  return fc
    .uniqueArray(fc.tuple(key, awkwardText), { minLength, maxLength: 5, selector: ([name]) => name.toLowerCase() })
    .map((entries) => new Map(entries));
}

const optionKey = fc.oneof(
  fc.stringMatching(/^k[a-zA-Z_]{0,5}([.-][a-z]{1,4}){0,2}$/),
  awkwardText.map((text) => `k${text}`),
);

const scalar = (name: string, ...parameters: number[]): DataType => ({ kind: "scalar", name, parameters });
const sized = (min: number, max: number, ...names: string[]) =>
  fc.tuple(fc.constantFrom(...names), fc.integer({ min, max })).map(([name, size]) => scalar(name, size));
const plain = (...names: string[]) => fc.constantFrom(...names).map((name) => scalar(name));

function scalars(dialect: Dialect): fc.Arbitrary<DataType> {
  const shared = [
    plain("STRING", "BOOLEAN", "TINYINT", "SMALLINT", "INT", "BIGINT", "FLOAT", "DOUBLE", "DATE"),
    fc.integer({ min: 1, max: 38 }).chain((p) => fc.nat(p).map((s) => scalar("DECIMAL", p, s))),
    sized(1, 255, "CHAR", "VARCHAR"),
  ];
  const own = {
    spark: [plain("BINARY", "TIMESTAMP")],
    stream: [plain("TIME", "TIMESTAMP", "DECIMAL")],
    flink: [
      fc.constantFrom(scalar("BYTES"), scalar("TIME", 0)),
      sized(1, 255, "BINARY", "VARBINARY"),
      sized(0, 9, "TIMESTAMP", "TIMESTAMP_LTZ"),
    ],
  };
  return fc.oneof(...shared, ...own[dialect]);
}

function types(dialect: Dialect, depth: number): fc.Arbitrary<DataType> {
  if (depth === 0) return scalars(dialect);
  const inner = types(dialect, depth - 1);
  const collections = dialect === "flink" ? ["array", "multiset"] : ["array"];
  return fc.oneof(
    { weight: 6, arbitrary: scalars(dialect) },
    shape<DataType>({ kind: fc.constantFrom(...collections), element: inner }),
    shape<DataType>({ kind: fc.constant("map"), key: plain("STRING", "INT"), value: inner }),
    shape<DataType>({ kind: fc.constant("row"), fields: uniquelyNamed(physicalColumns(dialect, depth - 1), 1, 3) }),
  );
}

function physicalColumns(dialect: Dialect, depth = 2): fc.Arbitrary<PhysicalColumn> {
  const nullable = types(dialect, depth);
  if (dialect === "stream") return shape({ name: awkwardName(dialect), type: nullable });
  const notNull = nullable.map((type) => ({ ...type, notNull: true }));
  const type = fc.oneof({ weight: 4, arbitrary: nullable }, notNull);
  return shape({ name: awkwardName(dialect), type }, { comment: awkwardText });
}

const catalogName = fc.oneof(plainName, fc.constantFrom("1_db", "2e", "Orders"));

export const sparkDefinitions = shape<SparkDefinition>(
  {
    dialect: fc.constant("spark"),
    name: catalogName,
    columns: uniquelyNamed(physicalColumns("spark"), 0),
    provider: fc.constantFrom("JDBC", "CSS", "hbase", "com.example.source"),
    options: options(optionKey),
  },
  { database: catalogName, ifNotExists: fc.constant(true), comment: awkwardText, properties: options(optionKey, 1) },
);

const flinkColumns = fc.oneof(
  { weight: 4, arbitrary: physicalColumns("flink") },
  shape<Column>(
    { name: awkwardName("flink"), type: scalars("flink"), metadata: awkwardText.map((text) => `m${text}`) },
    { virtual: fc.constant(true), comment: awkwardText },
  ),
  shape<Column>(
    {
      name: awkwardName("flink"),
      as: fc.constantFrom("PROCTIME()", "1 + 2", "CONCAT('a,b', ');--''')", "CASE WHEN 1 < 2 THEN 'x' ELSE 'y' END"),
    },
    { comment: awkwardText },
  ),
);

/** The engine demands a connector, a key of physical NOT NULL columns, and a watermark on a TIMESTAMP(3). */
export const flinkDefinitions: fc.Arbitrary<FlinkDefinition> = fc
  .tuple(
    shape<FlinkDefinition>(
      {
        dialect: fc.constant("flink"),
        name: awkwardName("flink"),
        columns: uniquelyNamed(flinkColumns, 1),
        options: options(optionKey).map((drawn) => new Map([["connector", "blackhole"], ...drawn])),
      },
      { ifNotExists: fc.constant(true), comment: awkwardText },
    ),
    fc.record({ keyed: fc.boolean(), partitioned: fc.boolean(), timed: fc.boolean() }),
  )
  .map(([table, { keyed, partitioned, timed }]) => ({
    ...table,
    columns: [
      { name: "the`key", type: { ...scalar("BIGINT"), notNull: true } },
      ...table.columns,
      ...(timed ? [{ name: "event time", type: scalar("TIMESTAMP", 3) }] : []),
    ],
    ...(keyed && { primaryKey: ["the`key"] }),
    ...(partitioned && { partitionedBy: ["the`key"] }),
    ...(timed && { watermark: { column: "event time", as: "`event time` - INTERVAL '5' SECOND" } }),
  }));

const interval = shape({ amount: fc.nat(1000), unit: fc.constantFrom("second", "minute", "hour", "day") });
const streamName = awkwardName("stream");

function streams(role: StreamDefinition["role"], optional: object) {
  const columns = uniquelyNamed(physicalColumns("stream"), role === "source" ? 0 : 1);
  const own = role === "temp" ? fc.constant(new Map()) : options(optionKey, 1);
  return shape<StreamDefinition>(
    { dialect: fc.constant("stream"), role: fc.constant(role), name: streamName, columns, options: own },
    optional,
  );
}

export const streamDefinitions = fc.oneof(
  streams("source", {
    proctime: streamName,
    rowtime: shape(
      { column: streamName },
      { watermark: shape({ emitEvery: fc.oneof(interval, fc.integer({ min: 1, max: 1000 })), delay: interval }) },
    ),
  }),
  streams("sink", { partitionedBy: fc.array(streamName, { minLength: 1, maxLength: 2 }) }),
  streams("table", {}),
  streams("temp", { proctime: streamName }),
);
