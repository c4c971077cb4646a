import { option } from "../../arguments/field";
import { together, when } from "../../arguments/rules";
import { flag, list, text } from "../../arguments/values";
import { namesColumns } from "../columns";
import { disFields } from "./dis";
import { encoderFields, encoderRule, sinkEncode } from "./encoding";
import { streamConnector } from "./family";

export const disSink = streamConnector({
  className: "DisSink",
  doc: "A sink stream that writes to Data Ingestion Service.",
  role: "sink",
  type: "dis",
  fields: {
    ...disFields,
    partitionKey: option("partition_key", list(","), "The columns that choose a record's partition.", {
      default: "a partition at random",
    }),
    encode: sinkEncode,
    fieldDelimiter: option("field_delimiter", text, "For `csv`, what separates the fields."),
    jsonConfig: option("json_config", text, "For `json`, where each column goes, as `column=path;column=path`.", {
      default: "under its own name",
    }),
    enableOutputNull: option("enable_output_null", flag, "For `json`, also writes the columns that are NULL.", {
      default: "true",
    }),
    ...encoderFields,
  },
  rules: [
    together("ak", "sk"),
    when("encode", ["csv"], "fieldDelimiter"),
    encoderRule,
    namesColumns("stream", "partitionKey"),
  ],
});
