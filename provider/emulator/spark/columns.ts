import { parseType } from "../../sql";
import type { TableRecord } from "../state/state";
import type { Column } from "../state/tables";
import { analysisError, quoted } from "./catalog";
import { spellType } from "./spelling";
import type { NewTable, TableRef } from "./statement";

/** What a table gets when it leaves its columns to the data source, which the emulator never contacts. */
export const DERIVED_COLUMNS: readonly Column[] = [
  { name: "id", type: "BIGINT" },
  { name: "name", type: "STRING" },
  { name: "amount", type: "DECIMAL(10,2)" },
];

export const describeType = (type: string): string => spellType(parseType("spark", type));

export function findColumn(columns: readonly Column[], name: string): Column | undefined {
  return columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
}

export function splitColumns({ columns, partitionedBy = [] }: TableRecord): Record<"data" | "partition", Column[]> {
  const count = columns.length - partitionedBy.length;
  return { data: columns.slice(0, count), partition: columns.slice(count) };
}

export function checkDistinct(names: readonly string[], place: string): void {
  const seen = new Set<string>();
  for (const name of names.map((each) => each.toLowerCase())) {
    if (seen.has(name)) throw analysisError(`Found duplicate column(s) in the ${place}: \`${name}\``);
    seen.add(name);
  }
}

/** A new table's columns as the catalog keeps them, which is with the partition columns last. */
export function arrangeColumns(ref: TableRef, table: NewTable): Pick<NewTable, "columns" | "partitionedBy"> {
  const columns = table.columns.length > 0 ? table.columns : DERIVED_COLUMNS;
  checkDistinct(
    columns.map(({ name }) => name),
    `table definition of ${quoted(ref)}`,
  );
  if (!table.partitionedBy) return { columns };

  checkDistinct(table.partitionedBy, "partition schema");
  const last = table.partitionedBy.map((name) => {
    const column = findColumn(columns, name);
    if (!column) throw analysisError(`partition column ${name} is not defined in table ${ref.database}.${ref.name}`);
    if (isNested(column)) throw analysisError(`Cannot use ${describeType(column.type)} for partition column`);
    return column;
  });
  if (last.length === columns.length) throw analysisError("Cannot use all columns for partition columns");
  return {
    columns: [...columns.filter((column) => !last.includes(column)), ...last],
    partitionedBy: last.map(({ name }) => name),
  };
}

export function checkFormatTakes({ provider, columns }: NewTable): void {
  const nested = provider?.toLowerCase() === "csv" && columns.find(isNested);
  if (nested) throw analysisError(`CSV data source does not support ${describeType(nested.type)} data type.`);
}

const isNested = ({ type }: Column): boolean => parseType("spark", type).kind !== "scalar";
