import { replaceEach } from "../sql/text-builder";

/** Controls, lone surrogates, and whatever else a reader would not see or an editor might change. */
const UNSEEN = String.raw`[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]|[^\P{Zs} ]`;
const IN_DOUBLE_QUOTES = new RegExp(String.raw`["\\]|${UNSEEN}`, "gu");
const IN_SINGLE_QUOTES = new RegExp(String.raw`['\\]|${UNSEEN}`, "gu");
const IN_TEMPLATE = new RegExp(String.raw`[\x60\\]|\$(?=\{)|(?![\n\t])(?:${UNSEEN})`, "gu");
const IN_COMMENT = new RegExp(UNSEEN, "gu");
const LETTERS: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function escapeOne(character: string): string {
  if (/[!-~]/.test(character)) return `\\${character}`;
  const code = (character.codePointAt(0) ?? 0).toString(16);
  return LETTERS[character] ?? (code.length > 4 ? `\\u{${code}}` : `\\u${code.padStart(4, "0")}`);
}

/** In the quotes that need fewer escapes. */
export function stringLiteral(text: string): string {
  const isSingle = text.includes('"') && text.replaceAll("'", "").length > text.replaceAll('"', "").length;
  return isSingle
    ? `'${replaceEach(text, IN_SINGLE_QUOTES, escapeOne)}'`
    : `"${replaceEach(text, IN_DOUBLE_QUOTES, escapeOne)}"`;
}

/** Text as it goes between backticks. */
export function templateText(text: string): string {
  return replaceEach(text, IN_TEMPLATE, escapeOne);
}

export function propertyKey(key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : stringLiteral(key);
}

/** One line, which neither ends early nor instructs the compiler. */
export function lineComment(text: string): string {
  return `// ${replaceEach(text, IN_COMMENT, () => " ").replace(/@(?=ts-)/g, "@ ")}`.trimEnd();
}
