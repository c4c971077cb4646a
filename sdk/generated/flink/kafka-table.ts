// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type {
  AvroConfluentFormat,
  AvroFormat,
  CanalJsonFormat,
  CommonArgs,
  CsvFormat,
  DebeziumAvroConfluentFormat,
  DebeziumJsonFormat,
  Dew,
  JsonFormat,
  MaxwellJsonFormat,
  OggJsonFormat,
  RawFormat,
} from "./types";

/** The arguments of `flink.KafkaTable`. */
export interface KafkaTableArgs extends CommonArgs {
  /**
   * The Kafka protocol that the connector speaks. A source needs it.
   *
   * DLI's key: `connector.version`. Only in Flink 1.10.
   */
  version?: pulumi.Input<"0.10" | "0.11">;
  /**
   * The topic to read or write. A source may have several.
   *
   * DLI's key: `topic` (`connector.topic` in 1.10).
   */
  topic?: pulumi.Input<string | readonly pulumi.Input<string>[]>;
  /**
   * Reads every topic whose name matches this regular expression.
   *
   * DLI's key: `topic-pattern` (`connector.topic-pattern` in 1.10).
   */
  topicPattern?: pulumi.Input<string>;
  /**
   * The consumer group, which keeps a source's offsets. A source needs it in Flink 1.12, and to start from
   * `group-offsets`.
   *
   * DLI's key: `properties.group.id` (`connector.properties.group.id` in 1.10).
   */
  propertiesGroupId?: pulumi.Input<string>;
  /**
   * The brokers' addresses, each `host:port`.
   *
   * DLI's key: `properties.bootstrap.servers` (`connector.properties.bootstrap.servers` in 1.10).
   */
  propertiesBootstrapServers: pulumi.Input<string | readonly pulumi.Input<string>[]>;
  /**
   * Further settings of the Kafka client, by its own names, such as `{ "security.protocol": "SASL_SSL" }`. A job
   * keeps its state when a credential changes, or a setting for fetching, buffering, compression, retries or
   * timeouts.
   *
   * DLI's key: `properties.*` (`connector.properties.*` in 1.10).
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
   * How a message's value is encoded.
   *
   * DLI's key: `format` (`format.type` in 1.10).
   */
  format?: pulumi.Input<
    | "json"
    | "csv"
    | "avro"
    | "avro-confluent"
    | "raw"
    | "debezium-json"
    | "debezium-avro-confluent"
    | "canal-json"
    | "maxwell-json"
    | "ogg-json"
    | JsonFormat
    | CsvFormat
    | AvroFormat
    | AvroConfluentFormat
    | RawFormat
    | DebeziumJsonFormat
    | DebeziumAvroConfluentFormat
    | CanalJsonFormat
    | MaxwellJsonFormat
    | OggJsonFormat
  >;
  /**
   * How a message's key is encoded.
   *
   * DLI's key: `key.format`. Only in Flink 1.12 and 1.15.
   */
  keyFormat?: pulumi.Input<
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
   * The columns that make up a message's key.
   *
   * DLI's key: `key.fields`. Only in Flink 1.12 and 1.15.
   */
  keyFields?: pulumi.Input<readonly pulumi.Input<string>[]>;
  /**
   * The same as `format`, under the name that goes with `keyFormat`.
   *
   * DLI's key: `value.format`. Only in Flink 1.12 and 1.15.
   */
  valueFormat?: pulumi.Input<
    | "json"
    | "csv"
    | "avro"
    | "avro-confluent"
    | "raw"
    | "debezium-json"
    | "debezium-avro-confluent"
    | "canal-json"
    | "maxwell-json"
    | "ogg-json"
    | JsonFormat
    | CsvFormat
    | AvroFormat
    | AvroConfluentFormat
    | RawFormat
    | DebeziumJsonFormat
    | DebeziumAvroConfluentFormat
    | CanalJsonFormat
    | MaxwellJsonFormat
    | OggJsonFormat
  >;
  /**
   * What the names of the key's columns start with, to tell them from the value's. It is not part of the
   * message.
   *
   * DLI's key: `key.fields-prefix`. Only in Flink 1.12 and 1.15.
   */
  keyFieldsPrefix?: pulumi.Input<string>;
  /**
   * Whether a message's value repeats the columns of its key.
   *
   * Default: `"ALL"`. DLI's key: `value.fields-include`. Only in Flink 1.12 and 1.15.
   */
  valueFieldsInclude?: pulumi.Input<"ALL" | "EXCEPT_KEY">;
  /**
   * Where reading starts when the job has no checkpoint to resume from.
   *
   * Default: `"group-offsets"`. DLI's key: `scan.startup.mode` (`connector.startup-mode` in 1.10).
   */
  scanStartupMode?: pulumi.Input<
    "group-offsets" | "earliest-offset" | "latest-offset" | "timestamp" | "specific-offsets"
  >;
  /**
   * For `specific-offsets`, where each partition starts, such as `partition:0,offset:42;partition:1,offset:7`.
   *
   * DLI's key: `scan.startup.specific-offsets` (`connector.specific-offsets` in 1.10).
   */
  scanStartupSpecificOffsets?: pulumi.Input<string>;
  /**
   * For `timestamp`, the time at which to start, in milliseconds since 1970.
   *
   * DLI's key: `scan.startup.timestamp-millis` (`connector.startup-timestamp-millis` in 1.10).
   */
  scanStartupTimestampMillis?: pulumi.Input<number>;
  /**
   * How often a source looks for new topics and partitions.
   *
   * Default: never. DLI's key: `scan.topic-partition-discovery.interval`. Only in Flink 1.12 and 1.15. A job can
   * keep its state when this changes.
   */
  scanTopicPartitionDiscoveryInterval?: pulumi.Input<string>;
  /**
   * Which partition a row goes to: Kafka's choice (`default`), one for each task (`fixed`), each in turn
   * (`round-robin`), or as a class of this name decides. Flink 1.10 says `custom`, and names the class in
   * `sinkPartitionerClass`.
   *
   * Default: "default", or "fixed" in Flink 1.12. DLI's key: `sink.partitioner` (`connector.sink-partitioner` in
   * 1.10).
   */
  sinkPartitioner?: pulumi.Input<"default" | "fixed" | "round-robin" | "custom" | (string & {})>;
  /**
   * For `custom`, the class that chooses the partition.
   *
   * DLI's key: `connector.sink-partitioner-class`. Only in Flink 1.10.
   */
  sinkPartitionerClass?: pulumi.Input<string>;
  /**
   * How often a row may arrive after a failure. `exactly-once` writes in transactions, which checkpoints commit.
   *
   * Default: `"at-least-once"`. DLI's key: `sink.semantic`. Only in Flink 1.12 and 1.15.
   */
  sinkSemantic?: pulumi.Input<"at-least-once" | "exactly-once" | "none">;
  /**
   * How many tasks write.
   *
   * Default: that of the step before. DLI's key: `sink.parallelism`. Only in Flink 1.12 and 1.15.
   */
  sinkParallelism?: pulumi.Input<number>;
  /**
   * Which changes a sink accepts: inserts alone, inserts and deletes, or upserts by key.
   *
   * DLI's key: `update-mode`. Only in Flink 1.10.
   */
  updateMode?: pulumi.Input<"append" | "retract" | "upsert">;
  /**
   * Has DLI fetch some of the options from a secret when the job starts, so that no SQL holds them.
   *
   * Only in Flink 1.15.
   */
  dew?: pulumi.Input<Dew>;
}

/**
 * A Kafka topic in a Flink job, as a source or a sink. For a topic that holds the latest row of each key, use
 * `UpsertKafkaTable`.
 *
 * For Flink 1.10, 1.12 and 1.15.
 */
export class KafkaTable extends ScriptTable {
  constructor(name: string, args: KafkaTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("flink.KafkaTable", name, args, opts);
  }
}
