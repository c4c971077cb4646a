/**
 * Every jar of each version of Flink. Their own dependencies are not followed. Connectors are only ever planned, so of
 * their clients only the jars that planning loads are here. test/engines shows when one is missing.
 */
import type { PlannedVersion } from "../../sql/flink-versions";
import type { Jar } from "./maven";

interface Release {
  readonly jars: readonly Jar[];
  /** As measured: the jars alone, and with the glue and the class-data archive. */
  readonly megabytes: number;
  readonly megabytesOnDisk: number;
}

const from = (group: string, version: string, ...artifacts: string[]): Jar[] =>
  artifacts.map((artifact) => ({ group, artifact, version }));

const flink = (version: string, ...names: string[]): Jar[] =>
  from("org.apache.flink", version, ...names.map((name) => `flink-${name}`));

/** Until 1.15, the names of some modules end in their version of Scala. */
function modules(version: string, scala: string): Jar[] {
  const withScala = (...names: string[]): Jar[] => flink(version, ...names.map((name) => name + scala));
  return [
    ...flink(version, "annotations", "core", "java", "metrics-core", "queryable-state-client-java", "scala_2.12"),
    ...flink(version, "table-common", "table-api-java", "json", "csv", "avro"),
    ...flink(version, "connector-base", "connector-files", "file-sink-common"),
    ...withScala("runtime", "optimizer", "clients", "streaming-java", "cep", "table-api-java-bridge"),
    ...withScala("connector-jdbc", "connector-kafka", "connector-hbase-base", "connector-hbase-2.2"),
  ];
}

const LIBRARIES = [
  // The glue
  ...from("com.google.code.gson", "2.10.1", "gson"),
  // Flink itself
  ...from("org.scala-lang", "2.12.7", "scala-library"),
  ...from("com.esotericsoftware.kryo", "2.24.0", "kryo"),
  ...from("com.esotericsoftware.minlog", "1.2", "minlog"),
  ...from("org.objenesis", "2.1", "objenesis"),
  ...from("com.twitter", "0.7.6", "chill-java", "chill_2.12"),
  ...from("commons-cli", "1.5.0", "commons-cli"),
  ...from("commons-collections", "3.2.2", "commons-collections"),
  ...from("commons-io", "2.11.0", "commons-io"),
  ...from("org.apache.commons", "1.21", "commons-compress"),
  ...from("org.apache.commons", "3.3.2", "commons-lang3"),
  ...from("org.apache.commons", "3.6.1", "commons-math3"),
  ...from("org.slf4j", "1.7.32", "slf4j-api"),
  ...from("com.google.code.findbugs", "1.3.9", "jsr305"),
  // Avro
  ...from("org.apache.avro", "1.10.0", "avro"),
  ...from("com.fasterxml.jackson.core", "2.11.0", "jackson-core", "jackson-databind", "jackson-annotations"),
  // HBase, and Hadoop's configuration, which Parquet and ORC also use
  ...from("org.apache.hbase", "2.2.3", "hbase-common", "hbase-client"),
  ...from("org.apache.hadoop", "2.8.5", "hadoop-common"),
  ...from("commons-logging", "1.1.3", "commons-logging"),
  ...from("com.google.guava", "30.1.1-jre", "guava"),
];

export const RELEASES: Readonly<Record<PlannedVersion, Release>> = {
  "1.15": {
    megabytes: 130,
    megabytesOnDisk: 198,
    jars: [
      ...modules("1.15.4", ""),
      ...flink("1.15.4", "table-planner_2.12", "table-runtime", "table-api-bridge-base", "rpc-core", "rpc-akka-loader"),
      ...flink("9.2-15.0", "shaded-asm-9"),
      ...flink("30.1.1-jre-15.0", "shaded-guava"),
      ...flink("2.12.4-15.0", "shaded-jackson"),
      ...flink("4.1.70.Final-15.0", "shaded-netty"),
      // Every task of this version uses the copy of Guava that is in here.
      ...flink("3.5.9-15.0", "shaded-zookeeper-3"),
      ...LIBRARIES,
      // A job in batch mode compresses what its tasks exchange.
      ...from("org.lz4", "1.8.0", "lz4-java"),
      ...flink("1.15.4", "sql-parquet", "sql-orc"),
      ...from("org.apache.kafka", "2.8.1", "kafka-clients"),
      // MySQL CDC
      ...from("com.ververica", "2.4.2", "flink-connector-mysql-cdc", "flink-connector-debezium"),
      ...from("io.debezium", "1.9.7.Final", "debezium-api", "debezium-core", "debezium-connector-mysql"),
      ...from("org.apache.kafka", "3.2.0", "connect-api"),
    ],
  },
  "1.12": {
    megabytes: 112,
    megabytesOnDisk: 174,
    jars: [
      ...modules("1.12.7", "_2.12"),
      ...flink("1.12.7", "table-planner-blink_2.12", "table-runtime-blink_2.12"),
      ...flink("7.1-12.0", "shaded-asm-7"),
      ...flink("18.0-12.0", "shaded-guava"),
      ...flink("2.10.1-12.0", "shaded-jackson"),
      ...flink("4.1.49.Final-12.0", "shaded-netty"),
      ...LIBRARIES,
      ...from("org.scala-lang.modules", "1.1.1", "scala-parser-combinators_2.12"),
      ...from("org.apache.kafka", "2.4.1", "kafka-clients"),
      // The local cluster
      ...from(
        "com.typesafe.akka",
        "2.5.21",
        "akka-actor_2.12",
        "akka-protobuf_2.12",
        "akka-slf4j_2.12",
        "akka-stream_2.12",
      ),
      ...from("com.typesafe", "1.3.3", "config"),
      ...from("org.scala-lang.modules", "0.8.0", "scala-java8-compat_2.12"),
      // Elasticsearch
      ...flink("1.12.7", "connector-elasticsearch-base_2.12", "connector-elasticsearch7_2.12"),
      ...from("org.elasticsearch", "7.5.1", "elasticsearch", "elasticsearch-x-content"),
      ...from("org.elasticsearch.client", "7.5.1", "elasticsearch-rest-client", "elasticsearch-rest-high-level-client"),
      ...from("org.apache.httpcomponents", "4.4.12", "httpcore"),
      ...from("org.apache.httpcomponents", "4.5.10", "httpclient"),
      ...from("org.apache.httpcomponents", "4.1.4", "httpasyncclient"),
    ],
  },
};
