import { mapOf, option, tuning } from "../../arguments/field";
import { isKnown } from "../../arguments/placeholder";
import { ours, say } from "../../arguments/problem";
import { onlyWith, rule } from "../../arguments/rules";
import { valueAt } from "../../arguments/tree";
import { choice, duration, flag, integer, long, matching, numberOr, scalar, text } from "../../arguments/values";
import { alternatives } from "../../arguments/wording";
import { needsCheckpoints, onlyAs } from "../usage";
import { debezium, loginRules, serverFields } from "./cdc";
import { metadataKeys, noWatermark } from "./column-rules";
import { flinkConnector } from "./family";
import { enoughServerIds, ownServerIds } from "./replication";
import { countOf, storedColumns } from "./stored-columns";
import { CDC_TYPES, refusedColumns } from "./stored-types";
import { modern, only, valuesIn } from "./versions";

const METADATA = ["database_name", "table_name", "op_ts"];

const TIME_KEY = "scan.startup.timestamp-millis";

const offsetFields = {
  scanStartupSpecificOffsetFile: option(
    only("1.15", "scan.startup.specific-offset.file"),
    text,
    "For `specific-offset`, the binlog file in which to start.",
  ),
  scanStartupSpecificOffsetPos: option(
    only("1.15", "scan.startup.specific-offset.pos"),
    long(0),
    "The position in that file.",
  ),
  scanStartupSpecificOffsetGtidSet: option(
    only("1.15", "scan.startup.specific-offset.gtid-set"),
    text,
    "For `specific-offset`, the transactions after which to start, in place of a file and a position.",
  ),
  scanStartupSpecificOffsetSkipEvents: option(
    only("1.15", "scan.startup.specific-offset.skip-events"),
    long(0),
    "How many events to pass over from that offset.",
  ),
  scanStartupSpecificOffsetSkipRows: option(
    only("1.15", "scan.startup.specific-offset.skip-rows"),
    long(0),
    "How many rows to pass over from that offset.",
  ),
};

const chunkKey = rule(
  "In Flink 1.15, an incremental snapshot needs `primaryKey` or `scanIncrementalSnapshotChunkKeyColumn`.",
  (args) =>
    args.version === "1.15" &&
    (args.lacks("scanIncrementalSnapshotEnabled") || args.get("scanIncrementalSnapshotEnabled") === true) &&
    countOf(args, "primaryKey") === 0 &&
    args.lacks("scanIncrementalSnapshotChunkKeyColumn") &&
    say`primaryKey is needed to cut the snapshot into chunks: add it, or name a column in scanIncrementalSnapshotChunkKeyColumn.`,
);

const serverIds = rule("`serverId` is below 2^31, and a range only with an incremental snapshot.", (args) => {
  const ids = /^(\d+)(?:-(\d+))?$/.exec(args.text("serverId") ?? "");
  if (ids?.slice(1).some((id) => Number(id) >= 2 ** 31)) return say`serverId is more than Flink can count: lower it.`;
  return (
    ids?.[2] !== undefined &&
    args.get("scanIncrementalSnapshotEnabled") === false &&
    say`serverId cannot be a range while scanIncrementalSnapshotEnabled is false: give one id.`
  );
});

const startingOffset = rule('`"specific-offset"` needs a file and a position in it, or a GTID set.', (args) => {
  const lacks = (part: string): boolean => args.lacks(`scanStartupSpecificOffset${part}`);
  return (
    args.version === "1.15" &&
    args.get("scanStartupMode") === "specific-offset" &&
    lacks("GtidSet") &&
    (lacks("File") || lacks("Pos")) &&
    say`scanStartupMode 'specific-offset' needs an offset: add scanStartupSpecificOffsetFile and scanStartupSpecificOffsetPos, or scanStartupSpecificOffsetGtidSet.`
  );
});

const startingTime = rule(
  `\`"timestamp"\` needs \`${TIME_KEY}\` in \`options\`.`,
  (args) =>
    args.version === "1.15" &&
    args.get("scanStartupMode") === "timestamp" &&
    isKnown(args.raw("options")) &&
    valueAt(args.raw("options"), [TIME_KEY]) === undefined &&
    say`scanStartupMode 'timestamp' needs a time: add '${ours(TIME_KEY)}' to options.`,
);

const keepAlive = rule(
  "`debezium` does not turn `connect.keep.alive` off.",
  (args) =>
    String(valueAt(args.raw("debezium"), ["connect.keep.alive"])) === "false" &&
    say`debezium["connect.keep.alive"] must stay true in DLI: remove it.`,
);

