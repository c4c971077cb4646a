import { isDeepStrictEqual } from "node:util";
import type { Column, DataType, Definition, Dialect, FlinkDefinition, Options, StreamDefinition } from "./definition";
import { foldKey } from "./quoting";
import { sameStatements } from "./same-statements";
import { usualProvider } from "./spark-providers";
import { nullable, orderedColumns } from "./stored-table";

type Part =
  | "name"
  | "provider"
  | "role"
  | "columns"
  | "primaryKey"
  | "watermark"
  | "partitionedBy"
  | "storedAs"
  | "rowFormat"
  | "properties"
  | "comment"
  | "proctime"
  | "rowtime"
  | "ifNotExists";

export type Difference = { readonly part: "option"; readonly key: string } | { readonly part: Part };

/** Where two definitions differ in meaning. An option is named as `a` spells it, or else as `b` does. */
export function differences(a: Definition, b: Definition): Difference[] {
  if (a.dialect !== b.dialect) return [{ part: "role" }];
  const [left, right] = [plainParts(a), plainParts(b)];
  const parts = (Object.keys(left) as Part[]).filter((part) => !isDeepStrictEqual(left[part], right[part]));
  if (!sameColumns(a.dialect, comparedColumns(a), comparedColumns(b))) parts.push("columns");
  if (a.dialect === "flink" && b.dialect === "flink" && !sameWatermark(a, b)) parts.push("watermark");
  return [
    ...parts.map((part) => ({ part })),
    ...changedKeys(a.dialect, a.options, b.options).map((key) => ({ part: "option" as const, key })),
  ];
}

/** The parts that compare as plain data, with every way of saying "none" made one. */
function plainParts(table: Definition): Partial<Record<Part, unknown>> {
  switch (table.dialect) {
    case "spark":
      return {
        name: [table.database?.toLowerCase(), table.name.toLowerCase()],
        provider: usualProvider(table.provider).toLowerCase(),
        partitionedBy: Array.from(table.partitionedBy ?? [], (name) => name.toLowerCase()),
        storedAs: table.storedAs,
        rowFormat: [table.rowFormat?.serde, new Map(table.rowFormat?.properties)],
        // An associated table cannot declare any.
        properties: new Map(table.storage && table.properties),
        comment: table.comment ?? "",
      };
    case "flink":
      return {
        name: table.name,
        ifNotExists: table.ifNotExists,
        primaryKey: [...(table.primaryKey ?? [])],
        partitionedBy: [...(table.partitionedBy ?? [])],
        comment: table.comment ?? "",
      };
    case "stream":
      return {
        name: table.name,
        role: table.role,
        partitionedBy: [...(table.partitionedBy ?? [])],
        proctime: table.proctime,
        rowtime: plainRowtime(table),
      };
  }
}

/** The catalog of a table that holds rows orders its columns itself, forgets `NOT NULL`, and may not keep their case. */
function comparedColumns(table: Definition): readonly Column[] {
  if (table.dialect !== "spark" || !table.storage) return table.columns;
  return orderedColumns(table).map((column) => ({
    ...column,
    name: column.name.toLowerCase(),
    type: nullable(column.type),
  }));
}

function plainRowtime({ rowtime }: StreamDefinition): unknown {
  const periods = [rowtime?.watermark?.emitEvery, rowtime?.watermark?.delay];
  return [rowtime?.column, ...periods.map((each) => (typeof each === "object" ? [each.amount, each.unit] : each))];
}

function plainColumn(column: Column): unknown {
  return [
    column.name,
    column.comment ?? "",
    "type" in column && plainType(column.type),
    "metadata" in column && [column.metadata, column.virtual],
  ];
}

function plainType(type: DataType): unknown {
  const head = [type.kind, type.notNull];
  switch (type.kind) {
    case "scalar":
      return [...head, type.name, ...type.parameters];
    case "array":
    case "multiset":
      return [...head, plainType(type.element)];
    case "map":
      return [...head, plainType(type.key), plainType(type.value)];
    case "row":
      return [...head, ...type.fields.map(plainColumn)];
    case "raw":
      return [...head, type.className, type.snapshot];
  }
}

function sameColumns(dialect: Dialect, a: readonly Column[], b: readonly Column[]): boolean {
  const expression = (column?: Column): string => (column && "as" in column ? column.as : "");
  return (
    isDeepStrictEqual(Array.from(a, plainColumn), Array.from(b, plainColumn)) &&
    a.every((column, index) => sameStatements(dialect, expression(column), expression(b[index])))
  );
}

function sameWatermark({ watermark: a }: FlinkDefinition, { watermark: b }: FlinkDefinition): boolean {
  return a?.column === b?.column && sameStatements("flink", a?.as ?? "", b?.as ?? "");
}

function changedKeys(dialect: Dialect, a: Options, b: Options): string[] {
  const byFoldedKey = (options: Options): Map<string, { key: string; value: string }> =>
    new Map(Array.from(options, ([key, value]) => [foldKey(dialect, key), { key, value }]));
  const [left, right] = [byFoldedKey(a), byFoldedKey(b)];
  const changed = [...left].filter(([folded, { value }]) => right.get(folded)?.value !== value);
  const added = [...right].filter(([folded]) => !left.has(folded));
  return [...changed, ...added].map(([, { key }]) => key);
}
