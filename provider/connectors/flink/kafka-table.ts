import { format, option, tuning } from "../../arguments/field";
import { ours, quoted, say } from "../../arguments/problem";
import { exactlyOne, onlyWith, rule, together, when } from "../../arguments/rules";
import { valueAt } from "../../arguments/tree";
import { choice, duration, list, long, matching, oneOrMany, openChoice, text } from "../../arguments/values";
import { namesColumns } from "../columns";
import { appendsOnly, needsCheckpoints, onlyAs, useRule } from "../usage";
import { unstoredColumns } from "./column-rules";
import { flinkConnector } from "./family";
import { changeFormats, holdsOnlyRows, rowFormats } from "./formats";
import { brokerFields, kafkaRules, layoutFields, oneTopic, valueFormatName } from "./kafka";
import { sinkParallelism } from "./tuning";
import { modern, only, renamed, valuesIn } from "./versions";

const offsets = matching(
  /^partition:\d+,offset:\d+(;partition:\d+,offset:\d+)*;?$/,
  "an offset for each partition, such as 'partition:0,offset:42;partition:1,offset:7'",
);

const formats = [...rowFormats, ...changeFormats];

const storedKey = rule("`keyFields` names no computed or metadata column.", (args) =>
  unstoredColumns(args, "keyFields"),
);

const keyedChanges = rule("From Flink 1.12 on, `primaryKey` needs a format that carries changes.", (args) => {
  const type = args.text(`${valueFormatName(args)}.type`);
  return (
    args.version !== "1.10" &&
    args.texts("primaryKey").length > 0 &&
    rowFormats.some(({ name }) => name === type) &&
    say`primaryKey cannot go with the format ${quoted(type)}, which only appends: remove it, or use flink.UpsertKafkaTable.`
  );
});

const offsetsOfOneTopic = rule(
  "`scanStartupSpecificOffsets` is for a single `topic`.",
  (args) =>
    args.get("scanStartupMode") === "specific-offsets" &&
    (args.has("topicPattern") || args.texts("topic").join(";").includes(";")) &&
    say`scanStartupSpecificOffsets is for a single topic: read one, or choose another scanStartupMode.`,
);

const keyedPartitions = rule(
  '`sinkPartitioner: "round-robin"` cannot go with `keyFields`.',
  (args) =>
    args.get("sinkPartitioner") === "round-robin" &&
    args.has("keyFields") &&
    say`sinkPartitioner 'round-robin' cannot go with keyFields, which choose the partition: keep one.`,
);

const noSaslSsl = rule(
  "Flink 1.10 cannot reach brokers that use `SASL_SSL`.",
  (args) =>
    args.version === "1.10" &&
    valueAt(args.raw("properties"), ["security.protocol"]) === "SASL_SSL" &&
    say`properties["security.protocol"] cannot be 'SASL_SSL' in Flink 1.10. Set flinkVersion to one that has it: 1.12 or 1.15.`,
);

const consumerGroup = useRule(
  "A source that starts from `group-offsets` has `propertiesGroupId`.",
  ["source"],
  // Flink 1.12 plans such a source, and only DLI's manual forbids it.
  ({ version }) => (version === "1.15" ? "certain" : "likely"),
  (table) =>
    table.text("scanStartupMode", { fallback: "group-offsets" })?.toLowerCase() === "group-offsets" &&
    table.lacks("propertiesGroupId") &&
    `is read from the offsets of its consumer group (group-offsets), but it names no group. Add ${table.label("propertiesGroupId")}, or choose another start with ${table.label("scanStartupMode")}.`,
);

const appendsRows = appendsOnly(
  "A sink whose format carries no changes",
  "certain",
  (table) =>
    holdsOnlyRows(table.text("format") ?? table.text("valueFormat")) &&
    table.text("updateMode", { fallback: "append" }) === "append" &&
    "Use flink.UpsertKafkaTable or a format that carries changes",
);

const transactions = needsCheckpoints("An `exactly-once` sink", "sink", "no transaction is ever committed", (table) =>
  [table.text("sinkSemantic"), table.text("options", { entry: "sink.delivery-guarantee" })].some(
    (guarantee) => guarantee?.toLowerCase() === "exactly-once",
  ),
);

