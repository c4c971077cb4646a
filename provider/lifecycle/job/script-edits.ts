/** Which arguments make two scripts differ, and whether they change the job's logic. */
import { fieldAt, type ValueField } from "../../arguments/field";
import { textOf } from "../../arguments/placeholder";
import { own, type Path } from "../../arguments/tree";
import type { Table } from "../../connectors/table";
import { isLoginKey, withoutLogin } from "../../secrets/logins";
import { decomposeScript, differences, foldKey, sameStatements, type ScriptDefinition } from "../../sql";
import type { DeclaredJob } from "./declared";
import { compareScripts } from "./script";
import { logicOf } from "./sql-logic";

export interface ChangedArgument {
  /** Such as `tables.prices.url`. */
  readonly path: Path;
  /** The job then computes something else, or divides its work in another way, so its state no longer fits. */
  readonly isLogic: boolean;
  /** The state no longer fits, but the job would write the same rows, so one that has finished does not run again. */
  readonly keepsResults?: true;
}

/** A table of `tables` has a declaration. One that `sql` creates has only its definition. */
type AnyTable = Pick<Table<ScriptDefinition>, "definition"> & Partial<Table<ScriptDefinition>>;

export function scriptEdits(before: DeclaredJob, after: DeclaredJob): ChangedArgument[] {
  const { dialect } = after;
  if (before.script === after.script) return [];
  const [old, next] = [partsOf(before), partsOf(after)];

  const edits = [...new Set([...old.tables.keys(), ...next.tables.keys()])].flatMap((name) => {
    const [from, to] = [old.tables.get(name), next.tables.get(name)];
    const found = from && to ? tableEdits(from, to) : [{ path: [], isLogic: true }];
    // All of `sql` may be secret, so nothing inside it is named.
    const isListed = own(after.tables, name) ?? (to ? undefined : own(before.tables, name));
    return found.map(({ path, isLogic }) => ({ path: isListed ? ["tables", name, ...path] : ["sql"], isLogic }));
  });
  if (!sameStatements(dialect, old.sql, next.sql)) {
    const isLogic = logicOf(dialect, old.sql) !== logicOf(dialect, next.sql);
    edits.push({ path: ["sql"], isLogic });
  }
  // Where `sql` is involved, its tables may only have moved, which takes the whole scripts to tell.
  if (edits.length > 0 && edits.every(({ path }) => path[0] === "tables")) return edits;
  if (compareScripts(dialect, before.script, after.script) !== "different") return [];
  // The same parts in another order, such as a table that now comes before a USE.
  return edits.length > 0 ? edits : [{ path: ["sql"], isLogic: true }];
}

function partsOf({ dialect, args, tables }: DeclaredJob): { tables: Map<string, AnyTable>; sql: string } {
  const inline = decomposeScript(dialect, textOf(args.sql) ?? "");
  const inlineTables = inline.tables.map((definition): [string, AnyTable] => [definition.name, { definition }]);
  return { tables: new Map([...inlineTables, ...Object.entries(tables)]), sql: inline.sql };
}

function tableEdits(before: AnyTable, after: AnyTable): ChangedArgument[] {
  return differences(before.definition, after.definition).map((difference) => {
    const { part } = difference;
    if (part === "option") return optionEdit(difference.key, before, after);
    const isArgument = after.connector !== undefined && own(after.connector.fields, part) !== undefined;
    const logical = differences(withoutComments(before.definition), withoutComments(after.definition));
    return { path: isArgument ? [part] : [], isLogic: logical.some((each) => each.part === part) };
  });
}

function withoutComments(definition: ScriptDefinition): ScriptDefinition {
  const columns = definition.columns.map((column) => ({ ...column, comment: undefined }));
  return { ...definition, columns, comment: undefined } as ScriptDefinition;
}

function optionEdit(key: string, before: AnyTable, after: AnyTable): ChangedArgument {
  const [old, next] = [optionIn(before, key), optionIn(after, key)];
  const isDeclared = [old.field, next.field].some((field) => {
    const keepsState = field?.secret ?? field?.keepsState;
    return keepsState === true || keepsState?.(key, old.value, next.value);
  });
  // A default that is spelt out changes nothing either.
  const fallback = (next.field ?? old.field)?.default?.replace(/^"(.*)"$/, "$1");
  const [from, to] = [old, next].map(({ value = fallback }) => value && withoutLogin(key, value));
  return { path: next.path ?? old.path ?? [], isLogic: !isDeclared && !isLoginKey(key) && from !== to };
}

function optionIn(table: AnyTable, key: string): { value?: string; path?: Path; field?: ValueField } {
  const { dialect, options } = table.definition;
  const isKey = (candidate: string): boolean => foldKey(dialect, candidate) === foldKey(dialect, key);
  const value = [...options].find(([candidate]) => isKey(candidate))?.[1];
  const path = table.entries?.find((entry) => isKey(entry.key))?.path;
  const field = path && table.connector && fieldAt(table.connector.fields, path);
  return { value, path, field: field?.kind === "value" ? field : undefined };
}
