/** Which part of an edit DLI can make in place. Nothing here touches the network. */
import { isDeepStrictEqual } from "node:util";
import { spark, type Difference, type PhysicalColumn, type SparkDefinition } from "../../sql";
import { DELEGATED, nullable, splitColumns } from "../../sql/stored-table";
import { tableDifferences } from "./observe";

/** One ALTER TABLE. */
export interface Alteration {
  /** What it changes, without any value. */
  readonly what: string;
  readonly sql: string;
  /** The definition once it has run, and those before it. */
  readonly result: SparkDefinition;
}

export interface Change {
  readonly alterations: readonly Alteration[];
  /** The differences that no ALTER removes. A new name is not among them. */
  readonly obstacles: readonly Difference[];
}

type Step = (from: SparkDefinition, to: SparkDefinition, live: SparkDefinition) => Alteration[];

/** `live` is `from` in the catalog's own words, where those are known. */
export function changeBetween(from: SparkDefinition, to: SparkDefinition, live = from): Change {
  const alterations: Alteration[] = [];
  const current = (): SparkDefinition => alterations.at(-1)?.result ?? from;
  for (const step of from.storage && to.storage ? STEPS : []) alterations.push(...step(current(), to, live));
  return { alterations, obstacles: tableDifferences(current(), { ...to, database: from.database, name: from.name }) };
}

const isSameColumn = (a: PhysicalColumn, b: PhysicalColumn | undefined): b is PhysicalColumn =>
  a.name.toLowerCase() === b?.name.toLowerCase() && isDeepStrictEqual(nullable(a.type), nullable(b.type));

/** DLI puts new columns after the others, and before the partition columns. Spark adds none to Avro as a data source. */
const addColumns: Step = (from, to) => {
  if (from.provider === "avro") return [];
  const [old, wanted] = [splitColumns(from).data, splitColumns(to).data];
  const added = wanted.slice(old.length);
  if (added.length === 0 || !old.every((column, index) => isSameColumn(column, wanted[index]))) return [];
  const result = { ...from, columns: [...from.columns, ...added] };
  return [{ what: "new columns", sql: spark.addColumns(from, added), result }];
};

/** Spark cannot change the comment of a partition column. It wants the type repeated exactly as it has stored it. */
const commentColumns: Step = (from, to, live) => {
  const types = new Map(live.columns.map(({ name, type }) => [name.toLowerCase(), type]));
  const wanted = splitColumns(to).data;
  let result = from;
  return splitColumns(from).data.flatMap((column, index) => {
    const other = wanted[index];
    if (!isSameColumn(column, other) || (other.comment ?? "") === (column.comment ?? "")) return [];
    const commented = { ...column, comment: other.comment };
    result = { ...result, columns: result.columns.map((each) => (each === column ? commented : each)) };
    const sql = spark.commentColumn(from, { ...commented, type: types.get(column.name.toLowerCase()) ?? column.type });
    return [{ what: "the comments of columns", sql, result }];
  });
};

/** DLI documents this key only as an option, so nobody knows whether it would honour a change of the property. */
const isAlterable = (key: string): boolean => key.toLowerCase() !== DELEGATED.toLowerCase();

const unsetProperties: Step = (from, to) => {
  const held = [...(from.properties ?? [])];
  const keys = held.map(([key]) => key).filter((key) => isAlterable(key) && !to.properties?.has(key));
  const result = { ...from, properties: new Map(held.filter(([key]) => !keys.includes(key))) };
  return keys.length === 0 ? [] : [{ what: "properties", sql: spark.unsetTableProperties(from, keys), result }];
};

const setProperties: Step = (from, to) => {
  const changed = new Map(
    [...(to.properties ?? [])].filter(([key, value]) => isAlterable(key) && from.properties?.get(key) !== value),
  );
  const result = { ...from, properties: new Map([...(from.properties ?? []), ...changed]) };
  return changed.size === 0 ? [] : [{ what: "properties", sql: spark.setTableProperties(from, changed), result }];
};

/** A property is set before another is removed, so that a paused lifecycle never runs with its old, shorter time. */
const STEPS = [addColumns, commentColumns, setProperties, unsetProperties];
