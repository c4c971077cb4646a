// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { AvroConfluentFormat, AvroFormat, CommonArgs, CsvFormat, Dew, JsonFormat, RawFormat } from "./types";

/** The arguments of `flink.UpsertKafkaTable`. */
export interface UpsertKafkaTableArgs extends CommonArgs {
  /**
   * The topic to read or write.
   *
   * DLI's key: `topic`.
   */
  topic: pulumi.Input<string>;
  /**
   * The brokers' addresses, each `host:port`.
   *
   * DLI's key: `properties.bootstrap.servers`.
   */
  propertiesBootstrapServers: pulumi.Input<string | readonly pulumi.Input<string>[]>;
  /**
   * Further settings of the Kafka client, by its own names, such as `{ "security.protocol": "SASL_SSL" }`. A job
   * keeps its state when a credential changes, or a setting for fetching, buffering, compression, retries or
   * timeouts.
   *
   * DLI's key: `properties.*`.
   */
  properties?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
  /**
   * The name of a `DatasourceAuth` of type `KRB`, for a cluster with Kerberos.
   *
   * DLI's key: `krb_auth_name`. Only in Flink 1.12. A job can keep its state when this changes.
   */
  krbAuthName?: pulumi.Input<string>;
  /**
   * The name of a `DatasourceAuth` of type `Kafka_SSL`, for brokers that use TLS.
   *
   * DLI's key: `ssl_auth_name`. Only in Flink 1.12. A job can keep its state when this changes.
   */
  sslAuthName?: pulumi.Input<string>;
  /**
   * How a message's key is encoded.
   *
   * DLI's key: `key.format`.
   */
  keyFormat: pulumi.Input<
    | "json"
    | "csv"
    | "avro"
    | "avro-confluent"
    | "raw"
    | JsonFormat
    | CsvFormat
    | AvroFormat
    | AvroConfluentFormat
    | RawFormat
  >;
  /**
   * How a message's value is encoded.
   *
   * DLI's key: `value.format`.
   */
  valueFormat: pulumi.Input<
    | "json"
    | "csv"
    | "avro"
    | "avro-confluent"
    | "raw"
    | JsonFormat
    | CsvFormat
    | AvroFormat
    | AvroConfluentFormat
    | RawFormat
  >;
  /**
   * What the names of the key's columns start with, to tell them from the value's. It is not part of the
   * message.
   *
   * DLI's key: `key.fields-prefix`.
   */
  keyFieldsPrefix?: pulumi.Input<string>;
  /**
   * Whether a message's value repeats the columns of its key.
   *
   * Default: `"ALL"`. DLI's key: `value.fields-include`.
   */
  valueFieldsInclude?: pulumi.Input<"ALL" | "EXCEPT_KEY">;
  /**
   * Collects up to this many keys before it writes, and then only the last row of each; 0 writes at once. A job
   * can keep its state when this changes, but not to or from 0.
   *
   * Default: `0`. DLI's key: `sink.buffer-flush.max-rows`. Only in Flink 1.15.
   */
  sinkBufferFlushMaxRows?: pulumi.Input<number>;
  /**
   * Writes collected rows after this long; `0` writes at once. A job can keep its state when this changes, but
   * not to or from `0`.
   *
   * Default: `"0"`. DLI's key: `sink.buffer-flush.interval`. Only in Flink 1.15.
   */
  sinkBufferFlushInterval?: pulumi.Input<string>;
  /**
   * How many tasks write.
   *
   * Default: that of the step before. DLI's key: `sink.parallelism`.
   */
  sinkParallelism?: pulumi.Input<number>;
  /**
   * Has DLI fetch some of the options from a secret when the job starts, so that no SQL holds them.
   *
   * Only in Flink 1.15.
   */
  dew?: pulumi.Input<Dew>;
}

/**
 * A Kafka topic that holds the latest row of each key, as a source or a sink. The primary key is the message's
 * key, and a message without a value deletes the row.
 *
 * For Flink 1.12 and 1.15.
 */
export class UpsertKafkaTable extends ScriptTable {
  constructor(name: string, args: UpsertKafkaTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.UpsertKafkaTable", name, args, opts);
  }
}
