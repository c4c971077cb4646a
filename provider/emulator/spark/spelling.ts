import type { DataType, PhysicalColumn } from "../../sql";

export const inBackticks = (name: string): string => `\`${name.replaceAll("`", "``")}\``;

/** Spark quotes a name only when it is not a plain word; it does not quote reserved words. */
export const bareIfPlain = (name: string): string => (/^(?!\d+$)\w+$/.test(name) ? name : inBackticks(name));

/** Spark escapes the apostrophe alone, so a backslash does not survive being read back as SQL. */
export const sparkLiteral = (text: string): string => `'${text.replaceAll("'", "\\'")}'`;

type Literal = (text: string) => string;

/**
 * A type as Spark prints it, which is without NOT NULL. Given a way to write comments, it is spelt for a statement
 * (`STRUCT<a: INT>`), and otherwise for a description (`struct<a:int>`).
 */
export function spellType(type: DataType, literal?: Literal): string {
  const word = (name: string): string => (literal ? name : name.toLowerCase());
  const nest = (name: string, parts: string[]): string => `${word(name)}<${parts.join(literal ? ", " : ",")}>`;
  switch (type.kind) {
    case "scalar":
      return word(type.name) + (type.parameters.length > 0 ? `(${type.parameters.join(",")})` : "");
    case "array":
      return nest("ARRAY", [spellType(type.element, literal)]);
    case "map":
      return nest("MAP", [spellType(type.key, literal), spellType(type.value, literal)]);
    case "row":
      return nest(
        "STRUCT",
        type.fields.map((field) => spellField(field, literal)),
      );
    default:
      throw new Error(`Spark has no ${type.kind} type.`);
  }
}

function spellField({ name, type, comment }: PhysicalColumn, literal?: Literal): string {
  if (!literal) return `${name}:${spellType(type)}`;
  return `${bareIfPlain(name)}: ${spellType(type, literal)}${comment === undefined ? "" : ` COMMENT ${literal(comment)}`}`;
}
