import { hasVariable } from "../../arguments/values";
import { parse, scanScript, SqlError, UnsupportedSql, type ScannedStatement } from "../../sql";
import { Lexer } from "../../sql/lexer";
import { unquoteName } from "../../sql/quoting";
import { attempt } from "../../sql/sql-error";
import { effectOf } from "../../sql/statement-effect";
import type { Language } from "../language";
import { readExpression } from "./expressions";
import { Parser } from "./parser";
import { readQuery } from "./queries";
import { readStatement } from "./statements";
import type { Expression, Query, Statement, Unread } from "./tree";

export interface ParsedStatement {
  readonly at: number;
  readonly statement: Statement;
  readonly error?: SqlError;
}

class ScriptParser extends Parser {
  expression(): Expression {
    return this.nested(() => readExpression(this));
  }

  query(first?: Query): Query {
    return this.nested(() => readQuery(this, first));
  }
}

/**
 * Each statement of a script. One that has a mistake is `unread`, and does not keep the others from being read.
 *
 * @throws TooDeep
 */
export function* parseScript(language: Language, script: string): Generator<ParsedStatement> {
  const parser = new ScriptParser(language, script);
  let isHiveDialect = false;
  for (const scanned of scanScript(language.dialect, script)) {
    const isSetting = /^(?:RE)?SET\b/i.test(scanned.text);
    const changes = isSetting ? effectOf(language.dialect, scanned).changes : undefined;
    if (changes) isHiveDialect = changes === "toHiveDialect";
    const isReadable = !isHiveDialect || isSetting || /^USE\b/i.test(scanned.text);
    const read = isReadable ? (scanned.error ?? attempt(() => readScanned(parser, scanned))) : undefined;
    if (read && !(read instanceof SqlError)) {
      yield { at: scanned.start, statement: read };
    } else {
      const statement = unread(language, scanned);
      // What a variable stands for may well put the statement right.
      yield { at: scanned.start, statement, error: statement.hasVariable ? undefined : read };
    }
  }
}

/** One expression, such as that of a computed column. */
export function parseExpression(language: Language, text: string): Expression {
  const parser = new ScriptParser(language, text);
  const expression = parser.expression();
  if (parser.peek().kind !== "end") parser.fail("an operator or the end of the expression");
  return expression;
}

function readScanned(parser: Parser, scanned: ScannedStatement): Statement | undefined {
  if (parser.dialect === "stream" && /^CREATE\b/i.test(scanned.text)) {
    const definition = attempt(() => parse("stream", scanned));
    if (!(definition instanceof SqlError)) return { kind: "createStream", at: scanned.start, definition };
    if (!(definition instanceof UnsupportedSql)) throw definition;
  }
  parser.rewind(scanned);
  return readStatement(parser);
}

function unread({ dialect }: Language, scanned: ScannedStatement): Unread {
  const words: string[] = [];
  let outsideStrings = "";
  attempt(() => {
    for (const { kind, text } of new Lexer(dialect, scanned)) {
      if (kind === "word" || kind === "name") words.push(kind === "name" ? unquoteName(text) : text);
      if (kind !== "string" && kind !== "comment")
        outsideStrings += kind === "hint" ? text.replace(/'[^']*'/g, "") : text;
    }
  });
  const isQuery = /^(?:INSERT|UPSERT|SELECT|WITH|EXECUTE|EXPLAIN)\b/i.test(scanned.text);
  const mayDefine = !isQuery || words.some((word) => word.toUpperCase() === "CREATE");
  return { kind: "unread", words, mayDefine, hasVariable: hasVariable(outsideStrings) };
}
