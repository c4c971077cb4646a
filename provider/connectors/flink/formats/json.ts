import { option, type Fields, type Format } from "../../../arguments/field";
import { say } from "../../../arguments/problem";
import { rule } from "../../../arguments/rules";
import { anyText, choice, flag } from "../../../arguments/values";
import { VERSIONS_WITH_CLASSES } from "../../../sql/flink-versions";
import { modern, only } from "../versions";

/** What every format that is written in JSON takes. `key` makes an option's key from its ending. */
export function jsonFields(key: (ending: string) => Readonly<Record<string, string>>): Fields {
  return {
    ignoreParseErrors: option(
      key("ignore-parse-errors"),
      flag,
      "Skips a bad record, and reads a bad field as NULL, where the job would otherwise fail.",
      { default: "false" },
    ),
    timestampFormatStandard: option(
      key("timestamp-format.standard"),
      choice("SQL", "ISO-8601"),
      "How timestamps look: `2026-01-31 08:00:00` in `SQL`, `2026-01-31T08:00:00` in `ISO-8601`.",
      { default: '"SQL"' },
    ),
    mapNullKeyMode: option(
      key("map-null-key.mode"),
      choice("FAIL", "DROP", "LITERAL"),
      "What writing a map with a NULL key does: fail the job, drop the entry, or use `mapNullKeyLiteral`.",
      { default: '"FAIL"' },
    ),
    mapNullKeyLiteral: option(
      key("map-null-key.literal"),
      anyText,
      "What is written for a NULL key, in mode `LITERAL`.",
      {
        default: '"null"',
      },
    ),
  };
}

export function plainDecimals(format: string): Fields {
  return {
    encodeDecimalAsPlainNumber: option(
      only("1.15", `${format}.encode.decimal-as-plain-number`),
      flag,
      "Writes a decimal as `0.00000005` and never as `5E-8`.",
      { default: "false" },
    ),
  };
}

export const json: Format = {
  name: "json",
  typeName: "JsonFormat",
  doc: "One JSON object a record.",
  versions: VERSIONS_WITH_CLASSES,
  fields: {
    failOnMissingField: option(
      modern("json.fail-on-missing-field"),
      flag,
      "Fails the job when a record lacks a column, which is otherwise NULL.",
      { default: "false" },
    ),
    ...jsonFields((ending) => modern(`json.${ending}`)),
    ...plainDecimals("json"),
  },
  rules: [
    rule(
      "`failOnMissingField` and `ignoreParseErrors` are not both true.",
      (args) =>
        args.get("failOnMissingField") === true &&
        args.get("ignoreParseErrors") === true &&
        say`${args.label("failOnMissingField")} cannot go with ignoreParseErrors: keep one.`,
    ),
  ],
};
