// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs, Dew, JsonFormat } from "./types";

/** The arguments of `flink.ElasticsearchTable`. */
export interface ElasticsearchTableArgs extends CommonArgs {
  /**
   * The cluster's addresses, each such as `http://host:9200`.
   *
   * DLI's key: `hosts`.
   */
  hosts: pulumi.Input<string | readonly pulumi.Input<string>[]>;
  /**
   * The index to write to. It may depend on the row, as in `orders-{region}` or `orders-{created|yyyy-MM-dd}`.
   *
   * DLI's key: `index`.
   */
  index: pulumi.Input<string>;
  /**
   * The user of a cluster in security mode.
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
   * The name of a `DatasourceAuth` that holds the login, which then stays out of the SQL.
   *
   * DLI's key: `pwd_auth_name`. Only in Flink 1.12. A job can keep its state when this changes.
   */
  pwdAuthName?: pulumi.Input<string>;
  /**
   * The cluster's certificate in OBS, for HTTPS.
   *
   * DLI's key: `certificate`. Only in Flink 1.15. A job can keep its state when this changes.
   */
  certificate?: pulumi.Input<string>;
  /**
   * How a row becomes a document. Give it to set the format's options.
   *
   * Default: `"json"`. DLI's key: `format`.
   */
  format?: pulumi.Input<"json" | JsonFormat>;
  /**
   * What joins the primary key's columns into an id.
   *
   * Default: `"_"`. DLI's key: `document-id.key-delimiter`.
   */
  documentIdKeyDelimiter?: pulumi.Input<string>;
  /**
   * What a failed request does: fail the job, lose the row, try again if the cluster's queue was full, or
   * whatever a class of this name decides.
   *
   * Default: `"fail"`. DLI's key: `failure-handler`.
   */
  failureHandler?: pulumi.Input<"fail" | "ignore" | "retry-rejected" | (string & {})>;
  /**
   * Makes a checkpoint wait for the pending requests. Without it, a failure can lose rows.
   *
   * Default: `true`. DLI's key: `sink.flush-on-checkpoint`.
   */
  sinkFlushOnCheckpoint?: pulumi.Input<boolean>;
  /**
   * Writes once this many rows are waiting; 0 sets no limit.
   *
   * Default: `1000`. DLI's key: `sink.bulk-flush.max-actions`. A job can keep its state when this changes.
   */
  sinkBulkFlushMaxActions?: pulumi.Input<number>;
  /**
   * Writes once this much data is waiting, in whole megabytes; `0` sets no limit.
   *
   * Default: `"2mb"`. DLI's key: `sink.bulk-flush.max-size`. A job can keep its state when this changes.
   */
  sinkBulkFlushMaxSize?: pulumi.Input<string>;
  /**
   * Writes waiting rows after this long; `0` sets no limit.
   *
   * Default: `"1s"`. DLI's key: `sink.bulk-flush.interval`. A job can keep its state when this changes.
   */
  sinkBulkFlushInterval?: pulumi.Input<string>;
  /**
   * Whether a write that failed for a passing reason is tried again, and whether the pauses grow.
   *
   * Default: `"DISABLED"`. DLI's key: `sink.bulk-flush.backoff.strategy`. A job can keep its state when this
   * changes.
   */
  sinkBulkFlushBackoffStrategy?: pulumi.Input<"DISABLED" | "CONSTANT" | "EXPONENTIAL">;
  /**
   * How often it is tried again.
   *
   * Default: 8 in Flink 1.12. DLI's key: `sink.bulk-flush.backoff.max-retries`. A job can keep its state when
   * this changes.
   */
  sinkBulkFlushBackoffMaxRetries?: pulumi.Input<number>;
  /**
   * The first pause between those attempts.
   *
   * Default: "50ms" in Flink 1.12. DLI's key: `sink.bulk-flush.backoff.delay`. A job can keep its state when
   * this changes.
   */
  sinkBulkFlushBackoffDelay?: pulumi.Input<string>;
  /**
   * What goes in front of every request's path, such as `/v1`.
   *
   * DLI's key: `connection.path-prefix`.
   */
  connectionPathPrefix?: pulumi.Input<string>;
  /**
   * The longest time between retries.
   *
   * DLI's key: `connection.max-retry-timeout`. Only in Flink 1.12. A job can keep its state when this changes.
   */
  connectionMaxRetryTimeout?: pulumi.Input<string>;
  /**
   * How long to wait for a free connection from the pool.
   *
   * DLI's key: `connection.request-timeout`. Only in Flink 1.15. A job can keep its state when this changes.
   */
  connectionRequestTimeout?: pulumi.Input<string>;
  /**
   * How long to wait for a new connection to open.
   *
   * DLI's key: `connection.timeout`. Only in Flink 1.15. A job can keep its state when this changes.
   */
  connectionTimeout?: pulumi.Input<string>;
  /**
   * How long an open connection may stay silent.
   *
   * DLI's key: `socket.timeout`. Only in Flink 1.15. A job can keep its state when this changes.
   */
  socketTimeout?: pulumi.Input<string>;
  /**
   * Has DLI fetch some of the options from a secret when the job starts, so that no SQL holds them.
   *
   * Only in Flink 1.15.
   */
  dew?: pulumi.Input<Dew>;
}

/**
 * A sink that writes to an Elasticsearch 7 index, such as one in Cloud Search Service. A primary key becomes
 * the document's id, so that rows are updated and deleted; without one, the sink only appends.
 *
 * For Flink 1.12 and 1.15.
 */
export class ElasticsearchTable extends ScriptTable {
  constructor(name: string, args: ElasticsearchTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.ElasticsearchTable", name, args, opts);
  }
}