export const mySqlCdcTable = flinkConnector({
  className: "MySqlCdcTable",
  doc: "A source that reads a MySQL table, and then follows its changes in the binlog.",
  selector: { key: modern("connector"), value: "mysql-cdc" },
  dew: true,
  fields: {
    ...serverFields(3306),
    databaseName: option("database-name", text, "The database to follow, or a regular expression for several.", {
      required: true,
    }),
    tableName: option("table-name", text, "The table to follow, or a regular expression for several.", {
      required: true,
    }),
    serverId: option(
      "server-id",
      numberOr(matching(/^\d{1,10}(-\d{1,10})?$/, "a range such as '5400-5408'"), integer(1)),
      "The id under which the job replicates, which no other job or replica of the server may use. To read in parallel, give a range such as `5400-5408` that is wider than the parallelism.",
      { default: "a random one from 5400 up" },
    ),
    serverTimeZone: option(
      "server-time-zone",
      text,
      "The time zone in which the server shows a `TIMESTAMP`, such as `Europe/Berlin`.",
    ),
    scanStartupMode: option(
      "scan.startup.mode",
      choice("initial", "latest-offset", "earliest-offset", "specific-offset", "timestamp"),
      "Where reading starts: `initial` takes a snapshot first, and the others read only the binlog. DLI documents no key for the time that `timestamp` needs, so pass that in `options`.",
      { default: '"initial"' },
    ),
    ...offsetFields,
    scanIncrementalSnapshotEnabled: option(
      only("1.15", "scan.incremental.snapshot.enabled"),
      flag,
      "Takes the snapshot in chunks: in parallel, with checkpoints and without a global lock.",
      { default: "true" },
    ),
    scanIncrementalSnapshotChunkSize: tuning(
      only("1.15", "scan.incremental.snapshot.chunk.size"),
      integer(2),
      "The rows in a chunk.",
      {
        default: "8096",
      },
    ),
    scanIncrementalSnapshotChunkKeyColumn: option(
      only("1.15", "scan.incremental.snapshot.chunk.key-column"),
      text,
      "The column by which the table is cut into chunks. It must hold no NULL.",
      { default: "the first of the primary key" },
    ),
    scanIncrementalCloseIdleReaderEnabled: option(
      only("1.15", "scan.incremental.close-idle-reader.enabled"),
      flag,
      "Ends the tasks that have nothing to do once the snapshot is taken.",
      { default: "false" },
    ),
    connectTimeout: tuning(only("1.15", "connect.timeout"), duration, "How long to wait for a connection.", {
      default: '"30s"',
    }),
    connectMaxRetries: tuning(
      only("1.15", "connect.max-retries"),
      integer(1),
      "How often a failed connection is tried again.",
      {
        default: "3",
      },
    ),
    connectionPoolSize: tuning(only("1.15", "connection.pool.size"), integer(2), "The most connections kept open.", {
      default: "20",
    }),
    heartbeatInterval: tuning(
      only("1.15", "heartbeat.interval"),
      duration,
      "How often the position in the binlog is noted, even when the table is quiet.",
      { default: '"30s"' },
    ),
    jdbcProperties: mapOf(
      option(
        only("1.15", "jdbc.properties.*"),
        scalar,
        "Parameters of the JDBC connection, such as `{ useSSL: false }`.",
      ),
    ),
    debeziumMinRowCountToStreamResult: tuning(
      only("1.15", "debezium.min.row.count.to.stream.result"),
      integer(0),
      "The snapshot streams a table with more rows than this, and loads a smaller one whole; 0 always streams.",
      { default: "1000" },
    ),
    debezium,
  },
  rules: [
    ...loginRules,
    noWatermark,
    valuesIn("1.12", "scanStartupMode", ["initial", "latest-offset"], "1.15"),
    onlyWith("scanStartupMode", "specific-offset", "initial", ...Object.keys(offsetFields)),
    startingOffset,
    startingTime,
    serverIds,
    chunkKey,
    rule(`No column has ${CDC_TYPES.what}.`, (args) => refusedColumns(storedColumns(args), "MySQL CDC", CDC_TYPES)),
    keepAlive,
    metadataKeys(`In Flink 1.15, a metadata column holds ${alternatives(METADATA)}.`, ({ version }) =>
      version === "1.15" ? METADATA : undefined,
    ),
  ],
  useRules: [
    onlyAs(["source"], "certain"),
    needsCheckpoints(
      "It",
      "source",
      "it may never get from its snapshot to the binlog, and each restart reads the whole table again",
    ),
    enoughServerIds,
    ownServerIds,
  ],
});
