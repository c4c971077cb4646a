// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { SparkTable } from "../../spark-table";
import type { CommonArgs } from "./types";

/** The arguments of `spark.RdsTable`. */
export interface RdsTableArgs extends CommonArgs {
  /**
   * The instance's private address: `jdbc:mysql://host:port`, or `jdbc:postgresql://host:port/database`.
   *
   * DLI's key: `url`.
   */
  url: pulumi.Input<string>;
  /**
   * The JDBC driver's class.
   *
   * Default: follows from `url`. DLI's key: `driver`.
   */
  driver?: pulumi.Input<"com.mysql.jdbc.Driver" | "org.postgresql.Driver" | (string & {})>;
  /**
   * The remote table: `database.table` in MySQL, `schema.table` in PostgreSQL.
   *
   * DLI's key: `dbtable`.
   */
  dbTable: pulumi.Input<string>;
  /**
   * The name of a `DatasourceAuth` of type `passwd` that holds the login.
   *
   * DLI's key: `passwdauth`.
   */
  passwdAuth?: pulumi.Input<string>;
  /**
   * Whether the login comes from `passwdAuth`.
   *
   * Default: true when `passwdAuth` is given. DLI's key: `encryption`.
   */
  encryption?: pulumi.Input<boolean>;
  /**
   * The database user, written into the statement.
   *
   * DLI's key: `user`.
   *
   * @deprecated Use `passwdAuth`, which keeps the login out of the SQL and of DLI's job history.
   */
  user?: pulumi.Input<string>;
  /**
   * The user's password, written into the statement.
   *
   * DLI's key: `password`. It is kept secret.
   *
   * @deprecated Use `passwdAuth`, which keeps the login out of the SQL and of DLI's job history.
   */
  password?: pulumi.Input<string>;
  /** Reads in parallel, by cutting a column's range into equal slices. */
  partition?: pulumi.Input<{
    /**
     * A numeric column of the remote table, ideally one that counts up.
     *
     * DLI's key: `partitionColumn`.
     */
    column: pulumi.Input<string>;
    /**
     * Where the first slice starts, inclusive.
     *
     * DLI's key: `lowerBound`.
     */
    lowerBound: pulumi.Input<number | string>;
    /**
     * Where the last slice ends, exclusive.
     *
     * DLI's key: `upperBound`.
     */
    upperBound: pulumi.Input<number | string>;
    /**
     * How many slices are read at once.
     *
     * DLI's key: `numPartitions`.
     */
    numPartitions: pulumi.Input<number>;
  }>;
  /**
   * Rows fetched in one round trip. More is faster and takes more memory.
   *
   * Default: `1000`. DLI's key: `fetchsize`.
   */
  fetchSize?: pulumi.Input<number>;
  /**
   * Rows written in one round trip. More is faster and takes more memory.
   *
   * Default: `1000`. DLI's key: `batchsize`.
   */
  batchSize?: pulumi.Input<number>;
  /**
   * Makes `INSERT OVERWRITE` empty the remote table. Otherwise it drops that table and creates it anew.
   *
   * Default: `false`. DLI's key: `truncate`.
   */
  truncate?: pulumi.Input<boolean>;
  /**
   * The isolation of the transactions that write.
   *
   * Default: `"READ_UNCOMMITTED"`. DLI's key: `isolationLevel`.
   */
  isolationLevel?: pulumi.Input<"NONE" | "READ_UNCOMMITTED" | "READ_COMMITTED" | "REPEATABLE_READ" | "SERIALIZABLE">;
}

/**
 * A Spark table that reads and writes a MySQL or PostgreSQL table in RDS. Its columns are copied from that
 * table when it is created.
 */
export class RdsTable extends SparkTable {
  constructor(name: string, args: RdsTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("spark.RdsTable", name, args, opts);
  }
}
