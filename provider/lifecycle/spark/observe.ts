import type { Field, ValueField } from "../../arguments/field";
import { sparkConnectors } from "../../connectors/catalogue";
import { optionFields } from "../../connectors/connector";
import { isMasked, isSecretKey } from "../../secrets/recognise";
import {
  differences,
  foldKey,
  renderType,
  type DataType,
  type Difference,
  type PhysicalColumn,
  type ShownTable,
  type SparkDefinition,
} from "../../sql";
import { observeStored } from "./observe-stored";

const fold = (key: string): string => foldKey("spark", key);

export function optionOf(definition: SparkDefinition, key: string): string | undefined {
  return (
    definition.options.get(key) ?? [...definition.options].find(([candidate]) => fold(candidate) === fold(key))?.[1]
  );
}

function valueFields(field: Field): ValueField[] {
  if (field.kind === "object") return Object.values(field.shape.fields).flatMap(valueFields);
  return field.kind === "value" ? [field] : [];
}

/** The keys that are documented for a definition's data source, whichever class declares it. */
function documented(definition: SparkDefinition, fieldsOf = optionFields): Map<string, ValueField> {
  const fields = sparkConnectors
    .filter((connector) => connector.recognises(definition, undefined))
    .flatMap((connector) => Object.values(fieldsOf(connector)).flatMap(valueFields));
  return new Map(fields.flatMap((field) => (typeof field.key === "string" ? [[fold(field.key), field]] : [])));
}

/** Like `differences`, but two ways to write one value are the same. */
export function tableDifferences(a: SparkDefinition, b: SparkDefinition): Difference[] {
  return differences(a, b).filter((difference) => {
    if (difference.part !== "option") return true;
    const field = documented(a).get(fold(difference.key));
    const [first, second] = [optionOf(a, difference.key), optionOf(b, difference.key)];
    if (first === undefined || second === undefined) {
      // A switch that is off by default may be left out. Other defaults differ between DLI's manual and Spark.
      return !(a.storage && field?.default === "false" && isDefault(field, first ?? second ?? ""));
    }
    const value = field?.value;
    return !value?.normalize || value.normalize(first) !== value.normalize(second);
  });
}

/** The declared keys whose values DLI masks, or leaves out because they are secret. */
export function unreadableKeys(declared: SparkDefinition, live: SparkDefinition): string[] {
  return [...declared.options.keys()].filter((key) => {
    const value = optionOf(live, key);
    return value === undefined ? isSecretKey(key) : isMasked(value);
  });
}

/** What is in DLI, as far as it concerns a declaration: an unreadable value is taken on trust, and the server's additions are left out. */
export function observe(declared: SparkDefinition, live: SparkDefinition): SparkDefinition {
  const unreadable = unreadableKeys(declared, live);
  const changed = new Set(
    tableDifferences(declared, live).flatMap((difference) =>
      difference.part === "option" ? [fold(difference.key)] : [],
    ),
  );
  const kept = [...declared.options].flatMap(([key, value]): [string, string][] => {
    const found = unreadable.includes(key) || !changed.has(fold(key)) ? value : optionOf(live, key);
    return found === undefined ? [] : [[key, found]];
  });

  // DLI may write out the defaults of a table that holds rows.
  const added = [...live.options].filter(([key, value]) => {
    const field = optionOf(declared, key) === undefined ? documented(declared).get(fold(key)) : undefined;
    return field && !(declared.storage && isDefault(field, value));
  });
  const common = { provider: live.provider, options: new Map([...kept, ...added]), comment: live.comment };
  if (!live.storage) {
    const columns = declared.columns.length > 0 ? live.columns.map((column) => asDeclared(declared, column)) : [];
    return { ...declared, ...common, columns };
  }
  const known = documented(live, ({ propertyFields = {} }) => propertyFields);
  return {
    ...declared,
    ...common,
    ...observeStored(declared, live, (key) => known.has(fold(key))),
  };
}

/** For an update, in which a table may already have a part of what is wanted. */
export function observeBetween(old: SparkDefinition, wanted: SparkDefinition, live: SparkDefinition): SparkDefinition {
  // An interrupted run may have changed where the table keeps its rows.
  if (live.storage !== old.storage) return observe(wanted, live);
  if (!live.storage) return observe(old, live);
  const names = new Set(old.columns.map(({ name }) => name.toLowerCase()));
  const columns = [...old.columns, ...wanted.columns.filter(({ name }) => !names.has(name.toLowerCase()))];
  const has = ([key]: readonly [string, string]): boolean => !isMasked(live.properties?.get(key) ?? "");
  const properties = new Map([...[...(wanted.properties ?? [])].filter(has), ...(old.properties ?? [])]);
  return observe({ ...old, columns, properties }, live);
}

function isDefault(field: ValueField, value: string): boolean {
  const stated = field.default;
  const normalize = (text: string): string => field.value.normalize?.(text) ?? text;
  return stated !== undefined && [value, JSON.stringify(value)].some((each) => normalize(each) === normalize(stated));
}

/** Spark forgets `NOT NULL` on a data source's columns. */
function asDeclared(declared: SparkDefinition, column: PhysicalColumn): PhysicalColumn {
  const type = declared.columns.find(({ name }) => name === column.name)?.type;
  const nullable = (each: DataType): string => renderType("spark", each).replaceAll(" NOT NULL", "");
  return type && nullable(type) === nullable(column.type) ? { ...column, type } : column;
}

export function matches(declared: SparkDefinition, found: ShownTable | undefined): boolean {
  return (
    found?.definition !== undefined &&
    found.definition.storage === declared.storage &&
    tableDifferences(declared, observe(declared, found.definition)).length === 0
  );
}
