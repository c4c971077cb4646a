import { Refusal } from "../refusal";
import type { DatabaseRecord, EmulatorState, TableRecord } from "../state/state";
import type { Switches } from "../switches";
import type { TableRef } from "./statement";

export const analysisError = (message: string): Refusal => new Refusal("DLI.0005", `AnalysisException: ${message}`);

/** A table's name as Spark's errors quote it. */
export const quoted = ({ database, name }: TableRef): string => `\`${database}\`.\`${name}\``.toLowerCase();

/** The state as one statement sees it: look-ups that fail in Spark's words, under the codes that the switches choose. */
export class Catalog {
  constructor(
    readonly databases: EmulatorState["databases"],
    readonly folders: EmulatorState["folders"],
    readonly switches: Switches,
  ) {}

  findDatabase(name: string): DatabaseRecord | undefined {
    return this.databases.get(name.toLowerCase());
  }

  findTable({ database, name }: TableRef): TableRecord | undefined {
    return this.findDatabase(database)?.tables.get(name.toLowerCase());
  }

  /** Spark's noun depends on the statement. */
  database(name: string, noun: "Database" | "Namespace"): DatabaseRecord {
    const database = this.findDatabase(name);
    if (database) return database;
    throw this.missing(`database named ${name}`, `NoSuch${noun}Exception: ${noun} '${name}' not found`);
  }

  table(ref: TableRef, noun = "Table or view"): TableRecord {
    const table = this.findTable(ref);
    if (table) return table;
    const what = this.findDatabase(ref.database) ? `table named ${ref.name}` : `database named ${ref.database}`;
    throw this.missing(what, `AnalysisException: ${noun} not found: ${ref.source};`);
  }

  /** For a statement that a view cannot take. */
  realTable(ref: TableRef, statement: string): TableRecord {
    const table = this.table(ref, "Table");
    if (table.kind !== "view") return table;
    throw analysisError(`${ref.database}.${ref.name} is a view. '${statement}' expects a table.`);
  }

  duplicate(sparkSays: string): Refusal {
    return new Refusal(this.switches.errorCodes === "specific" ? "DLI.0006" : "DLI.0005", sparkSays);
  }

  private missing(what: string, sparkSays: string): Refusal {
    return this.switches.errorCodes === "specific"
      ? new Refusal("DLI.0002", `There is no ${what}. ${sparkSays}`)
      : new Refusal("DLI.0005", sparkSays);
  }
}
