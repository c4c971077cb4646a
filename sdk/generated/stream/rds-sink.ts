// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs } from "./types";

/** The arguments of `stream.RdsSink`. */
export interface RdsSinkArgs extends CommonArgs {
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
   * The columns that identify a row. With them the sink updates a row that exists; without them it only inserts.
   *
   * DLI's key: `primary_key`.
   */
  primaryKey?: pulumi.Input<readonly pulumi.Input<string>[]>;
  /**
   * A STRING column that says what to do: `D` or `DELETE` deletes the row, and anything else inserts it.
   *
   * DLI's key: `operation_field`.
   */
  operationField?: pulumi.Input<string>;
  /**
   * Further options under DLI's own keys, passed through unchecked. A key that another argument sets is an
   * error.
   */
  options?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
}

/** A sink stream that writes to a MySQL or PostgreSQL table in RDS, or to a table in DWS. */
export class RdsSink extends ScriptTable {
  constructor(name: string, args: RdsSinkArgs, opts?: pulumi.CustomResourceOptions) {
    super("stream.RdsSink", name, args, opts);
  }
}
