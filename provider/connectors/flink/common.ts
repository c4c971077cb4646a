import { allOrNone, argument, arrayOf, object, type NamedShape } from "../../arguments/field";
import { scriptName } from "../../arguments/names";
import { ours, quoted, say } from "../../arguments/problem";
import { rule } from "../../arguments/rules";
import { valueAt } from "../../arguments/tree";
import { anyText, flag, names, text } from "../../arguments/values";
import { traitsOf } from "../../sql/flink-versions";
import { findColumn, knownColumns, namesColumns, repeated, uniqueColumns } from "../columns";
import { extraOptions } from "../connector";
import { unstoredColumns } from "./column-rules";
import { column, expression } from "./columns";
import { flinkVersion } from "./versions";

const namesKeyColumns = namesColumns("flink", "primaryKey");

// DLI's manual has a table whose key is no column, with a `connector.type` of DLI's own that no planner can judge.
const keyColumns = rule(
  `${namesKeyColumns.doc.slice(0, -1)}, unless \`options\` selects a \`connector.type\`.`,
  (args) => (valueAt(args.raw("options"), ["connector.type"]) === undefined ? namesKeyColumns.check(args) : []),
);

const storedKeys = rule(
  "`primaryKey` and `partitionedBy` name each column once, and no computed or metadata column.",
  (args) =>
    ["primaryKey", "partitionedBy"].flatMap((name) => [
      ...repeated(args.texts(name)).map((twice) => say`${ours(name)} has ${quoted(twice)} more than once: remove one.`),
      ...unstoredColumns(args, name),
    ]),
);

const eventTime = rule(
  "The watermark's column is a `TIMESTAMP(3)`, or from Flink 1.15 also a `TIMESTAMP_LTZ(3)`.",
  (args) => {
    const type = findColumn(knownColumns(args, "flink") ?? [], "flink", args.text("watermark.column") ?? "")?.type;
    if (!type) return undefined;
    const allowed = traitsOf(args.version).hasLocalEventTime ? ["TIMESTAMP", "TIMESTAMP_LTZ"] : ["TIMESTAMP"];
    const usable = type.kind === "scalar" && allowed.includes(type.name) && (type.parameters[0] ?? Infinity) <= 3;
    return (
      !usable &&
      say`watermark.column must name a TIMESTAMP(3) column: change that column's type, or compute one with as.`
    );
  },
);

export const common: NamedShape = {
  typeName: "CommonArgs",
  doc: "What every Flink table takes.",
  fields: {
    name: argument(scriptName, "The name by which the job's SQL knows the table.", {
      default: "the resource's name",
      immediate: true,
    }),
    flinkVersion: argument(flinkVersion, "The version of Flink that runs the job. It selects the option keys.", {
      required: true,
      immediate: true,
      setting: "flinkVersion",
    }),
    columns: arrayOf(object("The table's columns, in order.", column), { required: true }),
    primaryKey: argument(names, "The columns that identify a row. Flink trusts the key and does not enforce it."),
    watermark: allOrNone("Makes a column the table's event time.", {
      column: argument(text, "The column that holds the time."),
      as: argument(expression, "The SQL expression for the watermark, such as `ts - INTERVAL '5' SECOND`."),
    }),
    partitionedBy: argument(names, "The columns by which the connector partitions the data."),
    comment: argument(anyText, "A description of the table."),
    ifNotExists: argument(
      flag,
      "Writes `IF NOT EXISTS`, which a table needs when the job's SQL first switches to a Hive catalog, since that catalog keeps it. A table that is already there is then left as it is.",
      { default: "false" },
    ),
    options: extraOptions,
  },
  rules: [
    uniqueColumns("flink"),
    keyColumns,
    namesColumns("flink", "partitionedBy"),
    namesColumns("flink", "watermark.column"),
    storedKeys,
    eventTime,
  ],
};
