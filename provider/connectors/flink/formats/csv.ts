import { option, type Format } from "../../../arguments/field";
import { say } from "../../../arguments/problem";
import { rule } from "../../../arguments/rules";
import { anyText, flag, hasVariable, matching, text } from "../../../arguments/values";
import { VERSIONS_WITH_CLASSES } from "../../../sql/flink-versions";
import { modern, renamed } from "../versions";

const character = matching(/^[^]$/, "one character");

/** Flink undoes Java's escapes in the field delimiter alone, so there a backslash has to be doubled. */
const DELIMITER = /^([^\\]|\\([btnfr"'\\]|u[\da-fA-F]{4}|[0-7]{1,3}))$/;

export const csv: Format = {
  name: "csv",
  typeName: "CsvFormat",
  doc: "Delimited text, one record a line.",
  versions: VERSIONS_WITH_CLASSES,
  fields: {
    fieldDelimiter: option(
      renamed("csv.field-delimiter", "format.field-delimiter"),
      text,
      "The character that separates the fields. It may be written as an escape, such as `\\t` or `\\u0001`.",
      { default: '","' },
    ),
    quoteCharacter: option(
      modern("csv.quote-character"),
      character,
      "What encloses a field that holds the delimiter.",
      {
        default: "a double quote",
      },
    ),
    disableQuoteCharacter: option(modern("csv.disable-quote-character"), flag, "Treats quotes as ordinary text.", {
      default: "false",
    }),
    escapeCharacter: option(modern("csv.escape-character"), character, "Makes the character after it ordinary text."),
    arrayElementDelimiter: option(
      modern("csv.array-element-delimiter"),
      character,
      "What separates the members of an array or a row within one field.",
      { default: '";"' },
    ),
    nullLiteral: option(modern("csv.null-literal"), anyText, "The text that stands for NULL."),
    allowComments: option(
      modern("csv.allow-comments"),
      flag,
      "Skips lines that start with `#`. Set `ignoreParseErrors` too, since such a line leaves an empty record.",
      { default: "false" },
    ),
    ignoreParseErrors: option(
      modern("csv.ignore-parse-errors"),
      flag,
      "Skips a bad record, and reads a bad field as NULL, where the job would otherwise fail.",
      { default: "false" },
    ),
  },
  rules: [
    rule("From Flink 1.12 on, `fieldDelimiter` is one character.", (args) => {
      const delimiter = args.text("fieldDelimiter");
      if (delimiter === undefined || (args.version ?? "1.10") === "1.10") return undefined;
      return (
        !DELIMITER.test(delimiter) &&
        !hasVariable(delimiter) &&
        say`${args.label("fieldDelimiter")} must be one character, or one escape such as '\\t' or '\\u0001'.`
      );
    }),
    rule(
      "`quoteCharacter` cannot go with `disableQuoteCharacter: true`.",
      (args) =>
        args.has("quoteCharacter") &&
        args.get("disableQuoteCharacter") === true &&
        say`${args.label("quoteCharacter")} cannot go with disableQuoteCharacter: keep one.`,
    ),
  ],
};
