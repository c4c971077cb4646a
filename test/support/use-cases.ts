/** Tables in roles, with the right result for each. The engine tests ask Flink about those whose connector it has. */

type Options = Record<string, string>;

export const KAFKA = {
  connector: "kafka",
  topic: "laps",
  "properties.bootstrap.servers": "127.0.0.1:9092",
  "properties.group.id": "timers",
  format: "json",
};
export const JDBC = { connector: "jdbc", url: "jdbc:postgresql://127.0.0.1:5432/track", "table-name": "laps" };
export const FILES = { connector: "filesystem", path: "file:///nowhere/laps", format: "csv" };
export const MYSQL = {
  connector: "mysql-cdc",
  hostname: "127.0.0.1",
  username: "timer",
  password: "{{login}}",
  "database-name": "track",
  "table-name": "laps",
};

export function table(name: string, options: Record<string, string | undefined>, key = "") {
  const pairs = Object.entries(options).flatMap(([option, value]) => (value ? [`'${option}' = '${value}'`] : []));
  return `CREATE TABLE ${name} (car INT, ms BIGINT${key}) WITH (${pairs.join(", ")});\n`;
}

export const KEY = ", PRIMARY KEY (car) NOT ENFORCED";

const AROUND = `CREATE TABLE ticks (car INT, ms BIGINT, seen AS PROCTIME()) WITH ('connector' = 'datagen');
  ${table("shown", { connector: "print" })}`;

export const READ = "INSERT INTO shown SELECT * FROM laps";
export const WRITE = "INSERT INTO laps SELECT car, ms FROM ticks";
export const LOOK_UP =
  "INSERT INTO shown SELECT l.* FROM ticks t JOIN laps FOR SYSTEM_TIME AS OF t.seen l ON t.car = l.car";
export const GROUP = "INSERT INTO laps SELECT car, SUM(ms) FROM ticks GROUP BY car";

export const using = (options: Partial<Options>, use: string, key = "") => AROUND + table("laps", options, key) + use;

const noGroup = { ...KAFKA, "properties.group.id": undefined };
const upserts = {
  ...KAFKA,
  connector: "upsert-kafka",
  format: undefined,
  "key.format": "json",
  "value.format": "json",
};
const MINUTES = "seen, INTERVAL '1' MINUTE";

/** Flink 1.15 plans each of these. */
export const ACCEPTED: [title: string, sql: string][] = [
  ["a JDBC table that is read", using(JDBC, READ)],
  ["a JDBC table that is looked up", using(JDBC, LOOK_UP)],
  ["a Kafka sink without a group", using(noGroup, WRITE)],
  [
    "a Kafka source without a group that starts at the end",
    using({ ...noGroup, "scan.startup.mode": "latest-offset" }, READ),
  ],
  ["a Kafka source whose group is in a hint", using(noGroup, `${READ} /*+ OPTIONS('properties.group.id' = 'a') */`)],
  ["a Kafka source with several topics", using({ ...KAFKA, topic: "laps;pits" }, READ)],
  ["a Kafka source without a group in a WITH that nothing reads", using(noGroup, "WITH a AS (TABLE laps) TABLE ticks")],
  ["a GROUP BY into a JDBC table with a key", using(JDBC, GROUP, KEY)],
  ["a GROUP BY into upsert-kafka", using(upserts, GROUP, KEY)],
  ["a GROUP BY into a format for changes", using({ ...KAFKA, format: "debezium-json" }, GROUP)],
  ["a GROUP BY with a window", using(KAFKA, `${GROUP}, TUMBLE(${MINUTES})`)],
  [
    "a GROUP BY on a window function",
    using(
      KAFKA,
      `CREATE VIEW v AS SELECT car, ms, window_start a, window_end b FROM TABLE(TUMBLE(TABLE ticks, DESCRIPTOR(seen), INTERVAL '1' MINUTE));
       INSERT INTO laps SELECT car, SUM(ms) FROM v GROUP BY car, a, b`,
    ),
  ],
  [
    "a GROUP BY with a window, over one without",
    using(
      KAFKA,
      `CREATE VIEW v AS SELECT car, SUM(ms) AS ms, PROCTIME() AS seen FROM ticks GROUP BY car;
       INSERT INTO laps SELECT car, MAX(ms) FROM v GROUP BY car, TUMBLE(${MINUTES})`,
    ),
  ],
  [
    "a Kafka sink with a topic, and a pattern from LIKE",
    table("base", { ...KAFKA, topic: undefined, "topic-pattern": "l.*" }) +
      `${AROUND} CREATE TABLE laps WITH ('topic' = 'laps') LIKE base; ${WRITE}`,
  ],
  ["an aggregate with OVER", using(KAFKA, "INSERT INTO laps SELECT car, SUM(ms) OVER (ORDER BY seen) FROM ticks")],
];

