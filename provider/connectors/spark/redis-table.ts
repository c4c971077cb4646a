import { option, secret } from "../../arguments/field";
import { say } from "../../arguments/problem";
import { atLeastOne, rule } from "../../arguments/rules";
import { integer, port, text } from "../../arguments/values";
import { knownColumns, namesColumns } from "../columns";
import { storedPassword, storedPasswordRule } from "./credentials";
import { sparkConnector } from "./family";

const simpleTypes = rule("No column is an `ARRAY`, a `MAP` or a `STRUCT`.", (args) =>
  (knownColumns(args, "spark") ?? []).map(
    ({ type, args: column }) =>
      type &&
      type.kind !== "scalar" &&
      say`${column.label("type")} is not one that Redis tables take: use a simple type, such as JSON in a STRING.`,
  ),
);

export const redisTable = sparkConnector({
  className: "RedisTable",
  doc: "A Spark table that reads and writes Redis in Distributed Cache Service, one hash a row.",
  using: ["REDIS"],
  columns: "declared",
  fields: {
    host: option("host", text, "The instance's private address, without the port.", { required: true }),
    port: option("port", port, "The port on which it listens, usually 6379.", { required: true }),
    ...storedPassword,
    password: secret("password", "The instance's password, written into the statement. `passwdAuth` keeps it out."),
    table: option("table", text, "What the rows' keys start with, before a colon. Writing needs it."),
    keysPattern: option(
      "keys.pattern",
      text,
      "Reads the keys that match this pattern, such as `user:*`. It is for reading only.",
    ),
    keyColumn: option("key.column", text, "The column that holds the rest of a row's key.", {
      default: "a random UUID",
    }),
    partitionsNumber: option("partitions.number", integer(1), "How many tasks read."),
    scanCount: option("scan.count", integer(1), "How many keys are read in one batch.", { default: "100" }),
    iteratorGroupingSize: option("iterator.grouping.size", integer(1), "How many rows are written in one batch.", {
      default: "100",
    }),
    timeout: option("timeout", integer(0), "Milliseconds to wait for a connection.", { default: "2000" }),
  },
  rules: [storedPasswordRule, atLeastOne("table", "keysPattern"), namesColumns("spark", "keyColumn"), simpleTypes],
});
