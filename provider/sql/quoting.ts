import type { Dialect } from "./definition";
import { replaceEach, TextBuilder } from "./text-builder";

/** Spark substitutes `${x}` before it parses, even inside quotes. A needless escape of the brace hides it. */
const SPARK_SPECIAL = /['\\\p{Cc}\u2028\u2029]|(?<=\$)\{/gu;
const STREAM_SPECIAL = /["\\\p{Cc}\u2028\u2029]/gu;
const DOUBLED: Readonly<Record<string, RegExp>> = { "'": /''/g, '"': /""/g };
const SPARK_ESCAPE = /\\(?:u[\dA-Fa-f]{4}|U000[\dA-Fa-f]{5}|U0010[\dA-Fa-f]{4}|[01][0-7]{2}|.)/gs;
const STREAM_ESCAPE = /\\(?:u[\dA-Fa-f]{4}|["'\\bfnrt])/g;
const CONTROLS: Readonly<Record<string, string>> = { b: "\b", n: "\n", r: "\r", t: "\t" };
const SPARK_LETTERS: Readonly<Record<string, string>> = { ...CONTROLS, 0: "\0", Z: "\x1a", "%": "\\%", _: "\\_" };
const STREAM_LETTERS: Readonly<Record<string, string>> = { ...CONTROLS, f: "\f" };

/** Punctuation takes a backslash; what a reader cannot see is written as its code. */
function escapeOne(character: string): string {
  if ("'\"\\{".includes(character)) return `\\${character}`;
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** A string literal that the dialect reads back as exactly `text`. */
export function quoteString(dialect: Dialect, text: string): string {
  switch (dialect) {
    case "spark":
      return `'${replaceEach(text, SPARK_SPECIAL, (each) => (each === "\n" ? "\\n" : escapeOne(each)))}'`;
    case "stream":
      return `"${replaceEach(text, STREAM_SPECIAL, escapeOne)}"`;
    case "flink":
      return `'${replaceEach(text, /'/g, () => "''")}'`;
  }
}

/** All three dialects quote names alike. Spark has no way to keep `${x}` in one, so callers refuse that. */
export function quoteName(text: string): string {
  return `\`${replaceEach(text, /`/g, () => "``")}\``;
}

/** Whether `text` is one or more plain words joined by dots, and so needs no quotes as a key or a provider. */
export function isDottedWord(text: string): boolean {
  return text.split(".").every((part) => /^[A-Za-z_]\w*$/.test(part));
}

export function unquoteName(literal: string): string {
  return undouble(literal);
}

function undouble(literal: string): string {
  const quote = literal.charAt(0);
  return replaceEach(literal.slice(1, -1), DOUBLED[quote] ?? /``/g, () => quote);
}

function unescapeOne(escape: string, letters: Readonly<Record<string, string>>): string {
  const letter = escape.charAt(1);
  if (escape.length === 2) return letters[letter] ?? letter;
  const isHex = letter === "u" || letter === "U";
  return String.fromCodePoint(isHex ? parseInt(escape.slice(2), 16) : parseInt(escape.slice(1), 8));
}

/** The value of a string token other than `U&'...'`. */
export function unquoteString(dialect: Dialect, literal: string): string {
  switch (dialect) {
    case "spark":
      if (/^r/i.test(literal)) return literal.slice(2, -1);
      return replaceEach(literal.slice(1, -1), SPARK_ESCAPE, (escape) => unescapeOne(escape, SPARK_LETTERS));
    case "stream": {
      // An unknown escape keeps its backslash, since it is most likely part of a regular expression.
      const body = literal.startsWith("'") ? undouble(literal) : literal.slice(1, -1);
      return replaceEach(body, STREAM_ESCAPE, (escape) => unescapeOne(escape, STREAM_LETTERS));
    }
    case "flink":
      return undouble(literal);
  }
}

/** The value of `U&'\263A'`, or undefined if an escape is malformed. */
export function unquoteUnicode(literal: string, escape: string): string | undefined {
  const body = undouble(literal.slice(2));
  const value = new TextBuilder();
  let from = 0;
  for (let at = body.indexOf(escape); at >= 0; at = body.indexOf(escape, from)) {
    const digits = body.slice(at + 1, at + 5);
    const isDoubled = digits.startsWith(escape);
    if (!isDoubled && !/^[\dA-F]{4}$/i.test(digits)) return undefined;
    value.add(body.slice(from, at) + (isDoubled ? escape : String.fromCharCode(parseInt(digits, 16))));
    from = at + (isDoubled ? 2 : 5);
  }
  return value.toString() + body.slice(from);
}

/** The form in which the dialect compares option keys. */
export function foldKey(dialect: Dialect, key: string): string {
  return dialect === "flink" ? key : key.toLowerCase();
}
