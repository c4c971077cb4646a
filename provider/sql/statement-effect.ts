import { Cursor, keywordOf, keywordSet } from "./cursor";
import type { ScriptDialect } from "./definition";
import type { ScannedStatement } from "./split-script";

/** What a statement does to the tables that are declared after it. */
export interface Effect {
  /** Tables may depend on it, so they go after it when it opens a script. */
  readonly isSetUp: boolean;
  /** `namespace`: where a table lands. `functions`: what its expressions mean. The rest: how its DDL is read. */
  readonly changes?: "namespace" | "functions" | "toHiveDialect" | "toDefaultDialect";
}

const MODIFIERS = keywordSet("TEMPORARY SYSTEM");
/** Enough for `table.sql-dialect = hive` without quotes. */
const SETTING_TOKENS = 7;

export function effectOf(dialect: ScriptDialect, statement: ScannedStatement): Effect {
  if (statement.error) return { isSetUp: false };
  const effect = readEffect(new Cursor(dialect, statement));
  // Nothing can be put after a statement that has no semicolon, and nothing after it needs the tables.
  return statement.terminatedAt === undefined ? { ...effect, isSetUp: false } : effect;
}

function readEffect(cursor: Cursor): Effect {
  const verb = keywordOf(cursor.next());
  if (verb === "SET" || verb === "RESET") return readSetting(cursor, verb);
  while (MODIFIERS.has(keywordOf(cursor.peek()))) cursor.next();
  const object = keywordOf(cursor.peek());

  if (verb === "USE") return { isSetUp: true, changes: object === "MODULES" ? "functions" : "namespace" };
  if (!["CREATE", "ALTER", "DROP", "LOAD", "UNLOAD", "ADD", "REMOVE"].includes(verb)) return { isSetUp: false };
  const isSetUp = verb === "CREATE" || verb === "LOAD" || verb === "ADD";
  if (["FUNCTION", "MODULE", "JAR"].includes(object)) return { isSetUp, changes: "functions" };
  if (object !== "CATALOG" && object !== "DATABASE") return { isSetUp: false };
  return isSetUp ? { isSetUp } : { isSetUp, changes: "namespace" };
}

function readSetting(cursor: Cursor, verb: "SET" | "RESET"): Effect {
  const tokens = Array.from({ length: SETTING_TOKENS }, () => cursor.next().text);
  const [key, value] = tokens.join("").replace(/['"`]/g, "").toLowerCase().split("=");
  if (key === "table.sql-dialect" || (verb === "RESET" && key === "")) {
    if (verb === "SET" && value === undefined) return { isSetUp: false };
    return { isSetUp: false, changes: verb === "RESET" || value === "default" ? "toDefaultDialect" : "toHiveDialect" };
  }
  return { isSetUp: verb === "SET" };
}
