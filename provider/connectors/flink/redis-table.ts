import { option, secret, tuning } from "../../arguments/field";
import { when } from "../../arguments/rules";
import { anyText, choice, decimal, duration, flag, integer, long, numberOr, port, text } from "../../arguments/values";
import { namesColumns } from "../columns";
import { needsCheckpoints } from "../usage";
import { pwdAuthName } from "./credentials";
import { flinkConnector } from "./family";
import { layoutRules } from "./redis-layout";
import { sinkParallelism } from "./tuning";
import { modern, only } from "./versions";

const EXPIRING = ["expire-msec", "expire-at-date", "expire-at-timestamp"] as const;

export const redisTable = flinkConnector({
  className: "RedisTable",
  doc: "Keys in Redis, such as in Distributed Cache Service, as a source, a sink or a dimension table. The primary key's column holds the Redis key.",
  selector: { key: modern("connector"), value: "redis" },
  dew: true,
  fields: {
    host: option("host", text, "The instance's address, without the port.", { required: true }),
    port: option("port", port, "The port on which it listens.", { default: "6379" }),
    password: secret("password", "The instance's password."),
    pwdAuthName,
    deployMode: option(
      "deploy-mode",
      choice("standalone", "master-replica", "cluster"),
      "How the instance's nodes are arranged.",
      {
        default: '"standalone"',
      },
    ),
    namespace: option("namespace", text, "What every key starts with, before `delimiter`."),
    delimiter: option("delimiter", anyText, "What separates the namespace from the rest of a key.", { default: '":"' }),
    keyColumn: option(only("1.15", "key-column"), text, "The column that holds the Redis key."),
    dataType: option(
      "data-type",
      choice("hash", "list", "set", "sorted-set", "string"),
      "The Redis structure that holds a row.",
      {
        default: '"hash"',
      },
    ),
    schemaSyntax: option(
      "schema-syntax",
      choice("fields", "fields-scores", "array", "array-scores", "map"),
      "Where that structure's members are: one in each column, or all in one `ARRAY` or `MAP`. With `-scores`, each such column is followed by its scores.",
      { default: '"fields"' },
    ),
    defaultScore: option("default-score", decimal, "The score of a sorted set's members when no column gives one.", {
      default: "0",
    }),
    skipNullValues: option("skip-null-values", flag, "Leaves NULL values out.", { default: "true" }),
    retryCount: tuning("retry-count", integer(0), "How often to try to connect.", { default: "5" }),
    connectionTimeoutMillis: tuning("connection-timeout-millis", integer(0), "How long to wait for a connection.", {
      default: "10000",
    }),
    commandsTimeoutMillis: tuning(
      "commands-timeout-millis",
      integer(0),
      "How long to wait for the reply to a command.",
      {
        default: "2000",
      },
    ),
    rebalancingTimeoutMillis: tuning(
      "rebalancing-timeout-millis",
      integer(0),
      "How long to pause after a cluster has failed.",
      {
        default: "15000",
      },
    ),
    scanKeysCount: tuning("scan-keys-count", integer(1), "How many keys are read in one scan.", { default: "1000" }),
    deserializeErrorPolicy: option(
      "deserialize-error-policy",
      choice("fail-job", "skip-row", "null-field"),
      "What happens to a value that does not fit its column.",
      { default: '"fail-job"' },
    ),
    sourceParallelism: option(only("1.15", "source.parallelism"), integer(1), "How many tasks read."),
    lookupAsync: option("lookup.async", flag, "Lets a lookup join go on while it waits for Redis.", {
      default: "false",
    }),
    lookupParallelism: option(only("1.15", "lookup.parallelism"), integer(1), "How many tasks look rows up."),
    lookupBatch: option(only("1.15", "lookup.batch"), flag, "Collects lookups, and sends them together.", {
      default: "false",
    }),
    lookupBatchInterval: tuning(
      only("1.15", "lookup.batch.interval"),
      duration,
      "The longest that a lookup waits for its batch.",
      {
        default: '"1s"',
      },
    ),
    lookupBatchSize: tuning(only("1.15", "lookup.batch.size"), long(1), "The most lookups in a batch.", {
      default: "100",
    }),
    ignoreRetraction: option(
      "ignore-retraction",
      flag,
      "Makes a sink skip the messages that withdraw an earlier row.",
      {
        default: "false",
      },
    ),
    ignoreRetractions: option(
      only("1.15", "ignore-retractions"),
      flag,
      "Skips the messages that withdraw an earlier row. DLI lists this key beside that of `ignoreRetraction`, and does not say how they differ.",
      { default: "false" },
    ),
    keyTtlMode: option(
      "key-ttl-mode",
      choice("no-ttl", ...EXPIRING),
      "Whether a written key expires, and if so, after a while or at a fixed time.",
      { default: '"no-ttl"' },
    ),
    keyTtl: option(
      "key-ttl",
      numberOr(text, long(0)),
      "When a key expires: milliseconds for `expire-msec`, a UTC date for `expire-at-date`, milliseconds since 1970 for `expire-at-timestamp`.",
    ),
    sinkDeliveryGuarantee: option(
      only("1.15", "sink.delivery-guarantee"),
      choice("at-least-once", "exactly-once", "none"),
      "How often a row may arrive after a failure.",
      { default: '"at-least-once"' },
    ),
    sinkParallelism: sinkParallelism(only("1.15", "sink.parallelism")),
  },
  rules: [
    namesColumns("flink", "keyColumn"),
    ...layoutRules,
    when("keyTtlMode", EXPIRING, "keyTtl"),
    when("lookupBatch", [true], "lookupBatchInterval", "lookupBatchSize"),
  ],
  useRules: [
    needsCheckpoints(
      "An `exactly-once` sink",
      "sink",
      "no row is ever committed",
      (table) => table.text("sinkDeliveryGuarantee")?.toLowerCase() === "exactly-once",
    ),
  ],
});
