import { keywordOf, keywordSet } from "./cursor";
import { Lexer, type Token } from "./lexer";
import type { Source } from "./position";
import { unquoteName } from "./quoting";
import { attempt, SqlError } from "./sql-error";

/** The same as the lexer skips. */
const BLANKS = /[\s\u0085\u180e\u200b\u2060]+/y;
/** Spark's `--` comment runs on over a line break that follows a backslash. */
const LINE_COMMENT = /--(?:\\\n|[^\r\n])*/y;

/**
 * The tokens of a query as Spark itself cuts them, comments included. The lexer is more lenient, since it reads what people
 * paste. For Spark `//` begins no comment, and a hint holds tokens between the two of kind `hint` that enclose it.
 */
export function* sparkTokens(source: Source): Generator<Token> {
  const lexer = new Lexer("spark", source);
  const { text } = lexer.locator;
  const take = (kind: Token["kind"], start: number, end: number): Token => {
    lexer.offset = end;
    return { kind, text: text.slice(start, end), start, end };
  };
  const nextStart = (): number => {
    BLANKS.lastIndex = lexer.offset;
    return BLANKS.test(text) ? BLANKS.lastIndex : lexer.offset;
  };
  let openHint: Token | undefined;
  for (let start = nextStart(); start < text.length; start = nextStart()) {
    LINE_COMMENT.lastIndex = start;
    if (LINE_COMMENT.test(text)) {
      yield take("comment", start, LINE_COMMENT.lastIndex);
    } else if (text.startsWith("//", start)) {
      yield take("symbol", start, start + 1);
    } else if (text.startsWith("/*+", start)) {
      openHint = take("hint", start, start + 3);
      yield openHint;
    } else if (openHint && text.startsWith("*/", start)) {
      openHint = undefined;
      yield take("hint", start, start + 2);
    } else {
      yield lexer.next();
    }
  }
  if (openHint) {
    throw new SqlError("expected a closing */ for the hint that begins here", lexer.locator.locate(openHint.start));
  }
}

export const QUERY_VERBS = keywordSet("SELECT VALUES TABLE FROM MAP REDUCE WITH");

/** Spark reserves almost no word. One that stands after the first of these, or before the second, is a column or an alias. */
const BEFORE_NAME = keywordSet("SELECT , AS ON WHERE BY HAVING AND OR NOT WHEN THEN ELSE = < > + - /");
const AFTER_NAME = keywordSet(", ) = < > [ AS IS");
const BEFORE_BY = keywordSet("GROUP ORDER SORT CLUSTER DISTRIBUTE PARTITION");
const NEVER_NAMES = keywordSet("SELECT NOT");

/** A query's tokens as far as they can be read, without comments and hints, for finding one's way in it. */
export class QueryTokens {
  readonly all: Token[] = [];
  readonly #closers = new Map<number, number>();
  readonly #names = new Set<number>();

  constructor(query: Source) {
    const open: number[] = [];
    let isInHint = false;
    attempt(() => {
      for (const token of sparkTokens(query)) {
        if (token.kind === "hint") isInHint = token.text !== "*/";
        if (isInHint || token.kind === "hint" || token.kind === "comment") continue;
        if (token.text === "(") open.push(this.all.length);
        if (token.text === ")") this.#closers.set(open.pop() ?? -1, this.all.length);
        this.all.push(token);
      }
    });
    for (const [at, { kind }] of this.all.entries()) {
      if (kind !== "word" || NEVER_NAMES.has(this.keyword(at))) continue;
      const isLoneBy = this.keyword(at) === "BY" && !BEFORE_BY.has(this.keyword(at - 1));
      if (isLoneBy || BEFORE_NAME.has(this.syntax(at - 1)) || AFTER_NAME.has(this.keyword(at + 1))) this.#names.add(at);
    }
  }

  /** The keyword or symbol at an index. After a dot, a word is only a name, unless that dot ends a number such as `2.`. */
  keyword(index: number): string {
    const token = this.all[index];
    const isQualified = this.all[index - 1]?.text === "." && this.all[index - 2]?.kind !== "number";
    return !token || (token.kind === "word" && isQualified) ? "" : keywordOf(token);
  }

  /** The same, but nothing for a word that stands where a column does, as in `SELECT from, to`. */
  syntax(index: number): string {
    return this.#names.has(index) ? "" : this.keyword(index);
  }

  name(index: number): string | undefined {
    const token = this.all[index];
    if (token?.kind === "name") return unquoteName(token.text);
    return token?.kind === "word" ? token.text : undefined;
  }

  /** The index of what follows a token, or follows the parentheses that it opens. */
  after(index: number): number {
    return (this.keyword(index) === "(" ? (this.#closers.get(index) ?? this.all.length) : index) + 1;
  }

  /** What a WITH at this index defines: each name, and the index just past its query. */
  commonTables(index: number): { readonly name: string; readonly end: number }[] {
    const tables = [];
    for (let at = index; this.keyword(at) === (at === index ? "WITH" : ",");) {
      const name = this.name(at + 1);
      at += 2;
      if (this.keyword(at) === "(" && ["AS", "("].includes(this.keyword(this.after(at)))) at = this.after(at);
      if (this.keyword(at) === "AS") at++;
      if (name === undefined || this.keyword(at) !== "(") break;
      at = this.after(at);
      tables.push({ name, end: at });
    }
    return tables;
  }

  /** The index of the word that says what the statement does, past any parentheses and WITH clauses. */
  verb(): number {
    for (let at = 0; ;) {
      const next = this.keyword(at) === "(" ? at + 1 : this.commonTables(at).at(-1)?.end;
      if (next === undefined) return at;
      at = next;
    }
  }
}
