import { option, type Fields } from "../../arguments/field";
import { quoted, say } from "../../arguments/problem";
import { rule, when, type Rule } from "../../arguments/rules";
import { anyText, choice, text } from "../../arguments/values";
import { knownColumns, typeName } from "../columns";

export const sinkEncode = option("encode", choice("csv", "json", "user_defined"), "How records are encoded.", {
  required: true,
});

/** The class behind `encode: "user_defined"`. */
export const encoderFields: Fields = {
  encodeClassName: option("encode_class_name", text, "The class that converts the records, for `user_defined`."),
  encodeClassParameter: option("encode_class_parameter", anyText, "The text that this class is given."),
};

export const encoderRule: Rule = when("encode", ["user_defined"], "encodeClassName", "encodeClassParameter");

/** How a source finds its columns in a record. */
export const decodingFields: Fields = {
  quote: option("quote", text, "For `csv`, the character around a field that holds the delimiter."),
  jsonConfig: option("json_config", text, "For `json`, where each column is, as `column=path;column=path`.", {
    default: "under its own name",
  }),
  ...encoderFields,
};

export const blobRule: Rule = rule('With `encode: "blob"`, there is one column, an `ARRAY[TINYINT]`.', (args) => {
  const columns = args.get("encode") === "blob" ? knownColumns(args, "stream") : undefined;
  const type = columns?.[0]?.type;
  const wrong =
    columns && (columns.length !== 1 || (type && !(type.kind === "array" && typeName(type.element) === "TINYINT")));
  return wrong && say`columns must be a single ARRAY[TINYINT] when encode is ${quoted("blob")}.`;
});
