/** Which job can resume from a savepoint. Flink looks at the steps of a job's plan, and not at the options of its tables. */
import { createHash } from "node:crypto";
import { valueAt } from "../../arguments/tree";
import { decomposeScript, render, scanScript, type ScriptDialect } from "../../sql";
import { Lexer } from "../../sql/lexer";
import type { JobRecord } from "../state/state";
import { dialectOf, type Fields } from "./job-fields";

export function savepointOf(fields: Fields): string {
  const dialect = dialectOf(fields);
  const statements = Array.from(scanScript(dialect, fields.sql_body), ({ text, error }) =>
    error ? text : planOf(dialect, text),
  );
  return digestOf([statements.filter((plan) => !/^SET /i.test(plan)).sort(), parallelismOf(fields)]);
}

function parallelismOf({ resource_config_version, resource_config, parallel_number }: Fields): unknown {
  return resource_config_version === "v2" ? (valueAt(resource_config, ["parallel_number"]) ?? 1) : parallel_number;
}

export function fitsSavepoint({ fields, savepoint }: JobRecord): boolean {
  if (savepoint === undefined) return false;
  return savepoint === savepointOf(fields) || savepoint === digestOf([fields.sql_body, fields.parallel_number]);
}

/** A statement's tokens, without comments, hints and options. A table is spelt in one way, however it was written. */
function planOf(dialect: ScriptDialect, statement: string): string {
  const [table] = decomposeScript(dialect, statement).tables;
  const tokens = [...new Lexer(dialect, table ? render(table) : statement)]
    .filter(({ kind }) => kind !== "comment" && kind !== "hint")
    .map(({ kind, text }) => (kind === "string" ? `'${digestOf(text)}'` : text));
  return tokens.join(" ").replace(/ (WITH|SET) \( [^)]*\)| COMMENT '\w+'/gi, "");
}

function digestOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex");
}
