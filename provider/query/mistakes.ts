import type { SqlError } from "../sql";

/** What is wrong with a script, as data. `describe-mistakes.ts` puts it into words. */
export type Mistake =
  | { readonly kind: "syntax"; readonly error: Pick<SqlError, "message" | "fullStop"> }
  | Missing
  /** `owners` are the aliases of the tables that have a column of this name. One table may have two. */
  | { readonly kind: "ambiguous"; readonly name: string; readonly owners: readonly (string | undefined)[] }
  | { readonly kind: "repeated"; readonly what: "table" | "column" | "alias"; readonly name: string }
  | CountMismatch
  | { readonly kind: "viewAsSink" | "ignoredColumnList" | "windowFunction"; readonly name: string }
  | { readonly kind: "doubleQuotedOption" };

export interface Missing {
  readonly kind: "missing";
  /** A `qualifier` is what stands before the dot in `t.column`. */
  readonly what:
    | "catalog"
    | "database"
    | "table"
    | "column"
    | "field"
    | "qualifier"
    | "window"
    | "pattern variable"
    | "partition column";
  readonly name: string;
  /** The table or the row in which it was looked for. */
  readonly owner?: string;
  /** The names that exist in its place. */
  readonly candidates: readonly string[];
  /** Why a name that its author can see is not there. */
  readonly because?: "dropped" | "selectAlias" | "notStored";
}

export interface CountMismatch {
  readonly kind: "count";
  readonly of: "insert" | "column list" | "set operation" | "values";
  /** The sink, the view or the alias. */
  readonly name?: string;
  /** A column that has no name is `undefined`. */
  readonly expected: readonly (string | undefined)[];
  readonly found: readonly (string | undefined)[];
}

/** An offset into the script, or the name of a table that was declared outside it. */
export type Place = number | { readonly table: string };

export interface Finding {
  readonly mistake: Mistake;
  readonly place: Place;
  /** Flink is certain to refuse the script for this. */
  readonly isCertain: boolean;
}