export const kafkaTable = flinkConnector({
  className: "KafkaTable",
  doc: "A Kafka topic in a Flink job, as a source or a sink. For a topic that holds the latest row of each key, use `UpsertKafkaTable`.",
  selector: { key: renamed("connector", "connector.type"), value: "kafka" },
  dew: true,
  fields: {
    version: option(
      only("1.10", "connector.version"),
      choice("0.10", "0.11"),
      "The Kafka protocol that the connector speaks. A source needs it.",
    ),
    topic: option(
      renamed("topic", "connector.topic"),
      oneOrMany(";"),
      "The topic to read or write. A source may have several.",
    ),
    topicPattern: option(
      renamed("topic-pattern", "connector.topic-pattern"),
      text,
      "Reads every topic whose name matches this regular expression.",
    ),
    propertiesGroupId: option(
      renamed("properties.group.id", "connector.properties.group.id"),
      text,
      "The consumer group, which keeps a source's offsets. A source needs it in Flink 1.12, and to start from `group-offsets`.",
    ),
    ...brokerFields(renamed),
    format: format(renamed("format", "format.type"), formats, "How a message's value is encoded."),
    keyFormat: format(modern("key.format"), rowFormats, "How a message's key is encoded.", { prefix: "key." }),
    keyFields: option(modern("key.fields"), list(";"), "The columns that make up a message's key."),
    valueFormat: format(
      modern("value.format"),
      formats,
      "The same as `format`, under the name that goes with `keyFormat`.",
      {
        prefix: "value.",
      },
    ),
    ...layoutFields,
    scanStartupMode: option(
      renamed("scan.startup.mode", "connector.startup-mode"),
      choice("group-offsets", "earliest-offset", "latest-offset", "timestamp", "specific-offsets"),
      "Where reading starts when the job has no checkpoint to resume from.",
      { default: '"group-offsets"' },
    ),
    scanStartupSpecificOffsets: option(
      renamed("scan.startup.specific-offsets", "connector.specific-offsets"),
      offsets,
      "For `specific-offsets`, where each partition starts, such as `partition:0,offset:42;partition:1,offset:7`.",
    ),
    scanStartupTimestampMillis: option(
      renamed("scan.startup.timestamp-millis", "connector.startup-timestamp-millis"),
      long(0),
      "For `timestamp`, the time at which to start, in milliseconds since 1970.",
    ),
    scanTopicPartitionDiscoveryInterval: tuning(
      modern("scan.topic-partition-discovery.interval"),
      duration,
      "How often a source looks for new topics and partitions.",
      { default: "never" },
    ),
    sinkPartitioner: option(
      renamed("sink.partitioner", "connector.sink-partitioner"),
      openChoice("default", "fixed", "round-robin", "custom"),
      "Which partition a row goes to: Kafka's choice (`default`), one for each task (`fixed`), each in turn (`round-robin`), or as a class of this name decides. Flink 1.10 says `custom`, and names the class in `sinkPartitionerClass`.",
      { default: '"default", or "fixed" in Flink 1.12' },
    ),
    sinkPartitionerClass: option(
      only("1.10", "connector.sink-partitioner-class"),
      text,
      "For `custom`, the class that chooses the partition.",
    ),
    sinkSemantic: option(
      modern("sink.semantic"),
      choice("at-least-once", "exactly-once", "none"),
      "How often a row may arrive after a failure. `exactly-once` writes in transactions, which checkpoints commit.",
      { default: '"at-least-once"' },
    ),
    sinkParallelism: sinkParallelism(modern("sink.parallelism")),
    updateMode: option(
      only("1.10", "update-mode"),
      choice("append", "retract", "upsert"),
      "Which changes a sink accepts: inserts alone, inserts and deletes, or upserts by key.",
    ),
  },
  rules: [
    exactlyOne("topic", "topicPattern"),
    exactlyOne("format", "valueFormat"),
    together("keyFormat", "keyFields"),
    namesColumns("flink", "keyFields"),
    storedKey,
    ...kafkaRules("keyFields"),
    keyedChanges,
    when("scanStartupMode", ["specific-offsets"], "scanStartupSpecificOffsets"),
    when("scanStartupMode", ["timestamp"], "scanStartupTimestampMillis"),
    offsetsOfOneTopic,
    keyedPartitions,
    valuesIn("1.10", "sinkPartitioner", ["fixed", "round-robin", "custom"], "1.12 or 1.15"),
    rule('`sinkPartitioner: "custom"` is for Flink 1.10, and needs `sinkPartitionerClass`.', (args) => {
      if (args.get("sinkPartitioner") !== "custom" || args.version === undefined) return undefined;
      return args.version === "1.10"
        ? args.lacks("sinkPartitionerClass") &&
            say`sinkPartitioner: ${quoted("custom")} needs sinkPartitionerClass: add it.`
        : say`sinkPartitioner cannot be 'custom' in Flink ${ours(args.version)}, only in 1.10. Give the class's name in its place.`;
    }),
    onlyWith("sinkPartitioner", "custom", "fixed", "sinkPartitionerClass"),
    noSaslSsl,
  ],
  useRules: [onlyAs(["source", "sink"], "certain"), consumerGroup, oneTopic, appendsRows, transactions],
});
