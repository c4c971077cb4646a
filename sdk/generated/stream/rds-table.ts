// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs } from "./types";

/** The arguments of `stream.RdsTable`. */
export interface RdsTableArgs extends CommonArgs {
  /**
   * The database user.
   *
   * DLI's key: `username`. A job can keep its state when this changes.
   */
  username?: pulumi.Input<string>;
  /**
   * The user's password.
   *
   * DLI's key: `password`. It is kept secret.
   */
  password?: pulumi.Input<string>;
  /**
   * The name of a `DatasourceAuth` of type `passwd`, in place of `username` and `password`.
   *
   * DLI's key: `pwd_auth_name`. A job can keep its state when this changes.
   */
  pwdAuthName?: pulumi.Input<string>;
  /**
   * The database's address: `mysql://host:port/database` or `postgresql://host:port/database`.
   *
   * DLI's key: `db_url`.
   */
  dbUrl: pulumi.Input<string>;
  /**
   * The table's name in the database.
   *
   * DLI's key: `table_name`.
   */
  tableName: pulumi.Input<string>;
  /**
   * The database's name for each of `columns`, in the same order.
   *
   * Default: the same names. DLI's key: `db_columns`.
   */
  dbColumns?: pulumi.Input<readonly pulumi.Input<string>[]>;
  /**
   * The most results of lookups to keep.
   *
   * Default: `32768`. DLI's key: `cache_max_num`. A job can keep its state when this changes.
   */
  cacheMaxNum?: pulumi.Input<number>;
  /**
   * Milliseconds for which a result is kept; 0 turns the cache off.
   *
   * Default: `10000`. DLI's key: `cache_time`. A job can keep its state when this changes.
   */
  cacheTime?: pulumi.Input<number>;
  /**
   * Further options under DLI's own keys, passed through unchecked. A key that another argument sets is an
   * error.
   */
  options?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
}

/** A dimension table for streams to join: a MySQL or PostgreSQL table in RDS, or a table in DWS. */
export class RdsTable extends ScriptTable {
  constructor(name: string, args: RdsTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("stream.RdsTable", name, args, opts);
  }
}
