<?xml version="1.0" encoding="UTF-8"?>
<!-- Only a list of jars to fetch: one profile for each engine. Nothing is built with Maven. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>pulumi-dli</groupId>
  <artifactId>engines</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <profiles>
    <profile>
      <id>spark</id>
      <dependencies>
        <dependency><groupId>org.postgresql</groupId><artifactId>postgresql</artifactId><version>42.7.4</version></dependency>
      </dependencies>
    </profile>

    <profile>
      <id>flink-1.15</id>
      <dependencies>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-table-api-java-bridge</artifactId><version>1.15.4</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-table-planner_2.12</artifactId><version>1.15.4</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-table-runtime</artifactId><version>1.15.4</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-clients</artifactId><version>1.15.4</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-connector-base</artifactId><version>1.15.4</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-connector-files</artifactId><version>1.15.4</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-connector-jdbc</artifactId><version>1.15.4</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-connector-kafka</artifactId><version>1.15.4</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-connector-hbase-2.2</artifactId><version>1.15.4</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-json</artifactId><version>1.15.4</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-csv</artifactId><version>1.15.4</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-avro</artifactId><version>1.15.4</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-sql-parquet</artifactId><version>1.15.4</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-sql-orc</artifactId><version>1.15.4</version></dependency>
        <dependency><groupId>com.ververica</groupId><artifactId>flink-sql-connector-mysql-cdc</artifactId><version>2.4.2</version></dependency>
        <dependency><groupId>org.apache.hadoop</groupId><artifactId>hadoop-client-api</artifactId><version>3.3.2</version></dependency>
        <dependency><groupId>org.apache.hadoop</groupId><artifactId>hadoop-client-runtime</artifactId><version>3.3.2</version></dependency>
        <dependency><groupId>org.postgresql</groupId><artifactId>postgresql</artifactId><version>42.7.4</version></dependency>
        <dependency><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId><version>2.10.1</version></dependency>
      </dependencies>
    </profile>

    <profile>
      <id>flink-1.12</id>
      <dependencies>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-table-api-java-bridge_2.12</artifactId><version>1.12.7</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-table-planner-blink_2.12</artifactId><version>1.12.7</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-clients_2.12</artifactId><version>1.12.7</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-cep_2.12</artifactId><version>1.12.7</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-connector-jdbc_2.12</artifactId><version>1.12.7</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-connector-kafka_2.12</artifactId><version>1.12.7</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-connector-elasticsearch7_2.12</artifactId><version>1.12.7</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-connector-hbase-2.2_2.12</artifactId><version>1.12.7</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-json</artifactId><version>1.12.7</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-csv</artifactId><version>1.12.7</version></dependency>
        <dependency><groupId>org.apache.flink</groupId><artifactId>flink-avro</artifactId><version>1.12.7</version></dependency>
        <dependency><groupId>org.apache.hadoop</groupId><artifactId>hadoop-client-api</artifactId><version>3.3.2</version></dependency>
        <dependency><groupId>org.apache.hadoop</groupId><artifactId>hadoop-client-runtime</artifactId><version>3.3.2</version></dependency>
        <dependency><groupId>org.postgresql</groupId><artifactId>postgresql</artifactId><version>42.7.4</version></dependency>
        <dependency><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId><version>2.10.1</version></dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
