// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { SparkTable } from "../../spark-table";
import type { CommonArgs } from "./types";

/** The arguments of `spark.OracleTable`. */
export interface OracleTableArgs extends CommonArgs {
  /**
   * The database's address: `jdbc:oracle:thin:@host:port:SID`, or `jdbc:oracle:thin:@//host:port/service`.
   *
   * DLI's key: `url`.
   */
  url: pulumi.Input<string>;
  /**
   * The JDBC driver's class.
   *
   * Default: `"oracle.jdbc.driver.OracleDriver"`. DLI's key: `driver`.
   */
  driver?: pulumi.Input<"oracle.jdbc.driver.OracleDriver">;
  /**
   * The remote table, as `table` or `user.table`.
   *
   * DLI's key: `dbtable`.
   */
  dbTable: pulumi.Input<string>;
  /**
   * The database user.
   *
   * DLI's key: `user`.
   */
  user: pulumi.Input<string>;
  /**
   * The user's password. It is written into the statement, since DLI stores no login for Oracle.
   *
   * DLI's key: `password`. It is kept secret.
   */
  password: pulumi.Input<string>;
  /**
   * The driver's JAR file in OBS. A queue notices a new file only when it restarts.
   *
   * DLI's key: `resource`.
   */
  resource: pulumi.Input<string>;
}

/**
 * A Spark table that reads and writes a table in Oracle. Its columns are copied from that table when it is
 * created.
 */
export class OracleTable extends SparkTable {
  constructor(name: string, args: OracleTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("spark.OracleTable", name, args, opts);
  }
}
