import { isArray, isObject } from "../arguments/tree";
import { lineComment, propertyKey, stringLiteral, templateText } from "./literals";
import { Commented, Reference, Secret, Sql, type DatabaseSetting } from "./resource";

const WIDTH = 120;
const INDENT = "  ";
/** Moving a value to the next line gains nothing after a key of this length. */
const SHORT_KEY = 4;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe4f\uff01-\uff60]/g;

/** The expressions for what is not a literal. Each is asked for once. */
export interface Expressions {
  secret(secret: Secret): string;
  setting(setting: DatabaseSetting): string;
  reference(reference: Reference): string;
}

/** A value as code, before it is laid out. */
interface Code {
  /** Absent if it cannot go on one line. */
  readonly flat?: string;
  readonly broken: (indent: string) => string;
  readonly isString?: boolean;
  readonly comments?: readonly string[];
}

/**
 * An object with one member a line, laid out as Prettier would at a width of 120. Prettier itself takes minutes and
 * gigabytes for a program of the size that the importer allows.
 */
export function printObject(object: object, expressions: Expressions): string {
  return objectCode(object, expressions).broken("");
}

/** The same as one of several arguments of a call, each on a line of its own. */
export function printArgument(object: object, expressions: Expressions, mayBeFlat: boolean): string {
  const code = objectCode(object, expressions);
  return `${INDENT}${printMember(["", mayBeFlat ? code : { ...code, flat: undefined }], INDENT)},`;
}

function toCode(value: unknown, expressions: Expressions): Code {
  if (value instanceof Commented) return { ...toCode(value.value, expressions), comments: value.lines };
  if (value instanceof Secret) return atom(expressions.secret(value));
  if (value instanceof Reference) return atom(expressions.reference(value));
  if (value instanceof Sql) return sqlCode(value, expressions);
  if (isArray(value)) return arrayCode(value, expressions);
  if (isObject(value)) return objectCode(value, expressions);
  return typeof value === "string" ? { ...atom(stringLiteral(value)), isString: true } : atom(String(value));
}

function atom(text: string): Code {
  return { flat: text, broken: () => text };
}

/** Its lines are not indented, since that would change them, and the strings among them. */
function sqlCode({ parts }: Sql, expressions: Expressions): Code {
  const hasSecrets = parts.some((part) => part instanceof Secret);
  const texts = parts.filter((part) => typeof part === "string");
  const isOneLine = !texts.some((text) => text.includes("\n"));
  if (isOneLine && texts.length === parts.length) return toCode(texts.join(""), expressions);
  const body = parts
    .map((part) => {
      if (typeof part === "string") return templateText(part);
      return `\${${part instanceof Secret ? expressions.secret(part) : expressions.setting(part)}}`;
    })
    .join("");
  return { broken: () => `${hasSecrets ? "pulumi.interpolate" : ""}\`${isOneLine ? body : `\n${body}\n`}\`` };
}

function arrayCode(array: readonly unknown[], expressions: Expressions): Code {
  const items = array.map((item): Member => ["", toCode(item, expressions)]);
  const isTable = array.length > 1 && items.every(([, { flat }]) => flat?.startsWith("{") ?? true);
  const line = isTable ? undefined : onOneLine(items);
  return {
    flat: line === undefined ? undefined : `[${line}]`,
    broken: (indent) => `[\n${onLines(items, indent)}${indent}]`,
  };
}

function objectCode(object: object, expressions: Expressions): Code {
  const members = Object.entries(object).map(([key, value]): Member => {
    const code = toCode(value, expressions);
    return [propertyKey(key), key === "options" && isObject(value) ? { ...code, flat: undefined } : code];
  });
  if (members.length === 0) return atom("{}");
  // DLI's own keys read best as they do in SQL, one a line.
  const line = members.length > 1 && members.some(([key]) => /^["']/.test(key)) ? undefined : onOneLine(members);
  return {
    flat: line === undefined ? undefined : `{ ${line} }`,
    broken: (indent) => `{\n${onLines(members, indent)}${indent}}`,
  };
}

/** An array's items have an empty key. */
type Member = readonly [key: string, code: Code];

function onOneLine(members: readonly Member[]): string | undefined {
  if (members.length > WIDTH || members.some(([, { flat, comments }]) => flat === undefined || comments))
    return undefined;
  return members.map(([key, { flat = "" }]) => (key ? `${key}: ${flat}` : flat)).join(", ");
}

function onLines(members: readonly Member[], outer: string): string {
  const indent = outer + INDENT;
  return members
    .map((member) => {
      const text = `${indent}${printMember(member, indent)},`;
      const comments = member[1].comments?.map(lineComment) ?? [];
      const beside = `${text} ${comments.join("")}`;
      if (comments.length === 1 && !text.includes("\n") && fits(beside)) return `${beside}\n`;
      return `${comments.map((comment) => `${indent}${comment}\n`).join("")}${text}\n`;
    })
    .join("");
}

function printMember([key, { flat, broken, isString }]: Member, indent: string): string {
  const prefix = key && `${key}: `;
  if (flat !== undefined && fits(`${indent}${prefix}${flat},`)) return prefix + flat;
  return isString && key.length > SHORT_KEY ? `${key}:\n${indent}${INDENT}${broken(indent)}` : prefix + broken(indent);
}

function fits(line: string): boolean {
  return line.length <= WIDTH && line.length + (line.match(WIDE)?.length ?? 0) <= WIDTH;
}
