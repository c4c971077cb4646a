import type { Pairs, TableRecord } from "../state/state";
import type { Column } from "../state/tables";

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

export interface CreateView {
  readonly type: "create-view";
  readonly table: TableRef;
  readonly ifExists: "refuse" | "keep" | "replace";
  readonly definition: NewTable;
  /** Absent for a query whose columns the emulator cannot tell. */
  readonly selection: Selection | undefined;
}

/** The outermost SELECT of a query. */
export interface Selection {
  /** A column that is passed on has a `source`, which may be `*`. */
  readonly items: readonly { readonly name: string; readonly source?: string }[];
  /** Its table, if it reads only one. */
  readonly from?: TableRef;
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

export interface AddColumns {
  readonly type: "add-columns";
  readonly table: TableRef;
  readonly columns: readonly Column[];
}

export interface ChangeColumn {
  readonly type: "change-column";
  readonly table: TableRef;
  readonly column: Pick<Column, "name"> & Partial<Column>;
}

export interface RenameTable {
  readonly type: "rename-table";
  readonly table: TableRef;
  readonly to: TableRef;
}

/** Columns and their values, as in `PARTITION (year = 2024)`. */
export type PartitionSpec = Pairs;

export type PartitionChange = { readonly table: TableRef } & (
  | {
      readonly type: "add-partitions";
      readonly ifNotExists: boolean;
      readonly partitions: readonly { readonly spec: PartitionSpec; readonly location: string | undefined }[];
    }
  | { readonly type: "drop-partitions"; readonly ifExists: boolean; readonly specs: readonly PartitionSpec[] }
  | { readonly type: "move-partition"; readonly spec: PartitionSpec; readonly location: string }
  | { readonly type: "rename-partition"; readonly spec: PartitionSpec; readonly to: PartitionSpec }
  | { readonly type: "recover-partitions" }
);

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

export type Write =
  | CreateTable
  | CreateView
  | DropTable
  | SetPairs
  | UnsetProperties
  | AddColumns
  | ChangeColumn
  | RenameTable
  | PartitionChange
  | CreateDatabase
  | DropDatabase;

export interface DescribeTable {
  readonly type: "describe-table";
  readonly table: TableRef;
  readonly extended: boolean;
  readonly partition: PartitionSpec | undefined;
}

export type Read =
  | { readonly type: "show-create-table"; readonly table: TableRef; readonly asSerde: boolean }
  | { readonly type: "show-partitions"; readonly table: TableRef; readonly spec: PartitionSpec }
  | { readonly type: "show-properties"; readonly table: TableRef; readonly key: string | undefined }
  | DescribeTable
  | { readonly type: "show-tables"; readonly database: string; readonly pattern: string | undefined }
  | { readonly type: "show-databases"; readonly pattern: string | undefined }
  | { readonly type: "describe-database"; readonly name: string; readonly extended: boolean };

export type Statement = { readonly read: Read } | { readonly write: Write };

export interface Result {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | boolean | null)[])[];
}
