import type { Pairs, TableRecord } from "../state/state";

/** A table's name as it was written. */
export interface TableRef {
  readonly database: string;
  readonly name: string;
  /** How an error quotes it, such as `sales.orders; line 1 pos 11`. */
  readonly source: string;
}

export type NewTable = Omit<TableRecord, "name" | "createTime" | "grants">;

export interface CreateTable {
  readonly type: "create-table";
  readonly table: TableRef;
  readonly ifNotExists: boolean;
  readonly definition: NewTable;
}

export interface DropTable {
  readonly type: "drop-table";
  readonly table: TableRef;
  readonly ifExists: boolean;
  readonly isView: boolean;
}

export interface SetPairs {
  readonly type: "set-pairs";
  readonly table: TableRef;
  readonly part: "properties" | "options";
  readonly pairs: Pairs;
}

export interface UnsetProperties {
  readonly type: "unset-properties";
  readonly table: TableRef;
  readonly ifExists: boolean;
  readonly keys: readonly string[];
}

export interface CreateDatabase {
  readonly type: "create-database";
  readonly name: string;
  readonly ifNotExists: boolean;
  readonly comment: string;
  readonly properties: Pairs;
}

export interface DropDatabase {
  readonly type: "drop-database";
  readonly name: string;
  readonly ifExists: boolean;
  readonly cascade: boolean;
}

export type Write = CreateTable | DropTable | SetPairs | UnsetProperties | CreateDatabase | DropDatabase;

export type Read =
  | { readonly type: "show-create-table"; readonly table: TableRef }
  | { readonly type: "show-properties"; readonly table: TableRef; readonly key: string | undefined }
  | { readonly type: "describe-table"; readonly table: TableRef; readonly extended: boolean }
  | { readonly type: "show-tables"; readonly database: string; readonly pattern: string | undefined }
  | { readonly type: "show-databases"; readonly pattern: string | undefined }
  | { readonly type: "describe-database"; readonly name: string; readonly extended: boolean };

export type Statement = { readonly read: Read } | { readonly write: Write };

export interface Result {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | boolean | null)[])[];
}
