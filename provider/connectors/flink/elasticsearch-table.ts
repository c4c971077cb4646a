import { credential, format, option, secret, tuning } from "../../arguments/field";
import { quoted, say } from "../../arguments/problem";
import { needs, rule, together } from "../../arguments/rules";
import {
  anyText,
  choice,
  duration,
  flag,
  integer,
  memorySize,
  obsPath,
  oneOrMany,
  openChoice,
  text,
} from "../../arguments/values";
import { alternatives } from "../../arguments/wording";
import { strayColumns } from "../columns";
import { appendsWithoutKey, onlyAs } from "../usage";
import { noPartitions, noWrittenMetadata } from "./column-rules";
import { pwdAuthName } from "./credentials";
import { flinkConnector } from "./family";
import { json } from "./formats";
import { bytesOf, MEGABYTE } from "./quantities";
import { storedColumns, typeOfColumn } from "./stored-columns";
import { JSON_TYPES, refusedColumns } from "./stored-types";
import { modern, only } from "./versions";

const NOT_IN_ID = ["BYTES", "ROW", "ARRAY", "MAP"];

/** `{column}` or `{column|pattern}`, but neither a `{{variable}}` nor `{now()|pattern}`. */
const INDEX_COLUMN = /(?<!\{)\{\s*([^{}|()]*[^{}|()\s])\s*(?:\|[^{}]*)?\}/g;

const indexColumns = rule("What `index` has in braces is a column.", (args) => {
  const names = [...(args.text("index") ?? "").slice(0, 1000).matchAll(INDEX_COLUMN)].map(([, name = ""]) => name);
  return strayColumns(args, "flink", say`index`, names);
});

const idTypes = rule(`No column of \`primaryKey\` is ${alternatives(NOT_IN_ID)}.`, (args) =>
  args
    .texts("primaryKey")
    .filter((name) => NOT_IN_ID.includes(typeOfColumn(args, name) ?? ""))
    .map(
      (name) =>
        say`primaryKey names ${quoted(name)}, whose type cannot be part of a document's id: name another column.`,
    ),
);

const secureHosts = rule(
  "`certificate` cannot go with `http://` in `hosts`.",
  (args) =>
    args.has("certificate") &&
    args.texts("hosts").some((hosts) => hosts.includes("http://")) &&
    say`hosts must start with https:// when certificate is given: change them, or remove it.`,
);

const wholeMegabytes = rule(
  "`sinkBulkFlushMaxSize` is a whole number of megabytes.",
  (args) =>
    (bytesOf(args, "sinkBulkFlushMaxSize") ?? 0) % MEGABYTE !== 0 &&
    say`sinkBulkFlushMaxSize must be a whole number of megabytes, such as '2mb': round it.`,
);

export const elasticsearchTable = flinkConnector({
  className: "ElasticsearchTable",
  doc: "A sink that writes to an Elasticsearch 7 index, such as one in Cloud Search Service. A primary key becomes the document's id, so that rows are updated and deleted; without one, the sink only appends.",
  selector: { key: modern("connector"), value: "elasticsearch-7" },
  dew: true,
  fields: {
    hosts: option("hosts", oneOrMany(";"), "The cluster's addresses, each such as `http://host:9200`.", {
      required: true,
    }),
    index: option(
      "index",
      text,
      "The index to write to. It may depend on the row, as in `orders-{region}` or `orders-{created|yyyy-MM-dd}`.",
      { required: true },
    ),
    username: credential("username", text, "The user of a cluster in security mode."),
    password: secret("password", "The user's password."),
    pwdAuthName,
    certificate: credential(only("1.15", "certificate"), obsPath, "The cluster's certificate in OBS, for HTTPS."),
    format: format("format", [json], "How a row becomes a document. Give it to set the format's options.", {
      default: '"json"',
    }),
    documentIdKeyDelimiter: option(
      "document-id.key-delimiter",
      anyText,
      "What joins the primary key's columns into an id.",
      {
        default: '"_"',
      },
    ),
    failureHandler: option(
      "failure-handler",
      openChoice("fail", "ignore", "retry-rejected"),
      "What a failed request does: fail the job, lose the row, try again if the cluster's queue was full, or whatever a class of this name decides.",
      { default: '"fail"' },
    ),
    sinkFlushOnCheckpoint: option(
      "sink.flush-on-checkpoint",
      flag,
      "Makes a checkpoint wait for the pending requests. Without it, a failure can lose rows.",
      { default: "true" },
    ),
    sinkBulkFlushMaxActions: tuning(
      "sink.bulk-flush.max-actions",
      integer(0),
      "Writes once this many rows are waiting; 0 sets no limit.",
      { default: "1000" },
    ),
    sinkBulkFlushMaxSize: tuning(
      "sink.bulk-flush.max-size",
      memorySize,
      "Writes once this much data is waiting, in whole megabytes; `0` sets no limit.",
      { default: '"2mb"' },
    ),
    sinkBulkFlushInterval: tuning(
      "sink.bulk-flush.interval",
      duration,
      "Writes waiting rows after this long; `0` sets no limit.",
      {
        default: '"1s"',
      },
    ),
    sinkBulkFlushBackoffStrategy: tuning(
      "sink.bulk-flush.backoff.strategy",
      choice("DISABLED", "CONSTANT", "EXPONENTIAL"),
      "Whether a write that failed for a passing reason is tried again, and whether the pauses grow.",
      { default: '"DISABLED"' },
    ),
    sinkBulkFlushBackoffMaxRetries: tuning(
      "sink.bulk-flush.backoff.max-retries",
      integer(1),
      "How often it is tried again.",
      {
        default: "8 in Flink 1.12",
      },
    ),
    sinkBulkFlushBackoffDelay: tuning(
      "sink.bulk-flush.backoff.delay",
      duration,
      "The first pause between those attempts.",
      {
        default: '"50ms" in Flink 1.12',
      },
    ),
    connectionPathPrefix: option(
      "connection.path-prefix",
      text,
      "What goes in front of every request's path, such as `/v1`.",
    ),
    connectionMaxRetryTimeout: tuning(
      only("1.12", "connection.max-retry-timeout"),
      duration,
      "The longest time between retries.",
    ),
    connectionRequestTimeout: tuning(
      only("1.15", "connection.request-timeout"),
      duration,
      "How long to wait for a free connection from the pool.",
    ),
    connectionTimeout: tuning(
      only("1.15", "connection.timeout"),
      duration,
      "How long to wait for a new connection to open.",
    ),
    socketTimeout: tuning(only("1.15", "socket.timeout"), duration, "How long an open connection may stay silent."),
  },
  rules: [
    together("username", "password"),
    rule(
      "`password` is not empty.",
      (args) => args.text("password") === "" && say`password is empty: give one, or remove it and username.`,
    ),
    needs("certificate", "username", "password"),
    secureHosts,
    indexColumns,
    idTypes,
    wholeMegabytes,
    rule(`No column has ${JSON_TYPES.what}.`, (args) => refusedColumns(storedColumns(args), "JSON", JSON_TYPES)),
    noPartitions(),
    noWrittenMetadata(),
  ],
  useRules: [onlyAs(["sink"], "certain"), appendsWithoutKey("advice")],
});
