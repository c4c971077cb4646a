import { lastOf, type ColumnDeclaration, type CreateTable, type Path } from "../syntax/tree";
import type { Table, TableColumn } from "./catalog";
import { resolveAll, resolveExpression } from "./expressions";
import type { Resolver } from "./resolver";
import { Scope } from "./scope";

type Inherited = Pick<Table, "columns" | "options" | "primaryKey" | "partitionedBy" | "isOpen" | "isInDoubt">;

const NOTHING: Inherited = { columns: [], options: new Map(), primaryKey: [], partitionedBy: [], isInDoubt: false };

/** The table that a CREATE TABLE makes. `isOpen`: it has further columns, whose names are not known. */
export function defineTable(resolver: Resolver, create: CreateTable, isOpen = false): Table {
  const base = inheritedBy(resolver, create);
  const schema = { columns: mergeColumns(resolver, create, base, isOpen), isOpen: isOpen || base.isOpen };
  resolveAll(resolver, Scope.of(schema), create.watermark);

  const name = lastOf(create.path).text;
  const namesIn = (path: Path | undefined): string[] | undefined =>
    path?.map((column) => {
      if (!schema.isOpen && !schema.columns.some((each) => each.name === column.text))
        resolver.missing("column", column, () => ({
          owner: name,
          candidates: schema.columns.map((each) => each.name),
        }));
      return column.text;
    });
  const primaryKey = namesIn(create.primaryKey) ?? base.primaryKey;
  return {
    kind: "table",
    name,
    isDeclared: false,
    isInDoubt: base.isInDoubt,
    isOpen: schema.isOpen,
    columns: withKey(schema.columns, primaryKey),
    primaryKey,
    partitionedBy: namesIn(create.partitionedBy) ?? base.partitionedBy,
    options: new Map([...base.options, ...create.options]),
  };
}

/** Marks the columns of a primary key, and the computed ones, which may be made of those. */
export function withKey(columns: readonly TableColumn[], key: readonly string[]): TableColumn[] {
  return columns.map((column) => ({
    ...column,
    mayBeUnique: column.kind === "computed" ? key.length > 0 : key.includes(column.name),
  }));
}

/** What `LIKE` brings. Physical columns always come along, and the other parts unless they are excluded. */
function inheritedBy(resolver: Resolver, { like }: CreateTable): Inherited {
  if (!like) return NOTHING;
  const base = resolver.findTable(like.path);
  if (base?.kind !== "table") return { ...NOTHING, isOpen: true, isInDoubt: true };
  const takes = (part: string): boolean => like.parts.get(part) ?? like.parts.get("ALL") ?? true;
  const takesColumn = { physical: true, metadata: takes("METADATA"), computed: takes("GENERATED") };
  return {
    ...base,
    columns: base.columns.filter(({ kind }) => takesColumn[kind]),
    options: takes("OPTIONS") ? base.options : NOTHING.options,
    primaryKey: takes("CONSTRAINTS") ? base.primaryKey : [],
    partitionedBy: takes("PARTITIONS") ? base.partitionedBy : [],
  };
}

function mergeColumns(resolver: Resolver, create: CreateTable, base: Inherited, isOpen: boolean): TableColumn[] {
  const columns = new Map(base.columns.map((column) => [column.name, column]));
  const own = new Set<string>();
  for (const declaration of create.columns) {
    const { text: name, at } = declaration.name;
    // Flink 1.12 takes two columns of one name for one.
    const isRepeated = own.has(name) ? resolver.language.hasSyntaxOf115 : columns.get(name)?.kind === "physical";
    if (isRepeated) resolver.report(at, { kind: "repeated", what: "column", name });
    own.add(name);
    columns.set(name, columnOf(declaration));
  }
  // A computed column cannot use another.
  const inputs = [...columns.values()].filter(({ kind }) => kind !== "computed");
  const scope = Scope.of({ columns: inputs, isOpen: isOpen || base.isOpen });
  for (const declaration of create.columns) {
    const value = declaration.expression && resolveExpression(resolver, scope, declaration.expression);
    if (value && columns.get(declaration.name.text)?.kind === "computed")
      columns.set(declaration.name.text, { ...value, ...columnOf(declaration), type: value.type });
  }
  return [...columns.values()];
}

function columnOf({ name, kind, type, isVirtual }: ColumnDeclaration): TableColumn {
  const isStored = kind !== "computed" && !isVirtual;
  return { name: name.text, kind, isStored, type, ...(kind !== "computed" && { mayBeRow: type === undefined }) };
}
