import { allOrNone, credential, option, secret, tuning, type Fields } from "../../arguments/field";
import { say } from "../../arguments/problem";
import { inOrder, rule, together, type Rule } from "../../arguments/rules";
import { bigint, flag, integer, text } from "../../arguments/values";
import { NUMBER_TYPES, TIMESTAMP_TYPES, typeOfColumn } from "./stored-columns";
import { modern, type Spelling } from "./versions";

/** Which table a JDBC connector uses, and as whom. */
export function accessFields(spell: Spelling): Fields {
  return {
    tableName: option(spell("table-name", "connector.table"), text, "The table's name in the database.", {
      required: true,
    }),
    username: credential(spell("username", "connector.username"), text, "The database user."),
    password: secret(spell("password", "connector.password"), "The user's password."),
  };
}

/** How a JDBC connector reads a whole table. */
export function scanFields(spell: Spelling): Fields {
  const partition = (name: string): ReturnType<Spelling> =>
    spell(`scan.partition.${name}`, `connector.read.partition.${name}`);
  return {
    scanPartition: allOrNone(
      "Reads in parallel, by cutting a column's range into equal slices.",
      {
        column: option(partition("column"), text, "A number, date or timestamp column."),
        lowerBound: option(partition("lower-bound"), bigint, "Where the first slice starts."),
        upperBound: option(partition("upper-bound"), bigint, "Where the last slice ends."),
        num: option(partition("num"), integer(1), "How many slices there are."),
      },
      [inOrder("lowerBound", "upperBound")],
    ),
    scanFetchSize: tuning(
      spell("scan.fetch-size", "connector.read.fetch-size"),
      integer(0),
      "Rows fetched in one round trip; 0 leaves it to the driver.",
      { default: "0" },
    ),
    scanAutoCommit: tuning(
      modern("scan.auto-commit"),
      flag,
      "Commits after each statement. PostgreSQL streams its results only with this off.",
      { default: "true" },
    ),
  };
}

export const jdbcRules: readonly Rule[] = [
  together("username", "password"),
  rule("`scanPartition` spans fewer than 2^63 values.", (args) => {
    const [low, high] = ["scanPartition.lowerBound", "scanPartition.upperBound"].map(
      (name) => args.number(name) ?? args.text(name),
    );
    return (
      low !== undefined &&
      high !== undefined &&
      BigInt(high) - BigInt(low) + 1n >= 2n ** 63n &&
      say`scanPartition spans more values than Flink can count: move its bounds to those of the data.`
    );
  }),
  // The database does the slicing, so the column need not be among those declared.
  rule("`scanPartition.column` is a number, a date or a timestamp.", (args) => {
    const type = typeOfColumn(args, args.text("scanPartition.column"));
    return (
      type !== undefined &&
      ![...NUMBER_TYPES, "DATE", ...TIMESTAMP_TYPES].includes(type) &&
      say`scanPartition.column must be a number, a date or a timestamp: name another column.`
    );
  }),
];
