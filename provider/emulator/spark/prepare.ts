import { SqlError } from "../../sql";
import { Refusal } from "../refusal";
import type { EmulatorState } from "../state/state";
import type { Switches } from "../switches";
import { Catalog } from "./catalog";
import { parseStatement } from "./parse-statement";
import { read } from "./reads";
import type { Result, Statement } from "./statement";
import { write } from "./writes";

/** Spark fills these in before it parses, even inside quotes. The emulator defines none, so each becomes empty. */
const VARIABLE = /\$\{(?:(\w{1,100}?):)?\S{1,1000}?\}/g;
const NAMESPACES = [undefined, "spark", "sparkconf", "hivevar", "hiveconf", "env", "system"];

interface Prepared {
  readonly changes: boolean;
  readonly run: (state: EmulatorState) => Result;
}

/** Parses a statement, so that the caller knows whether it needs to write. `database` is that of names without one. */
export function prepare(sql: string, database: string, switches: Switches): Prepared {
  const substituted = sql.replace(VARIABLE, (all, prefix?: string) => (NAMESPACES.includes(prefix) ? "" : all));
  const statement = parseOrRefuse(substituted, database, switches);
  return {
    changes: "write" in statement,
    run({ databases, folders }) {
      const catalog = new Catalog(databases, folders, switches);
      if ("read" in statement) return read(statement.read, catalog);
      write(statement.write, catalog);
      return { columns: [], rows: [] };
    },
  };
}

function parseOrRefuse(sql: string, database: string, switches: Switches): Statement {
  try {
    return parseStatement(sql, database, switches);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    const place = `(line ${error.line}, pos ${error.column - 1})`;
    const near = /^\w+|^\S/u.exec(sql.slice(error.offset))?.[0];
    const headline = `Syntax error at or near ${near === undefined ? "end of input" : `'${near}'`}: ${error.message}`;
    throw new Refusal("DLI.0004", `ParseException: \n${headline}${place}\n\n== SQL ==\n${sql}`);
  }
}
