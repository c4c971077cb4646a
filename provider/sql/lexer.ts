import type { Dialect } from "./definition";
import { Locator, type Source } from "./position";
import { SqlError } from "./sql-error";
import { falseQuoteIn } from "./describe-symbols";

export interface Token {
  /** A `word` is a keyword or a bare name, a `name` is in backticks, and a `symbol` is one character. */
  readonly kind: "word" | "name" | "string" | "number" | "symbol" | "comment" | "hint" | "end";
  /** As written, with its quotes. */
  readonly text: string;
  /** Offsets into the text that the lexer was given. */
  readonly start: number;
  readonly end: number;
}

/** Whether a token is a comment that only a line break closes. */
export function isLineComment(token: Token | undefined): boolean {
  return token?.kind === "comment" && !token.text.startsWith("/*");
}

/** Replaces the dialect's rules for strings in single quotes. */
export interface StringSyntax {
  /** The offset just past the string that opens at `open`, or undefined to fall back on the dialect. */
  end(text: string, open: number): number | undefined;
  value(literal: string): string;
}

/** Web pages and chat programs add no-break and zero-width spaces. */
const BLANK = /[\s\u0085\u180e\u200b\u2060]/;
const LETTER = /[\p{L}\p{M}\p{N}]/u;
const DIGITS = /^\d+$/;

function isBlank(code: number): boolean {
  return code < 0x80 ? code === 0x20 || (code >= 0x09 && code <= 0x0d) : BLANK.test(String.fromCharCode(code));
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

function isWordPart(code: number): boolean {
  if (code >= 0x80) return LETTER.test(String.fromCodePoint(code));
  const lower = code | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || isDigit(code) || code === 0x5f || code === 0x24;
}

function widthOf(code: number): number {
  return code > 0xffff ? 2 : 1;
}

/** Reads one token at a time, so that a file of any size costs no more memory than its text. */
export class Lexer {
  readonly dialect: Dialect;
  readonly locator: Locator;
  readonly #text: string;
  readonly #strings: StringSyntax | undefined;
  /** Where the next token is looked for. */
  offset = 0;

  constructor(dialect: Dialect, source: Source, strings?: StringSyntax) {
    this.#strings = strings;
    this.dialect = dialect;
    this.locator = new Locator(source);
    this.#text = this.locator.text;
  }

  /** The next token, comments included. Throws on a quote or comment that is never closed. */
  next(): Token {
    const text = this.#text;
    while (this.offset < text.length && isBlank(text.charCodeAt(this.offset))) this.offset++;
    const start = this.offset;
    const code = text.codePointAt(start);
    if (code === undefined) return this.#take("end", start);

    const first = text[start];
    const second = text[start + 1];
    if (first === "`") return this.#take("name", this.#quotedEnd(start, "doubling"));
    const stringEnd = first === "'" ? this.#strings?.end(text, start) : undefined;
    if (stringEnd !== undefined) return this.#take("string", stringEnd);
    if (first === "'" || first === '"') return this.#take("string", this.#quotedEnd(start, this.#escaping(first)));
    if (first === "-" && second === "-") return this.#take("comment", this.#lineEnd(start));
    // `SET path = obs://bucket` holds no comment.
    if (first === "/" && second === "/" && text[start - 1] !== ":") return this.#take("comment", this.#lineEnd(start));
    if (first === "/" && second === "*") {
      return this.#take(text[start + 2] === "+" ? "hint" : "comment", this.#blockEnd(start));
    }
    if (this.dialect === "spark") {
      if ((first === "r" || first === "R") && (second === "'" || second === '"')) {
        return this.#take("string", this.#quotedEnd(start + 1, "none"));
      }
    } else if ((first === "u" || first === "U") && text.startsWith("&'", start + 1)) {
      return this.#take("string", this.#quotedEnd(start + 2, "doubling"));
    }
    if (isDigit(code)) return this.#number(start);
    return isWordPart(code) ? this.#take("word", this.#wordEnd(start)) : this.#take("symbol", start + widthOf(code));
  }

  /** The tokens that are left, without the end. */
  *[Symbol.iterator](): Generator<Token> {
    for (let token = this.next(); token.kind !== "end"; token = this.next()) yield token;
  }

  #take(kind: Token["kind"], end: number): Token {
    const start = this.offset;
    this.offset = end;
    return { kind, text: this.#text.slice(start, end), start, end };
  }

  /** A stream script's queries are Flink's, so only the double quotes of its options know the backslash. */
  #escaping(quote: string): "backslash" | "doubling" {
    return this.dialect === "spark" || (this.dialect === "stream" && quote === '"') ? "backslash" : "doubling";
  }

  #quotedEnd(open: number, escaping: "backslash" | "doubling" | "none"): number {
    const text = this.#text;
    const quote = text.charAt(open);
    for (let i = open + 1; i < text.length; i++) {
      if (text[i] === quote) {
        if (escaping !== "doubling" || text[i + 1] !== quote) return i + 1;
        i++;
      } else if (escaping === "backslash" && text[i] === "\\") {
        i++;
      }
    }
    const cause = falseQuoteIn(text.slice(open, this.#lineEnd(open)));
    const message = `expected a closing ${quote} for the ${quote === "`" ? "name" : "string"} that begins here`;
    throw new SqlError(cause === undefined ? message : `${message}; ${cause}`, this.locator.locate(open));
  }

  #lineEnd(start: number): number {
    const text = this.#text;
    let end = start;
    while (end < text.length && text[end] !== "\n" && text[end] !== "\r") end++;
    return end;
  }

  /** Only Spark nests comments. */
  #blockEnd(start: number): number {
    const text = this.#text;
    let depth = 1;
    for (let i = start + 2; i < text.length; i++) {
      if (text[i] === "*" && text[i + 1] === "/") {
        if (--depth === 0) return i + 2;
        i++;
      } else if (this.dialect === "spark" && text[i] === "/" && text[i + 1] === "*" && text[i + 2] !== "+") {
        depth++;
        i++;
      }
    }
    throw new SqlError("expected a closing */ for the comment that begins here", this.locator.locate(start));
  }

  #wordEnd(start: number): number {
    let end = start;
    for (;;) {
      const code = this.#text.codePointAt(end);
      if (code === undefined || !isWordPart(code)) return end;
      end += widthOf(code);
    }
  }

  /** In Spark a name may begin with a digit, as in `1_db.2_table`. */
  #number(start: number): Token {
    const text = this.#text;
    const end = this.#wordEnd(start);
    if (!DIGITS.test(text.slice(start, end))) return this.#take(this.dialect === "spark" ? "word" : "number", end);
    const hasFraction = text[end] === "." && isDigit(text.charCodeAt(end + 1));
    return this.#take("number", hasFraction ? this.#wordEnd(end + 1) : end);
  }
}
