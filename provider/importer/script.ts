import {
  parse,
  scanScript,
  SqlError,
  UnsupportedSql,
  type Definition,
  type Dialect,
  type ScannedStatement,
  type Statement,
} from "../sql";
import { Cursor } from "../sql/cursor";
import { newerStatement } from "../sql/newer-statements";
import { checkOtherStatement } from "../sql/other-statements";
import { beginsStoredTable } from "../sql/parse-spark";
import { attempt } from "../sql/sql-error";
import { couldBeSparkDatabase, dialectOf } from "./dialect";
import { ImportError } from "./import-error";

/** A file's text or a job's, statement by statement. */
export interface Script {
  /** How messages name it. */
  readonly label: string;
  readonly text: string;
  readonly statements: readonly ReadStatement[];
}

export interface ReadStatement extends ScannedStatement {
  readonly dialect: Dialect;
  /** The offset at which the statement before it ended. */
  readonly after: number;
  /** A table, or what the statement is instead, such as `a view`. */
  readonly content: Definition | string;
  /** It is a DROP that does nothing in a new job. */
  readonly isIdle?: boolean;
}

export const FAULTY_QUERY = "a query with a syntax error";

export function placeOf({ label }: Pick<Script, "label">, { line }: Statement): string {
  return `${label}:${line}`;
}

export function syntaxError(label: string, { line, column, message, fullStop }: SqlError): ImportError {
  return new ImportError(`${label}:${line}:${column}: ${message}${fullStop}`);
}

/** Reads each statement in the dialect that it shows, or else in that of its neighbours. Throws at a mistake in a table. */
export function parseFile(label: string, text: string, fallback: Dialect): Script {
  const statements: ReadStatement[] = [];
  let dialect = firstDialect(text) ?? fallback;
  let scan = scanScript(dialect, text);
  let switchedAt: number | undefined;
  for (let next = scan.next(); !next.done; next = scan.next()) {
    const statement = next.value;
    const shown = statement.start === switchedAt ? dialect : (dialectOf(text, statement) ?? dialect);
    if (shown !== dialect) {
      [dialect, switchedAt] = [shown, statement.start];
      if (dialect === "spark") claimForSpark(text, statements);
      scan = scanScript(dialect, { ...statement, text: text.slice(statement.start) });
      continue;
    }
    const content = contentOf(dialect, statement);
    if (content instanceof SqlError && !staysInJob(dialect, statement)) throw syntaxError(label, content);
    const what = content instanceof SqlError ? FAULTY_QUERY : content;
    statements.push({ ...statement, dialect, after: endOf(statements.at(-1)), content: what });
  }
  return { label, text, statements };
}

/** Whether a statement gives an engine work to do. A misspelt INSERT is known by the word after it. */
export function isQuery({ text }: Statement): boolean {
  return /^(?:INSERT|UPSERT|SELECT|WITH|EXECUTE|(?!MERGE\b)\w+\s+INTO|\([\s(]*SELECT)\b/i.test(text);
}

/** A query with a mistake goes into its job as it is, unless the mistake may have swallowed a table. */
function staysInJob(dialect: Dialect, statement: ScannedStatement): boolean {
  const view = /^CREATE\s+(?:TEMPORARY\s+)?VIEW\b/i.exec(statement.text)?.[0];
  const isNewer = dialect === "flink" && newerStatement(statement) !== undefined;
  const hidesNothing = !statement.error && !/\bCREATE\b/i.test(statement.text.slice(isNewer ? 1 : view?.length));
  return dialect !== "spark" && hidesNothing && (view !== undefined || isNewer || isQuery(statement));
}

/** The `CREATE DATABASE` and `USE` just ahead of a Spark table are for that table, whatever came before them. */
function claimForSpark(text: string, statements: ReadStatement[]): void {
  const decided = statements.findLastIndex((statement) => dialectOf(text, statement) !== undefined);
  // After USE CATALOG they are plainly Flink's.
  if (/^USE/i.test(statements[decided]?.text ?? "")) return;
  for (const statement of statements.splice(decided + 1)) {
    statements.push(couldBeSparkDatabase(statement) ? { ...statement, dialect: "spark" } : statement);
  }
}

/** A job in DLI is taken as it is, so what cannot be read is no mistake. */
export function parseJobScript(label: string, text: string, dialect: Dialect): Script {
  const statements: ReadStatement[] = [];
  for (const statement of scanScript(dialect, text)) {
    const read = contentOf(dialect, statement);
    const content = read instanceof SqlError ? `a statement that could not be read (${read.message})` : read;
    statements.push({ ...statement, dialect, after: endOf(statements.at(-1)), content });
  }
  return { label, text, statements };
}

/** The offset just past a statement and its semicolon. */
export function endOf(statement: ScannedStatement | undefined): number {
  return statement?.terminatedAt ?? statement?.end ?? 0;
}

function contentOf(dialect: Dialect, statement: ScannedStatement): Definition | string | SqlError {
  const table = attempt(() => parse(dialect, statement));
  if (table instanceof UnsupportedSql) return statement.error ?? table.what;
  if (!(table instanceof SqlError) || dialect !== "spark" || !beginsStoredTable(new Cursor(dialect, statement)))
    return table;
  // Such a table may be in another engine's dialect, so its mistake stops the import only if it may hide a table.
  const hiding = attempt(() => checkOtherStatement(new Cursor(dialect, statement))) ?? statement.error;
  return hiding instanceof SqlError ? hiding : withMistake("a table", table);
}

/** What a statement is that could not be read. */
export function withMistake(what: string, { line, column, message }: SqlError): string {
  return `${what} with a mistake at line ${line}, column ${column}: ${message.replace(/\?$/, "")}`;
}

/** The dialect of the first statement that gives one away. */
export function firstDialect(text: string): Dialect | undefined {
  for (const reader of text.includes("\\") ? (["flink", "spark"] as const) : (["flink"] as const)) {
    for (const statement of scanScript(reader, text)) {
      const dialect = dialectOf(text, statement);
      if (dialect) return dialect;
    }
  }
  return undefined;
}
