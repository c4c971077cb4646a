import type { Arguments } from "../../arguments/arguments";
import { option, type Fields } from "../../arguments/field";
import { listed, quoted, say } from "../../arguments/problem";
import { rule, type Rule } from "../../arguments/rules";
import { anyCase, anyText, choice, flag, identifier, integer, openChoice, text } from "../../arguments/values";
import { DELEGATED, isPurgeKey, PATH, PURGE, usualPath } from "../../sql/stored-table";
import { knownColumns } from "../columns";
import { character } from "./row-format";
import { storedConnector } from "./stored-family";
import { hasKeysOtherThanText, isFormat, keysIn } from "./stored-rules";

export const MULTI_VERSION = "dli.multi.version.enable";

const folder = {
  ...identifier(
    /^obs:\/\/[^/@\s]+(?:\/.*)?$/,
    "a folder in OBS, such as 'obs://bucket/folder', without keys before the bucket's name",
  ),
  normalize: usualPath,
};

const csvFields: Fields = {
  delimiter: option("delimiter", text, "For CSV: the text between two columns.", { default: '","' }),
  quote: option("quote", character, "For CSV: the character around a value that holds the delimiter.", {
    default: JSON.stringify('"'),
  }),
  escape: option("escape", character, "For CSV: the character before a quote that is part of a value.", {
    default: JSON.stringify("\\"),
  }),
  header: option("header", flag, "For CSV: the first line of each file names the columns.", { default: "false" }),
  nullValue: option("nullValue", anyText, "For CSV: the text that stands for `NULL`."),
  csvComment: option("comment", character, "For CSV: lines that start with this character are skipped."),
};

const textFields: Fields = {
  multiLine: option("multiLine", flag, "For CSV and JSON: a row may have several lines.", { default: "false" }),
  dateFormat: option("dateFormat", text, "For CSV and JSON: the pattern of a date.", { default: '"yyyy-MM-dd"' }),
  timestampFormat: option("timestampFormat", text, "For CSV and JSON: the pattern of a timestamp.", {
    default: '"yyyy-MM-dd HH:mm:ss"',
  }),
  mode: option(
    "mode",
    anyCase(choice("PERMISSIVE", "DROPMALFORMED", "FAILFAST")),
    "For CSV and JSON: whether a malformed row is read with `NULL`s, is skipped, or fails the query.",
    { default: '"PERMISSIVE"' },
  ),
  encoding: option("encoding", openChoice("utf-8", "gb2312", "gbk"), "For CSV and JSON: the files' character set.", {
    default: '"utf-8"',
  }),
};

const deprecated = "DLI no longer recommends keeping several versions of a table.";

function onlyFor(formats: readonly string[], fields: Fields): Rule {
  const names = formats.map((name) => name.toUpperCase()).join(" and ");
  return rule(`The arguments for ${names} need that \`format\`.`, (args) => {
    const given = Object.keys(fields).filter((name) => args.has(name));
    return (
      given.length > 0 &&
      args.has("format") &&
      !isFormat(args, "format", ...formats) &&
      say`${listed(given.map((name) => args.label(name)))} cannot go with format: ${quoted(args.text("format"))}. Remove what does not apply, or choose another format.`
    );
  });
}

function mayDeleteFiles(args: Arguments): boolean {
  const isOn = (name: string): boolean => args.get(name) === true;
  return (
    isOn("dataDelegated") ||
    isOn("externalTablePurge") ||
    ["options", "properties"].some((name) => keysIn(args, name).some(isPurgeKey))
  );
}

const bucketOf = (path: string | undefined): string | undefined => path?.split("/")[2];

export const obsTable = storedConnector({
  className: "ObsTable",
  doc: "A table whose rows are files in a folder of yours in OBS. Dropping it leaves the files, unless it has `dataDelegated` or `externalTablePurge`.",
  storage: "obs",
  formats: ["parquet", "orc", "csv", "json", "avro"],
  fields: {
    path: option(PATH, folder, "The folder that holds the files, such as `obs://bucket/folder`.", { required: true }),
    dataDelegated: option(
      DELEGATED,
      flag,
      "Dropping the table, or one of its partitions, also deletes the files. Such a table can change only in place, and is dropped only with `deleteRows`.",
      { default: "false" },
    ),
    ...csvFields,
    ...textFields,
  },
  propertyFields: {
    externalTablePurge: option(
      PURGE,
      flag,
      "Has the effect of `dataDelegated`, but works in both syntaxes and can be switched off in place.",
      { default: "false" },
    ),
    lifecycleTrashDir: option(
      "dli.lifecycle.trash.dir",
      folder,
      "A folder in the table's bucket, where DLI keeps for seven days the files that `lifecycleDays` and `externalTablePurge` remove.",
    ),
    multiVersionEnable: option(MULTI_VERSION, flag, "Keeps the files that are overwritten. It needs `storedAs`.", {
      deprecated,
    }),
    multiVersionRetentionDays: option(
      "dli.multi.version.retention.days",
      integer(1, 7),
      "For how many days the overwritten files are kept.",
      { default: "7", deprecated },
    ),
    multiVersionTrashDir: option("dli.multi.version.trash.dir", text, "Where the files go after those days.", {
      deprecated,
    }),
  },
  rules: [
    onlyFor(["csv"], csvFields),
    onlyFor(["csv", "json"], textFields),
    rule("A CSV file holds no array, map or struct.", (args) =>
      (knownColumns(args, "spark") ?? [])
        .filter(({ type }) => isFormat(args, "format", "csv") && type && type.kind !== "scalar")
        .map(
          ({ name }) => say`columns has ${quoted(name)}, whose type CSV cannot hold. Use STRING, or another format.`,
        ),
    ),
    rule("In JSON, the keys of a map are strings.", (args) =>
      (knownColumns(args, "spark") ?? [])
        .filter(({ type }) => isFormat(args, "format", "json") && hasKeysOtherThanText(type))
        .map(
          ({ name }) => say`columns has ${quoted(name)}, and JSON needs STRING as the key of a map. Change its type.`,
        ),
    ),
    rule("A table whose files are deleted with it does not have a whole bucket as its `path`.", (args) => {
      const isBucket = usualPath(args.text("path") ?? "").split("/").length === 3;
      return (
        isBucket &&
        mayDeleteFiles(args) &&
        say`path is a whole bucket, which dropping this table would empty. Give the table a folder of its own.`
      );
    }),
    rule("`lifecycleTrashDir` is in the bucket of `path`.", (args) => {
      const [trash, own] = [bucketOf(args.text("lifecycleTrashDir")), bucketOf(args.text("path"))];
      return (
        trash !== undefined &&
        own !== undefined &&
        trash !== own &&
        say`lifecycleTrashDir is not in the bucket of path. Choose a folder in that bucket.`
      );
    }),
    rule(
      "`multiVersionEnable` needs `storedAs`.",
      (args) =>
        args.get("multiVersionEnable") === true &&
        args.lacks("storedAs") &&
        say`multiVersionEnable needs the Hive syntax. Remove it, or give storedAs in place of format.`,
    ),
  ],
});
