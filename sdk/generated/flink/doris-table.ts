// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs, Dew } from "./types";

/** The arguments of `flink.DorisTable`. */
export interface DorisTableArgs extends CommonArgs {
  /**
   * The HTTP addresses of the frontend nodes, each `host:port`.
   *
   * DLI's key: `fenodes`.
   */
  fenodes: pulumi.Input<string | readonly pulumi.Input<string>[]>;
  /**
   * The table in Doris, as `database.table`. Case matters.
   *
   * DLI's key: `table.identifier`.
   */
  tableIdentifier: pulumi.Input<string>;
  /**
   * The Doris user.
   *
   * DLI's key: `username`. A job can keep its state when this changes.
   */
  username: pulumi.Input<string>;
  /**
   * The user's password.
   *
   * DLI's key: `password`. It is kept secret.
   */
  password: pulumi.Input<string>;
  /**
   * Connects over HTTPS. DLI's manual sets `ignoreHttpsCa` with it.
   *
   * DLI's key: `doris.enable.https`.
   */
  enableHttps?: pulumi.Input<boolean>;
  /**
   * Accepts the cluster's certificate without checking who signed it.
   *
   * DLI's key: `doris.ignore.https.ca`.
   */
  ignoreHttpsCa?: pulumi.Input<boolean>;
  /**
   * How often a failed request is tried again.
   *
   * Default: `3`. DLI's key: `doris.request.retries`. A job can keep its state when this changes.
   */
  requestRetries?: pulumi.Input<number>;
  /**
   * How long to wait for a connection.
   *
   * Default: `30000`. DLI's key: `doris.request.connect.timeout.ms`. A job can keep its state when this changes.
   */
  requestConnectTimeoutMs?: pulumi.Input<number>;
  /**
   * How long to wait for a reply.
   *
   * Default: `30000`. DLI's key: `doris.request.read.timeout.ms`. A job can keep its state when this changes.
   */
  requestReadTimeoutMs?: pulumi.Input<number>;
  /**
   * How many seconds a query may take; -1 sets no limit.
   *
   * Default: `3600`. DLI's key: `doris.request.query.timeout.s`. A job can keep its state when this changes.
   */
  requestQueryTimeoutS?: pulumi.Input<number>;
  /**
   * The most tablets in one slice of a read. Fewer make more slices, and more load on Doris.
   *
   * Default: `2147483647`. DLI's key: `doris.request.tablet.size`.
   */
  requestTabletSize?: pulumi.Input<number>;
  /**
   * The most rows fetched from a backend at once.
   *
   * Default: `1024`. DLI's key: `doris.batch.size`. A job can keep its state when this changes.
   */
  batchSize?: pulumi.Input<number>;
  /**
   * The most bytes of memory that one query may use.
   *
   * Default: `2147483648`. DLI's key: `doris.exec.mem.limit`. A job can keep its state when this changes.
   */
  execMemLimit?: pulumi.Input<number>;
  /**
   * Decodes fetched rows in the background.
   *
   * Default: `false`. DLI's key: `doris.deserialize.arrow.async`. A job can keep its state when this changes.
   */
  deserializeArrowAsync?: pulumi.Input<boolean>;
  /**
   * With `deserializeArrowAsync`, how many batches may wait.
   *
   * Default: `64`. DLI's key: `doris.deserialize.queue.size`. A job can keep its state when this changes.
   */
  deserializeQueueSize?: pulumi.Input<number>;
  /**
   * The columns of the Doris table to read.
   *
   * Default: all of them. DLI's key: `doris.read.field`.
   */
  readField?: pulumi.Input<readonly pulumi.Input<string>[]>;
  /**
   * A condition by which Doris filters the rows before it sends them.
   *
   * DLI's key: `doris.filter.query`.
   */
  filterQuery?: pulumi.Input<string>;
  /** Caches the rows that a lookup join has fetched. Left out, each lookup asks the source. */
  lookupCache?: pulumi.Input<{
    /**
     * The most rows to keep, the oldest going first; -1 turns the cache off.
     *
     * DLI's key: `lookup.cache.max-rows`. A job can keep its state when this changes.
     */
    maxRows: pulumi.Input<number>;
    /**
     * How long a row is kept.
     *
     * DLI's key: `lookup.cache.ttl`. A job can keep its state when this changes.
     */
    ttl: pulumi.Input<string>;
  }>;
  /**
   * How often a failed lookup is tried again.
   *
   * Default: `3`. DLI's key: `lookup.max-retries`. A job can keep its state when this changes.
   */
  lookupMaxRetries?: pulumi.Input<number>;
  /**
   * What the labels of a sink's loads start with. A sink needs it, and with `sinkEnable2pc` no other job may use
   * the same.
   *
   * DLI's key: `sink.label-prefix`.
   */
  sinkLabelPrefix?: pulumi.Input<string>;
  /**
   * Commits in two phases, so that each row arrives exactly once.
   *
   * Default: `true`. DLI's key: `sink.enable-2pc`.
   */
  sinkEnable2pc?: pulumi.Input<boolean>;
  /**
   * Passes deletes on, which a table with unique keys can take.
   *
   * Default: `true`. DLI's key: `sink.enable-delete`.
   */
  sinkEnableDelete?: pulumi.Input<boolean>;
  /**
   * Milliseconds between checks for a failed load.
   *
   * Default: `10000`. DLI's key: `sink.check-interval`. A job can keep its state when this changes.
   */
  sinkCheckInterval?: pulumi.Input<number>;
  /**
   * How often a failed write is tried again.
   *
   * Default: `3`. DLI's key: `sink.max-retries`. A job can keep its state when this changes.
   */
  sinkMaxRetries?: pulumi.Input<number>;
  /**
   * The bytes in each write buffer.
   *
   * Default: `262144`. DLI's key: `sink.buffer-size`. A job can keep its state when this changes.
   */
  sinkBufferSize?: pulumi.Input<number>;
  /**
   * How many write buffers there are.
   *
   * Default: `3`. DLI's key: `sink.buffer-count`. A job can keep its state when this changes.
   */
  sinkBufferCount?: pulumi.Input<number>;
  /**
   * The parameters of Doris's Stream Load, such as `{ format: "json" }`.
   *
   * DLI's key: `sink.properties.*`.
   */
  sinkProperties?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
  /** Has DLI fetch some of the options from a secret when the job starts, so that no SQL holds them. */
  dew?: pulumi.Input<Dew>;
}

/**
 * An Apache Doris table, as a source, a sink or a dimension table. A sink commits at checkpoints, so the job
 * needs `checkpointEnabled`.
 *
 * For Flink 1.15.
 */
export class DorisTable extends ScriptTable {
  constructor(name: string, args: DorisTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.DorisTable", name, args, opts);
  }
}
