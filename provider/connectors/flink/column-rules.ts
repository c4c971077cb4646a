import type { Arguments } from "../../arguments/arguments";
import { isKnown } from "../../arguments/placeholder";
import { rule, type Rule } from "../../arguments/rules";
import { enumerate, nearest, quote } from "../../arguments/wording";
import { findColumn, knownColumns, typeName, type KnownColumn } from "../columns";

export const TEXT_TYPES = ["STRING", "VARCHAR", "CHAR"];
export const NUMBER_TYPES = ["TINYINT", "SMALLINT", "INT", "BIGINT", "FLOAT", "DOUBLE", "DECIMAL"];
export const TIMESTAMP_TYPES = ["TIMESTAMP", "TIMESTAMP_LTZ"];

/** The columns that the connector stores, once it is known which those are. */
export function storedColumns(table: Arguments): KnownColumn[] | undefined {
  const columns = knownColumns(table, "flink");
  const decided = columns?.every(({ args }) => isKnown(args.raw("metadata")));
  return decided ? columns?.filter(({ physical }) => physical) : undefined;
}

/** The name of a column's type, where the column exists and its type is known. */
export function typeOfColumn(table: Arguments, name: string | undefined): string | undefined {
  const type = name === undefined ? undefined : findColumn(storedColumns(table) ?? [], "flink", name)?.type;
  return type && typeName(type);
}

/** How many names a list has, none if it is left out, and `undefined` while that is unknown. */
export function countOf(table: Arguments, name: string): number | undefined {
  return table.lacks(name) || table.get(name) !== undefined ? table.texts(name).length : undefined;
}

export const noWatermark = rule(
  "There is no `watermark`.",
  (args) => args.has("watermark") && "watermark is not supported by this connector: remove it.",
);

/** Words for a rule that holds in one version alone, or with none named in all. */
const inVersion = (version: string | undefined): string => (version === undefined ? "" : ` in Flink ${version}`);

/** For a connector that is only a sink. A source would pass over the clause. */
export function noPartitions(version?: string): Rule {
  return rule(
    `There is no \`partitionedBy\`${inVersion(version)}.`,
    (args) =>
      (version === undefined || args.version === version) &&
      args.texts("partitionedBy").length > 0 &&
      `partitionedBy is not supported by this connector${inVersion(version)}: remove it.`,
  );
}

/** Virtual columns pass, so that a sink may share its source's columns. Flink 1.10 has a rule of its own. */
export function noWrittenMetadata(version?: string): Rule {
  return rule(
    `The connector has no metadata${inVersion(version)}, though a sink passes over a \`virtual\` column.`,
    (table) =>
      table
        .entries("columns")
        .map(
          ([, column]) =>
            (version === undefined || table.version === version) &&
            Boolean(column.get("metadata")) &&
            column.lacks("as") &&
            (column.lacks("virtual") || column.get("virtual") === false) &&
            table.version !== "1.10" &&
            `${column.label("metadata")} asks for metadata, of which this connector has none${inVersion(version)}: remove it.`,
        ),
  );
}

/** Metadata columns name what the connector has. `keysOf` gives `undefined` where that is unknown or undocumented. */
export function metadataKeys(doc: string, keysOf: (table: Arguments) => readonly string[] | undefined): Rule {
  return rule(doc, (table) => {
    const keys = keysOf(table);
    return table.entries("columns").map(([, column]) => {
      const key = column.get("metadata") === true ? column.text("name") : column.text("metadata");
      if (!keys || key === undefined || keys.includes(key)) return undefined;
      const meant = keys.find((known) => known === `value.${key}`) ?? nearest(key, keys);
      const remedy = meant
        ? `Did you mean '${meant}'?`
        : `Use ${enumerate(
            keys.map((known) => `'${known}'`),
            "or",
          )}.`;
      return `${column.label("metadata")} asks for ${quote(key)}, which is not metadata of this table. ${remedy}`;
    });
  });
}

/** `` `a`, `b` or `c` ``, for a rule's doc. */
export function alternatives(words: readonly string[]): string {
  return enumerate(
    words.map((word) => `\`${word}\``),
    "or",
  );
}
