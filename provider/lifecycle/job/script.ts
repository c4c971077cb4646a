import { isMasked, isSecretKey, replaceOptionValues } from "../../secrets/recognise";
import { decomposeScript, differences, sameStatements, type ScriptDialect } from "../../sql";

/** `cosmetic`: the statements differ only in blanks and comments. */
type Likeness = "same" | "cosmetic" | "different";

/** Compares the tables as data, wherever they stand, and the rest as statements. */
export function compareScripts(dialect: ScriptDialect, a: string, b: string): Likeness {
  if (a === b) return "same";
  const [first, second] = [decomposeScript(dialect, a), decomposeScript(dialect, b)];
  const others = new Map(second.tables.map((table) => [table.name, table]));
  const sameTables =
    first.tables.length === second.tables.length &&
    first.tables.every((table) => {
      const other = others.get(table.name);
      return other !== undefined && differences(table, other).length === 0;
    });
  if (!sameTables) return "different";
  // A checkout on Windows must not restart every job.
  if (first.sql.replaceAll("\r\n", "\n") === second.sql.replaceAll("\r\n", "\n")) return "same";
  return sameStatements(dialect, first.sql, second.sql) ? "cosmetic" : "different";
}

/** The options whose values DLI has masked in a script, each with its mask. */
export function masksIn(script: string): Map<string, string> {
  const masks = new Map<string, string>();
  replaceOptionValues(script, (key, literal, option) => {
    // In a script, backticks hold the name of a column that a query compares.
    if (isMasked(literal.slice(1, -1)) && (!option.startsWith("`") || isSecretKey(key))) masks.set(key, literal);
    return literal;
  });
  return masks;
}

/**
 * A declared script with the values masked that are masked in DLI's, so that the two can be compared. A value that DLI shows
 * is not one of those, even where the same key has a mask elsewhere.
 */
export function maskedLike(declared: string, live: string): string {
  const masks = masksIn(live);
  if (masks.size === 0) return declared;
  const shown = new Set<string>();
  replaceOptionValues(live, (key, literal) => {
    shown.add(`${key}=${literal}`);
    return literal;
  });
  return replaceOptionValues(declared, (key, literal) =>
    shown.has(`${key}=${literal}`) ? literal : (masks.get(key) ?? literal),
  );
}

export function scriptDiffers(dialect: ScriptDialect, declared: string, live: string): boolean {
  return compareScripts(dialect, maskedLike(declared, live), live) === "different";
}
