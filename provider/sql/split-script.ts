import { isKeyword } from "./cursor";
import type { Dialect } from "./definition";
import { Lexer, type Token } from "./lexer";
import type { Excerpt, Source } from "./position";
import { attempt, SqlError } from "./sql-error";

/** From a statement's first token to its last, without the semicolon. */
export interface Statement extends Excerpt {
  readonly end: number;
}

export interface ScannedStatement extends Statement {
  /** The offset just past the semicolon, if there is one. */
  readonly terminatedAt?: number;
  /** A quote or comment that is never closed. The statement then runs to the end of the script. */
  readonly error?: SqlError;
}

/** The script's non-empty statements. Throws on a quote or comment that is never closed. */
export function splitScript(dialect: Dialect, script: string): Statement[] {
  return Array.from(scanScript(dialect, script), ({ text, start, end, line, column, error }) => {
    if (error) throw error;
    return { text, start, end, line, column };
  });
}

/**
 * Like `splitScript`, but one statement at a time, and it never throws. A lost quote is noticed only at the script's
 * last quote, so parsing the statements in order finds the mistake sooner than `error` does. Given an excerpt, its
 * positions are those of the whole file.
 */
export function* scanScript(dialect: Dialect, source: Source): Generator<ScannedStatement> {
  const lexer = new Lexer(dialect, source);
  const { text: script, start: origin } = typeof source === "string" ? { text: source, start: 0 } : source;
  const statement = (start: number, end: number): Statement => {
    const { line, column } = lexer.locator.locate(start);
    return { text: script.slice(start, end), start: origin + start, end: origin + end, line, column };
  };
  for (;;) {
    const extent: Extent = { end: 0 };
    const closer = attempt(() => readStatement(lexer, extent));
    if (closer instanceof SqlError) {
      yield { ...statement(extent.start ?? lexer.offset, script.length), error: closer };
      return;
    }
    const isLast = closer.kind === "end";
    if (extent.start !== undefined) {
      yield { ...statement(extent.start, extent.end), ...(!isLast && { terminatedAt: origin + closer.end }) };
    }
    if (isLast) return;
  }
}

interface Extent {
  start?: number;
  end: number;
}

/** Stretches `extent` over one statement, and returns the token that closes it. */
function readStatement(lexer: Lexer, extent: Extent): Token {
  let isInSet = false;
  let previous: Token | undefined;
  let beforePrevious: Token | undefined;
  for (;;) {
    const token = lexer.next();
    // A hint may be the last thing in a statement, and is then part of it.
    if (token.kind === "hint" && extent.start !== undefined) extent.end = token.end;
    if (token.kind === "comment" || token.kind === "hint") continue;
    if (token.kind === "end" || (token.text === ";" && !isInSet)) return token;
    // Flink's `EXECUTE STATEMENT SET BEGIN ...; ...; END` is one statement.
    if (isKeyword(token, "BEGIN") && isKeyword(previous, "SET") && isKeyword(beforePrevious, "STATEMENT"))
      isInSet = true;
    else if (isInSet && isKeyword(token, "END") && (isKeyword(previous, ";") || isKeyword(previous, "BEGIN")))
      isInSet = false;
    extent.start ??= token.start;
    extent.end = token.end;
    beforePrevious = previous;
    previous = token;
  }
}
