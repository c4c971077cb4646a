import { credential, mapOf, option, secret, tuning } from "../../arguments/field";
import { flag, integer, list, long, matching, oneOrMany, scalar, text } from "../../arguments/values";
import { needsCheckpoints } from "../usage";
import { flinkConnector } from "./family";
import { lookupFields, sinkMaxRetries } from "./tuning";
import { only, sameKey } from "./versions";

export const dorisTable = flinkConnector({
  className: "DorisTable",
  doc: "An Apache Doris table, as a source, a sink or a dimension table. A sink commits at checkpoints, so the job needs `checkpointEnabled`.",
  selector: { key: only("1.15", "connector"), value: "doris" },
  dew: true,
  fields: {
    fenodes: option("fenodes", oneOrMany(","), "The HTTP addresses of the frontend nodes, each `host:port`.", {
      required: true,
    }),
    tableIdentifier: option(
      "table.identifier",
      matching(/^[^.]+\.[^.]/, "a database and a table, such as 'sales.orders'"),
      "The table in Doris, as `database.table`. Case matters.",
      { required: true },
    ),
    username: credential("username", text, "The Doris user.", { required: true }),
    password: secret("password", "The user's password.", { required: true }),
    enableHttps: option("doris.enable.https", flag, "Connects over HTTPS. DLI's manual sets `ignoreHttpsCa` with it."),
    ignoreHttpsCa: option(
      "doris.ignore.https.ca",
      flag,
      "Accepts the cluster's certificate without checking who signed it.",
    ),
    requestRetries: tuning("doris.request.retries", integer(0), "How often a failed request is tried again.", {
      default: "3",
    }),
    requestConnectTimeoutMs: tuning(
      "doris.request.connect.timeout.ms",
      integer(0),
      "How long to wait for a connection.",
      {
        default: "30000",
      },
    ),
    requestReadTimeoutMs: tuning("doris.request.read.timeout.ms", integer(0), "How long to wait for a reply.", {
      default: "30000",
    }),
    requestQueryTimeoutS: tuning(
      "doris.request.query.timeout.s",
      integer(-1),
      "How many seconds a query may take; -1 sets no limit.",
      {
        default: "3600",
      },
    ),
    requestTabletSize: option(
      "doris.request.tablet.size",
      integer(1),
      "The most tablets in one slice of a read. Fewer make more slices, and more load on Doris.",
      { default: "2147483647" },
    ),
    batchSize: tuning("doris.batch.size", integer(1), "The most rows fetched from a backend at once.", {
      default: "1024",
    }),
    execMemLimit: tuning("doris.exec.mem.limit", long(1), "The most bytes of memory that one query may use.", {
      default: "2147483648",
    }),
    deserializeArrowAsync: tuning("doris.deserialize.arrow.async", flag, "Decodes fetched rows in the background.", {
      default: "false",
    }),
    deserializeQueueSize: tuning(
      "doris.deserialize.queue.size",
      integer(1),
      "With `deserializeArrowAsync`, how many batches may wait.",
      { default: "64" },
    ),
    readField: option("doris.read.field", list(","), "The columns of the Doris table to read.", {
      default: "all of them",
    }),
    filterQuery: option(
      "doris.filter.query",
      text,
      "A condition by which Doris filters the rows before it sends them.",
    ),
    ...lookupFields(sameKey),
    sinkLabelPrefix: option(
      "sink.label-prefix",
      text,
      "What the labels of a sink's loads start with. A sink needs it, and with `sinkEnable2pc` no other job may use the same.",
    ),
    sinkEnable2pc: option("sink.enable-2pc", flag, "Commits in two phases, so that each row arrives exactly once.", {
      default: "true",
    }),
    sinkEnableDelete: option(
      "sink.enable-delete",
      flag,
      "Passes deletes on, which a table with unique keys can take.",
      {
        default: "true",
      },
    ),
    sinkCheckInterval: tuning("sink.check-interval", integer(0), "Milliseconds between checks for a failed load.", {
      default: "10000",
    }),
    sinkMaxRetries: sinkMaxRetries(sameKey),
    sinkBufferSize: tuning("sink.buffer-size", integer(1), "The bytes in each write buffer.", { default: "262144" }),
    sinkBufferCount: tuning("sink.buffer-count", integer(1), "How many write buffers there are.", { default: "3" }),
    sinkProperties: mapOf(
      option("sink.properties.*", scalar, 'The parameters of Doris\'s Stream Load, such as `{ format: "json" }`.'),
    ),
  },
  useRules: [
    needsCheckpoints(
      "A sink that commits in two phases",
      "sink",
      "no row is ever committed",
      (table) => table.text("sinkEnable2pc", { fallback: "true" }) === "true",
    ),
  ],
});
