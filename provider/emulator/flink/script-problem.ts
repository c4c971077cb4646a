import { parse, splitScript, SqlError, UnsupportedSql, type ScriptDialect } from "../../sql";
import { attempt } from "../../sql/sql-error";

/** Why a script cannot start, as far as its syntax tells. Queries, and tables that the parser does not model, pass. */
export function scriptProblem(dialect: ScriptDialect, script: string): string | undefined {
  try {
    const statements = splitScript(dialect, script);
    if (statements.length === 0) return "The job's script is empty.";
    for (const statement of statements) {
      const table = /^CREATE\b/i.test(statement.text) && attempt(() => parse(dialect, statement));
      if (table instanceof SqlError && !(table instanceof UnsupportedSql)) throw table;
    }
    return undefined;
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return `SQL parse failed at line ${error.line}, column ${error.column}: ${error.message}.`;
  }
}
