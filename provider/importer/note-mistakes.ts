import { jobOf } from "../lifecycle/job/declared";
import { reviewScript } from "../lifecycle/job/review-script";
import type { Inputs } from "../lifecycle/state";
import type { ScriptDialect } from "../sql";
import { Lexer } from "../sql/lexer";
import { TextBuilder } from "../sql/text-builder";
import type { Program } from "./program";
import { endOf, type ReadStatement, type Script } from "./script";

/** Lists what a preview of the job will find. `tables` are the statements that became resources, by name. */
export function noteMistakes(
  program: Program,
  script: Script,
  job: Inputs,
  tables: ReadonlyMap<string, ReadStatement>,
): void {
  const sql = inPlace(jobOf(job).dialect, script.text, [...tables.values()]);
  for (const { certainty, place, message } of reviewScript(job, sql)) {
    const { line, column } = "table" in place ? (tables.get(place.table) ?? { line: 1, column: 1 }) : place;
    if (certainty !== "advice") program.note(`${script.label}:${line}:${column}`, message);
  }
}

/**
 * The job's SQL with every token where the file has it, so that lines and columns are those of the file. Plain spaces
 * take the place of the tables, and of the odd blanks that the program will not have.
 */
function inPlace(dialect: ScriptDialect, text: string, tables: readonly ReadStatement[]): string {
  const result = new TextBuilder();
  let [from, table] = [0, 0];
  for (const token of new Lexer(dialect, text)) {
    if (table < tables.length && token.start >= endOf(tables[table])) table++;
    if (token.start >= (tables[table]?.start ?? Infinity)) continue;
    result.add(text.slice(from, token.start).replace(/[^\r\n]/g, " "));
    result.add(token.kind === "hint" ? token.text.replace(/[^\S\r\n]/g, " ") : token.text);
    from = token.end;
  }
  return result.toString();
}
