import type { Arguments } from "../../arguments/arguments";
import { isKnown } from "../../arguments/placeholder";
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
