/** What the catalog does to the definition of a table that holds rows, none of which is drift. */
import { isMasked } from "../../secrets/recognise";
import { renderType, type DataType, type PhysicalColumn, type RowFormat, type SparkDefinition } from "../../sql";
import { DELIMITERS, isDelimiterKey, rowFormatOf } from "../../sql/hive";
import { isPurgeKey, orderedColumns } from "../../sql/stored-table";

/** The comment of a column that a SerDe describes itself, in place of what was declared. */
const FROM_SERDE = "from deserializer";

/** It makes every column a string. Its columns lose that comment once they are altered. */
const STRINGS_ONLY = "org.apache.hadoop.hive.serde2.OpenCSVSerde";

/** The types that DLI's manual says it stores in place of others. */
const STORED_TYPES = new Map([
  ["CHAR", "STRING"],
  ["VARCHAR", "STRING"],
  ["FLOAT", "DOUBLE"],
]);

/** Avro has no small integers. */
const AVRO_TYPES = new Map([...STORED_TYPES, ["TINYINT", "INT"], ["SMALLINT", "INT"]]);

type StoredParts = Pick<SparkDefinition, "columns" | "partitionedBy" | "storedAs" | "rowFormat" | "properties">;

/** The parts of `live` that only a table with rows has, in the declaration's words wherever they say the same. */
export function observeStored(
  declared: SparkDefinition,
  live: SparkDefinition,
  isDocumented: (property: string) => boolean,
): StoredParts {
  const fold = (names: readonly string[] = []): string => names.join().toLowerCase();
  const properties = [...(live.properties ?? [])].flatMap(([key, value]): [string, string][] => {
    const own = declared.properties?.get(key);
    if (own === undefined && !isDocumented(key) && !isPurgeKey(key)) return [];
    return [[key, isMasked(value) ? (own ?? value) : value]];
  });
  return {
    columns: observeColumns(declared, live),
    partitionedBy:
      fold(live.partitionedBy) === fold(declared.partitionedBy) ? declared.partitionedBy : live.partitionedBy,
    storedAs: live.storedAs,
    rowFormat: observeRowFormat(declared.rowFormat, live),
    properties: new Map(properties),
  };
}

function observeColumns(declared: SparkDefinition, live: SparkDefinition): PhysicalColumn[] {
  const byName = new Map(declared.columns.map((column) => [column.name.toLowerCase(), column]));
  const found = live.columns.map((column) => {
    const own = byName.get(column.name.toLowerCase());
    if (!own || column.comment === FROM_SERDE) return own ?? column;
    const isFlattened = live.rowFormat?.serde === STRINGS_ONLY && renderType("spark", column.type) === "STRING";
    const isSame =
      isFlattened || isStoredAs(own.type, column.type, live.storedAs === "avro" ? AVRO_TYPES : STORED_TYPES);
    const type = isSame ? own.type : column.type;
    return { name: own.name, type, ...(column.comment && { comment: column.comment }) };
  });
  // The program may list its partition columns anywhere.
  const order = orderedColumns(declared).map(({ name }) => name);
  if (order.length !== found.length || found.some(({ name }, index) => name !== order[index])) return found;
  const places = new Map(declared.columns.map(({ name }, index) => [name, index]));
  return found.toSorted((a, b) => (places.get(a.name) ?? 0) - (places.get(b.name) ?? 0));
}

/** Whether the catalog may show a declared type as `found`. It also forgets `NOT NULL`, and may lose a struct's case and comments. */
function isStoredAs(own: DataType, found: DataType, stored: ReadonlyMap<string, string>): boolean {
  switch (own.kind) {
    case "scalar":
      if (found.kind !== "scalar") return false;
      return own.name === found.name
        ? own.parameters.join() === found.parameters.join()
        : stored.get(own.name) === found.name;
    case "map":
      return (
        found.kind === "map" && isStoredAs(own.key, found.key, stored) && isStoredAs(own.value, found.value, stored)
      );
    case "row":
      return (
        found.kind === "row" &&
        found.fields.length === own.fields.length &&
        own.fields.every(({ name, type }, index) => {
          const field = found.fields[index];
          return field?.name.toLowerCase() === name.toLowerCase() && isStoredAs(type, field.type, stored);
        })
      );
    default:
      return "element" in own && "element" in found && isStoredAs(own.element, found.element, stored);
  }
}

function observeRowFormat(
  declared: RowFormat | undefined,
  { storedAs, rowFormat }: SparkDefinition,
): RowFormat | undefined {
  if (storedAs === undefined) return undefined;
  const own = declared?.properties ?? new Map<string, string>();
  // Spark drops NULL DEFINED AS without a word.
  const dropped = [...own].filter(([key]) => key === DELIMITERS.nullDefinedAs.key);
  const kept = [...(rowFormat?.properties ?? [])]
    .filter(([key]) => own.has(key) || isDelimiterKey(key) || isPurgeKey(key))
    .map(([key, value]): [string, string] => [key, isMasked(value) ? (own.get(key) ?? value) : value]);
  return rowFormatOf(storedAs, rowFormat?.serde, new Map([...dropped, ...kept]));
}
