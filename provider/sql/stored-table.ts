/** What follows from the definition of a table that holds rows: an OBS table, or a managed one. */
import type { DataType, Options, PhysicalColumn, SparkDefinition } from "./definition";

/** The option that holds an OBS table's folder, also where the SQL says `LOCATION`. */
export const PATH = "path";

/** The option, and the property, with which a DROP also deletes an OBS table's files. */
export const DELEGATED = "dataDelegated";
export const PURGE = "external.table.purge";

/** Spark puts the partition columns after the others, in the order of `PARTITIONED BY`. */
export function splitColumns({ columns, partitionedBy = [] }: SparkDefinition): {
  data: PhysicalColumn[];
  partitions: PhysicalColumn[];
} {
  const byName = new Map(columns.map((column) => [column.name.toLowerCase(), column]));
  const partitions = new Set(partitionedBy.flatMap((name) => byName.get(name.toLowerCase()) ?? []));
  return { data: columns.filter((column) => !partitions.has(column)), partitions: [...partitions] };
}

export function orderedColumns(table: SparkDefinition): readonly PhysicalColumn[] {
  return table.partitionedBy ? Object.values(splitColumns(table)).flat() : table.columns;
}

/** Spark forgets `NOT NULL` in a CREATE. An ALTER refuses it on a column, and keeps it unseen in a struct. */
export function nullable(given: DataType): DataType {
  const type = { ...given, notNull: undefined };
  if (type.kind === "row")
    return { ...type, fields: type.fields.map((each) => ({ ...each, type: nullable(each.type) })) };
  if (type.kind === "map") return { ...type, key: nullable(type.key), value: nullable(type.value) };
  return "element" in type ? { ...type, element: nullable(type.element) } : type;
}

export function isPurgeKey(key: string): boolean {
  return [DELEGATED, PURGE].some((each) => each.toLowerCase() === key.toLowerCase());
}

/** The key that makes a DROP delete an OBS table's files. Any value but `false` counts, since a doubt could cost rows. */
export function purgeKeyOf({ options, properties, rowFormat }: SparkDefinition): string | undefined {
  const pairs = [options, properties, rowFormat?.properties].flatMap((each?: Options) => [...(each ?? [])]);
  return pairs.find(([key, value]) => isPurgeKey(key) && value.toLowerCase() !== "false")?.[0];
}

/** Whether dropping the table deletes its rows. */
export function ownsRows(table: SparkDefinition): boolean {
  return table.storage === "managed" || (table.storage === "obs" && purgeKeyOf(table) !== undefined);
}

/** A folder as the catalog prints it: without doubled slashes, `.` and `..`, and without a slash at its end. */
export function usualPath(path: string): string {
  const [scheme = "", ...steps] = path.split("/");
  if (steps[0] !== "") return path;
  const kept: string[] = [];
  for (const step of steps) {
    if (step === ".." && kept.length > 1) kept.pop();
    else if (step !== "" && step !== ".") kept.push(step);
  }
  return `${scheme.toLowerCase()}//${kept.join("/")}`;
}

const SERVERS_OWN = new RegExp(
  `^(?:${[
    String.raw`hive\.serialization\.extend\.nesting\.levels|ddlUpdateTime|(?:spark\.sql|pulumi)\..*`,
    String.raw`transient_lastDdlTime|last_modified_\w+|bucketing_version`,
    String.raw`COLUMN_STATS_ACCURATE|STATS_GENERATED\w*|num(?:Files\w*|Rows|Partitions)|(?:rawData|total)Size`,
  ].join("|")})$`,
);

/** Whether DLI, Spark, Hive or this provider puts a property on a table itself. */
export function isServersProperty(key: string): boolean {
  return SERVERS_OWN.test(key);
}
