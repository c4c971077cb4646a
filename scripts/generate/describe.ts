import {
  keysOf,
  object,
  versionsOf,
  type Declaration,
  type Field,
  type Fields,
  type Format,
  type Key,
  type NamedShape,
  type Shape,
} from "../../provider/arguments/field";
import { enumerate } from "../../provider/arguments/wording";
import { allConnectors } from "../../provider/connectors/catalogue";
import { KINDS } from "../../provider/kinds";

export const NAMESPACES = ["spark", "flink", "stream"] as const;

/** The classes that are no connector's: those of a namespace, or else those that stand directly after `dli.`. */
export function nonTables(namespace = ""): Declaration[] {
  return KINDS.map(({ declaration }) => declaration).filter((each) => namespaceOf(each) === namespace);
}

export function namespaceOf({ kind }: Declaration): string {
  return kind.split(".").at(-2) ?? "";
}

/** Whether a preview shows the SQL of a class that is no connector's. */
export function showsSql(declaration: Declaration): boolean {
  return KINDS.some((kind) => kind.declaration === declaration && kind.plan.sql !== undefined);
}

export function className({ kind }: Declaration): string {
  return kind.slice(kind.indexOf(".") + 1);
}

/** `HBaseTable` is in `hbase-table`. */
export function fileName(declaration: Declaration): string {
  return className(declaration)
    .replace(/([a-z])([A-Z])/g, "$1-$2")
    .toLowerCase();
}

export function classesOf(namespace: string): readonly Declaration[] {
  return allConnectors()
    .filter(({ dialect }) => dialect === namespace)
    .toSorted((a, b) => a.kind.localeCompare(b.kind, "en"));
}

/** The Flink versions that have a class, where that is not all of them. */
export function versionsOfClass(declaration: Declaration): string[] | undefined {
  const key = allConnectors().find(({ kind }) => kind === declaration.kind)?.selector?.key;
  return typeof key === "object" ? Object.keys(key).sort() : undefined;
}

/** The fields that a class does not share with its family. */
export function ownFields({ fields, common }: Declaration): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([name, field]) => common?.fields[name] !== field));
}

export function isNamed(shape: Shape): shape is NamedShape {
  return "typeName" in shape;
}

export function isFormat(shape: Shape): shape is Format {
  return "versions" in shape;
}

/** The Flink versions that have a named shape, where that is not all of them. */
export function versionsOfShape(shape: NamedShape): readonly string[] | undefined {
  return isFormat(shape) ? shape.versions : versionsOf(object(shape.doc, shape));
}

/** The shapes with a name of their own that some fields use, each once. */
export function namedShapes(all: readonly Fields[]): NamedShape[] {
  const inField = (field: Field): NamedShape[] => {
    switch (field.kind) {
      case "value":
        return [];
      case "object":
        return [...(isNamed(field.shape) ? [field.shape] : []), ...namedShapes([field.shape.fields])];
      case "array":
      case "map":
        return inField(field.item);
      case "format":
        return [...field.formats];
    }
  };
  return [...new Set(all.flatMap((fields) => Object.values(fields).flatMap(inField)))];
}

/** Whether a program has to pass it. A setting may stand in for it, and a version may lack it. */
export function isMandatory(field: Field, classVersions: readonly string[] | undefined): boolean {
  return field.required === true && field.setting === undefined && limitedTo(field, classVersions) === undefined;
}

/** The versions that have a field, unless those are all that have its class. */
export function limitedTo(field: Field, classVersions: readonly string[] | undefined): string[] | undefined {
  const versions = versionsOf(field);
  return versions && !classVersions?.every((version) => versions.includes(version)) ? versions : undefined;
}

export function defaultOf(field: Field): string | undefined {
  const literal =
    field.default !== undefined &&
    /^("[^]*"|-?[\d.]+|true|false)$/.test(field.default) &&
    !field.default.includes(", or ");
  const stated = literal ? `\`${field.default ?? ""}\`` : field.default;
  if (field.setting === undefined) return stated;
  return `the setting \`dli:${field.setting}\`${stated === undefined ? "" : `, or else ${stated}`}`;
}

/** DLI's key for a field that has just one, with the older names that it had. */
export function keyOf(field: Field): string | undefined {
  const [key, ...more] = field.kind === "object" ? [] : keysOf(field);
  return key === undefined || key === "*" || more.length > 0 ? undefined : describeKey(key);
}

function describeKey(key: Key): string {
  if (typeof key === "string") return `\`${key}\``;
  const versions = Object.keys(key).sort().reverse();
  const [newest, ...older] = [...new Set(versions.map((version) => key[version]))];
  const former = older.map(
    (name) => `\`${name ?? ""}\` in ${enumerate(versions.filter((version) => key[version] === name).reverse())}`,
  );
  return `\`${newest ?? ""}\`${former.length > 0 ? ` (${former.join("; ")})` : ""}`;
}

export function isSecret(field: Field): boolean {
  return field.kind === "value" && field.secret === true;
}

export function stateNote(field: Field): string | false {
  return field.kind === "value" && field.keepsState === true && "A job can keep its state when this changes.";
}
