import { allOrNone, credential, option, tuning } from "../../arguments/field";
import { ours, say } from "../../arguments/problem";
import { rule } from "../../arguments/rules";
import { anyText, flag, memorySize, oneOrMany, text } from "../../arguments/values";
import { noWrittenMetadata } from "./column-rules";
import { krbAuthName } from "./credentials";
import { flinkConnector } from "./family";
import { countOf, storedColumns, typeOfColumn } from "./stored-columns";
import { HBASE_TYPES, refusedColumns } from "./stored-types";
import { bufferFields, lookupFields, sinkParallelism } from "./tuning";
import { modern, only, sameKey } from "./versions";

const oneRowKey = rule(
  "One column is the row key. Each of the others is a `ROW`, and stands for a column family.",
  (args) => {
    const columns = storedColumns(args);
    if (!columns?.every(({ type }) => type)) return undefined;
    const keys = columns.filter(({ type }) => type?.kind !== "row").length;
    return (
      keys !== 1 &&
      say`columns has ${ours(keys)} that are not a ROW, and HBase needs exactly one, the row key: declare each column family as a ROW of its qualifiers.`
    );
  },
);

const keyIsRowKey = rule(
  "`primaryKey` is the row key alone.",
  (args) =>
    ((countOf(args, "primaryKey") ?? 0) > 1 || typeOfColumn(args, args.texts("primaryKey")[0]) === "ROW") &&
    say`primaryKey must be the row key alone: name only the column that is not a ROW.`,
);

const cellTypes = rule(`No column has ${HBASE_TYPES.what}.`, (args) =>
  refusedColumns(storedColumns(args), "HBase", HBASE_TYPES),
);

export const hbaseTable = flinkConnector({
  className: "HBaseTable",
  doc: "An HBase table, as a source, a sink or a dimension table. One column is its row key, and each column family is a `ROW` of its qualifiers.",
  selector: { key: modern("connector"), value: "hbase-2.2" },
  dew: true,
  fields: {
    tableName: option("table-name", text, "The table's name in HBase, as `table` or `namespace:table`.", {
      required: true,
    }),
    zookeeperQuorum: option(
      "zookeeper.quorum",
      oneOrMany(","),
      "The cluster's ZooKeeper addresses, each `host:port`.",
      {
        required: true,
      },
    ),
    zookeeperZnodeParent: option("zookeeper.znode.parent", text, "The cluster's root folder in ZooKeeper.", {
      default: '"/hbase"',
    }),
    krbAuthName,
    kerberos: allOrNone("Logs in to a cluster with Kerberos.", {
      principal: credential(only("1.15", "properties.connector.kerberos.principal"), text, "The user who logs in."),
      keytab: credential(
        only("1.15", "properties.connector.kerberos.keytab"),
        text,
        "The path of the user's keytab in OBS.",
      ),
      krb5: credential(only("1.15", "properties.connector.kerberos.krb5"), text, "The path of `krb5.conf` in OBS."),
    }),
    nullStringLiteral: option(
      "null-string-literal",
      anyText,
      "The text that stands for NULL in a string column. Other types use an empty cell.",
      { default: '"null"' },
    ),
    lookupAsync: option("lookup.async", flag, "Lets a lookup join go on while it waits for HBase.", {
      default: "false",
    }),
    ...lookupFields(sameKey),
    sinkBufferFlushMaxSize: tuning(
      "sink.buffer-flush.max-size",
      memorySize,
      "Writes once this much data is waiting; `0` sets no limit.",
      { default: '"2mb"' },
    ),
    ...bufferFields(sameKey, { maxRows: "1000", interval: '"1s"' }),
    sinkParallelism: sinkParallelism("sink.parallelism"),
  },
  rules: [oneRowKey, keyIsRowKey, cellTypes, noWrittenMetadata()],
});
