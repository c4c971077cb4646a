import { option } from "../../arguments/field";
import { say } from "../../arguments/problem";
import { rule } from "../../arguments/rules";
import { choice, text } from "../../arguments/values";
import { startTime } from "../dis";
import { blobRule, decodingFields, encoderRule } from "./encoding";
import { streamConnector } from "./family";
import { kafkaFields } from "./kafka";

export const kafkaSource = streamConnector({
  className: "KafkaSource",
  doc: "A source stream that reads a Kafka topic, in DMS, in MRS or in a cluster of your own.",
  role: "source",
  type: "kafka",
  fields: {
    ...kafkaFields,
    groupId: option("kafka_group_id", text, "The consumer group, which keeps the offsets."),
    encode: option("encode", choice("csv", "json", "blob", "user_defined"), "How messages are encoded.", {
      required: true,
    }),
    ...decodingFields,
    startTime: option("start_time", startTime, "The time at which to start reading, as `yyyy-MM-dd HH:mm:ss`."),
  },
  rules: [
    rule(
      "`topic` is a single topic.",
      (args) => /[,;]/.test(args.text("topic") ?? "") && say`topic must be a single topic: declare a stream for each.`,
    ),
    encoderRule,
    blobRule,
  ],
});
