/** Tables that come as definitions, such as those that a job lists. */
import { SqlError, type Column, type FlinkDefinition, type ScriptDefinition, type StreamDefinition } from "../../sql";
import { OverLimit } from "../limits";
import { parseExpression } from "../syntax/script";
import type { ColumnDeclaration, CreateTable, Expression } from "../syntax/tree";
import type { Table, TableColumn } from "./catalog";
import type { Resolver } from "./resolver";
import { defineTable, withKey } from "./tables";

/** Whether a piece of a definition stands for something that is not known yet. */
export type IsUnknown = (text: string) => boolean;

export function tableOf(resolver: Resolver, definition: ScriptDefinition, isUnknown: IsUnknown): Table {
  const isOpen = definition.columns.length === 0 || definition.columns.some(({ name }) => isUnknown(name));
  if (definition.dialect === "stream") return streamOf(definition, isOpen, isUnknown);
  const { primaryKey = [], partitionedBy = [] } = definition;
  const table = defineTable(resolver, statementOf(resolver, definition, isUnknown), isOpen);
  // A name that is not known yet may be that of any column.
  const possible = (names: readonly string[]): readonly string[] =>
    names.some(isUnknown) ? table.columns.map(({ name }) => name) : names;
  const columns = withKey(table.columns, possible(primaryKey));
  return { ...table, columns, primaryKey, partitionedBy: possible(partitionedBy) };
}

/** The keys are left out, since a definition's own rules have checked them. */
function statementOf(resolver: Resolver, definition: FlinkDefinition, isUnknown: IsUnknown): CreateTable {
  const read = (text: string): Expression => (isUnknown(text) ? { kind: "variable" } : expressionOf(resolver, text));
  const declare = (column: Column): ColumnDeclaration => {
    const name = { text: column.name, at: 0 };
    if ("as" in column) return { name, kind: "computed", expression: read(column.as) };
    const type = knownType(column, isUnknown);
    return "metadata" in column
      ? { name, kind: "metadata", type, isVirtual: column.virtual }
      : { name, kind: "physical", type };
  };
  const byName = new Map(definition.columns.map((column) => [column.name, column]));
  return {
    kind: "createTable",
    path: [{ text: definition.name, at: 0 }],
    isTemporary: false,
    ifNotExists: definition.ifNotExists === true,
    columns: [...byName.values()].filter(({ name }) => !isUnknown(name)).map(declare),
    watermark: definition.watermark ? [read(definition.watermark.as)] : [],
    options: definition.options,
  };
}

function expressionOf(resolver: Resolver, text: string): Expression {
  try {
    return parseExpression(resolver.language, text);
  } catch (error) {
    if (error instanceof SqlError) resolver.report(0, { kind: "syntax", error });
    else if (!(error instanceof OverLimit)) throw error;
    return { kind: "variable" };
  }
}

function knownType(column: Column, isUnknown: IsUnknown): TableColumn["type"] {
  return "as" in column || (column.type.kind === "scalar" && isUnknown(column.type.name)) ? undefined : column.type;
}

function streamOf(definition: StreamDefinition, isOpen: boolean, isUnknown: IsUnknown): Table {
  const { name, role, options, proctime = "proctime" } = definition;
  const columns = definition.columns.map((column): TableColumn => ({
    name: column.name,
    type: knownType(column, isUnknown),
    kind: "physical",
    isStored: true,
  }));
  const hasTime = (role === "source" || role === "temp") && !columns.some((column) => column.name === proctime);
  const time: TableColumn = { name: proctime, kind: "computed", isStored: false, isHidden: true };
  return {
    kind: "table",
    name,
    options,
    streamRole: role,
    columns: hasTime ? [...columns, time] : columns,
    isOpen: isOpen || isUnknown(proctime),
    primaryKey: [],
    partitionedBy: definition.partitionedBy ?? [],
    isDeclared: false,
    isInDoubt: false,
  };
}
