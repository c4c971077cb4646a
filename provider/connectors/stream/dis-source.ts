import { option, tuning } from "../../arguments/field";
import { atMostOne, together, when } from "../../arguments/rules";
import { choice, flag, integer, long, text } from "../../arguments/values";
import { partitionRange, startTime } from "../dis";
import { disFields } from "./dis";
import { blobRule, decodingFields, encoderRule } from "./encoding";
import { streamConnector } from "./family";

export const disSource = streamConnector({
  className: "DisSource",
  doc: "A source stream that reads from Data Ingestion Service.",
  role: "source",
  type: "dis",
  fields: {
    ...disFields,
    encode: option(
      "encode",
      choice("csv", "json", "xml", "email", "blob", "user_defined"),
      "How records are encoded.",
      { required: true },
    ),
    fieldDelimiter: option("field_delimiter", text, "For `csv`, what separates the fields."),
    ...decodingFields,
    xmlConfig: option("xml_config", text, "For `xml`, where each column is, as `column=path;column=path`."),
    emailKey: option(
      "email_key",
      text,
      "For `email`, the header behind each column, separated by commas. `Body` is the text.",
    ),
    partitionCount: option("partition_count", integer(1), "Reads this many partitions, from the first.", {
      default: "all of them",
    }),
    partitionRange: option("partition_range", partitionRange, "Reads these partitions, such as `[0:2]`.", {
      default: "all of them",
    }),
    offset: option("offset", long(-2), "The offset at which to start reading.", { default: "the newest record" }),
    startTime: option(
      "start_time",
      startTime,
      "The time at which to start reading, as `yyyy-MM-dd HH:mm:ss`. It wins over `offset`.",
    ),
    enableCheckpoint: option("enable_checkpoint", flag, "Keeps the reading position in DIS, and resumes from it.", {
      default: "false",
    }),
    checkpointAppName: option("checkpoint_app_name", text, "The DIS app under which the position is kept."),
    checkpointInterval: tuning("checkpoint_interval", integer(1), "Seconds between saves of the position.", {
      default: "60",
    }),
  },
  rules: [
    together("ak", "sk"),
    when("encode", ["csv"], "fieldDelimiter"),
    when("encode", ["xml"], "xmlConfig"),
    when("encode", ["email"], "emailKey"),
    encoderRule,
    blobRule,
    atMostOne("partitionCount", "partitionRange"),
  ],
});
