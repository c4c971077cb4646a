import { option } from "../../arguments/field";
import { say } from "../../arguments/problem";
import { rule } from "../../arguments/rules";
import { identifier, list, type Value } from "../../arguments/values";
import { findColumn, knownColumns, namesColumns, strayColumns, typeName } from "../columns";
import { streamConnector } from "./family";
import { rdsFields, rdsRules } from "./rds";

const columnReference: Value<string> = {
  ...identifier(/^[^${}]+$/, "a column's name, without ${} around it"),
  write: (column) => `\${${column}}`,
  read: (text) => text.slice(2, -1),
};

export const rdsSink = streamConnector({
  className: "RdsSink",
  doc: "A sink stream that writes to a MySQL or PostgreSQL table in RDS, or to a table in DWS.",
  role: "sink",
  type: "rds",
  fields: {
    ...rdsFields,
    primaryKey: option(
      "primary_key",
      list(","),
      "The columns that identify a row. With them the sink updates a row that exists; without them it only inserts.",
    ),
    operationField: option(
      "operation_field",
      columnReference,
      "A STRING column that says what to do: `D` or `DELETE` deletes the row, and anything else inserts it.",
    ),
  },
  rules: [
    ...rdsRules,
    rule("`primaryKey` names columns, by their own names or those in `dbColumns`.", (args) => {
      if (!args.lacks("dbColumns") && !args.get("dbColumns")) return undefined;
      const own = args.texts("primaryKey").filter((name) => !args.texts("dbColumns").includes(name));
      return strayColumns(args, "stream", say`primaryKey`, own);
    }),
    namesColumns("stream", "operationField"),
    rule("The column in `operationField` is a STRING.", (args) => {
      const type = findColumn(knownColumns(args, "stream") ?? [], "stream", args.text("operationField") ?? "")?.type;
      return (
        type &&
        !["STRING", "VARCHAR"].includes(typeName(type)) &&
        say`operationField must name a STRING column: change that column's type.`
      );
    }),
  ],
});
