import { parse, type ScriptDialect, splitScript, SqlError, UnsupportedSql } from "../../sql";

/** Why a script cannot start, as far as its syntax tells. Queries, and tables that the parser does not model, pass. */
export function scriptProblem(dialect: ScriptDialect, script: string): string | undefined {
  try {
    const statements = splitScript(dialect, script);
    if (statements.length === 0) return "The job's script is empty.";
    for (const statement of statements) {
      if (/^CREATE\b/i.test(statement.text)) checkCreate(() => parse(dialect, statement));
    }
    return undefined;
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return `SQL parse failed at line ${error.line}, column ${error.column}: ${error.message}.`;
  }
}

function checkCreate(read: () => unknown): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof UnsupportedSql)) throw error;
  }
}