/** Flink 1.15 refuses each of these. */
export const REFUSED: [title: string, sql: string, message: RegExp][] = [
  ["a print table that is read", using({ connector: "print" }, READ), /"laps" is read here, but .* only be written/],
  ["a black hole behind a view", using({ connector: "blackhole" }, "CREATE VIEW v AS TABLE laps; TABLE v"), /is read/],
  ["a generator that is written", using({ connector: "datagen" }, WRITE), /is written here, but .* only be read/],
  ["a CDC table that is written", using(MYSQL, WRITE, KEY), /is written here/],
  ["a Kafka table that is looked up", using(KAFKA, LOOK_UP), /is looked up here, but .* read or written/],
  ["an upsert-kafka table that is looked up", using(upserts, LOOK_UP, KEY), /is looked up here/],
  ["files that are looked up", using(FILES, LOOK_UP), /is looked up here/],
  ["a Kafka source without a group", using(noGroup, READ), /Add the option 'properties\.group\.id'/],
  [
    "a Kafka source that LIKE leaves without a group",
    table("base", noGroup) +
      `${AROUND} CREATE TABLE laps WITH ('scan.startup.mode' = 'group-offsets') LIKE base; ${READ}`,
    /names no group/,
  ],
  ["a Kafka sink with several topics", using({ ...KAFKA, topic: "laps;pits" }, WRITE), /several topics/],
  [
    "a Kafka sink with a pattern",
    using({ ...KAFKA, topic: undefined, "topic-pattern": "l.*" }, WRITE),
    /several topics/,
  ],
  [
    "a GROUP BY into a JDBC table without a key",
    using(JDBC, GROUP),
    /^sql, line 4, column 49: .*only appends rows.*primary key/,
  ],
  ["a GROUP BY into Kafka", using(KAFKA, GROUP), /only appends rows.*UpsertKafkaTable/],
  ["a GROUP BY into files", using(FILES, GROUP), /only appends rows/],
  ["a GROUP BY on an expression", using(KAFKA, GROUP.replaceAll("car", "car / 2")), /only appends rows/],
  [
    "a GROUP BY over a UNION ALL",
    using(KAFKA, GROUP.replace("ticks", "(TABLE ticks UNION ALL TABLE ticks)")),
    /only appends/,
  ],
  [
    "a GROUP BY over an aggregate with OVER",
    using(KAFKA, GROUP.replace("ticks", "(SELECT car, SUM(ms) OVER (ORDER BY seen) AS ms FROM ticks)")),
    /only appends/,
  ],
  ["a DISTINCT into Kafka", using(KAFKA, WRITE.replace("SELECT", "SELECT DISTINCT")), /only appends rows/],
  [
    "an aggregate of all rows into Kafka",
    using(KAFKA, "INSERT INTO laps SELECT 1, COUNT(*) FROM ticks"),
    /only appends/,
  ],
  [
    "a GROUP BY behind a view, a join and a union",
    using(
      KAFKA,
      `CREATE VIEW v AS SELECT car, SUM(ms) AS ms FROM ticks GROUP BY car;
       ${WRITE} UNION ALL SELECT v.* FROM ticks JOIN v ON ticks.car = v.car`,
    ),
    /only appends rows/,
  ],
];
