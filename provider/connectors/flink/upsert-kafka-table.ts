import { format, option } from "../../arguments/field";
import { say } from "../../arguments/problem";
import { rule } from "../../arguments/rules";
import { duration, hasVariable, integer, text } from "../../arguments/values";
import { onlyAs } from "../usage";
import { flinkConnector } from "./family";
import { rowFormats } from "./formats";
import { brokerFields, kafkaRules, layoutFields, oneTopic } from "./kafka";
import { countOf } from "./stored-columns";
import { sinkParallelism } from "./tuning";
import { modern, only, sameKey } from "./versions";

const buffering = rule(
  "`sinkBufferFlushMaxRows` and `sinkBufferFlushInterval` are both above zero, or neither is.",
  (args) => {
    const rows = args.lacks("sinkBufferFlushMaxRows") ? 0 : args.number("sinkBufferFlushMaxRows");
    const interval = args.lacks("sinkBufferFlushInterval") ? "0" : args.text("sinkBufferFlushInterval");
    if (rows === undefined || interval === undefined || hasVariable(interval)) return undefined;
    return (
      rows > 0 !== parseInt(interval) > 0 &&
      say`sinkBufferFlushMaxRows and sinkBufferFlushInterval turn buffering on together: set both above zero, or neither.`
    );
  },
);

/** With a buffer, Flink builds this sink from other steps, which a savepoint from the other kind does not fit. */
function staysBuffered(_key: string, before = "0", after = "0"): boolean {
  return /[1-9]/.test(before) === /[1-9]/.test(after);
}

export const upsertKafkaTable = flinkConnector({
  className: "UpsertKafkaTable",
  doc: "A Kafka topic that holds the latest row of each key, as a source or a sink. The primary key is the message's key, and a message without a value deletes the row.",
  selector: { key: modern("connector"), value: "upsert-kafka" },
  dew: true,
  fields: {
    topic: option("topic", text, "The topic to read or write.", { required: true }),
    ...brokerFields(sameKey),
    keyFormat: format("key.format", rowFormats, "How a message's key is encoded.", { prefix: "key.", required: true }),
    valueFormat: format("value.format", rowFormats, "How a message's value is encoded.", {
      prefix: "value.",
      required: true,
    }),
    ...layoutFields,
    sinkBufferFlushMaxRows: option(
      only("1.15", "sink.buffer-flush.max-rows"),
      integer(0),
      "Collects up to this many keys before it writes, and then only the last row of each; 0 writes at once. A job can keep its state when this changes, but not to or from 0.",
      { default: "0", keepsState: staysBuffered },
    ),
    sinkBufferFlushInterval: option(
      only("1.15", "sink.buffer-flush.interval"),
      duration,
      "Writes collected rows after this long; `0` writes at once. A job can keep its state when this changes, but not to or from `0`.",
      { default: '"0"', keepsState: staysBuffered },
    ),
    sinkParallelism: sinkParallelism("sink.parallelism"),
  },
  rules: [
    rule(
      "There is a `primaryKey`.",
      (args) =>
        countOf(args, "primaryKey") === 0 &&
        say`primaryKey is required. Add it: the columns that make up a message's key.`,
    ),
    ...kafkaRules("primaryKey"),
    buffering,
  ],
  useRules: [onlyAs(["source", "sink"], "certain"), oneTopic],
});
