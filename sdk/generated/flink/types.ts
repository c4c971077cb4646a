// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";

/** What every Flink table takes. */
export interface CommonArgs {
  /**
   * The name by which the job's SQL knows the table.
   *
   * Default: the resource's name.
   */
  name?: string;
  /**
   * The version of Flink that runs the job. It selects the option keys.
   *
   * Default: the setting `dli:flinkVersion`.
   */
  flinkVersion?: "1.10" | "1.12" | "1.15" | (string & {});
  /** The table's columns, in order. */
  columns: pulumi.Input<readonly pulumi.Input<Column>[]>;
  /** The columns that identify a row. Flink trusts the key and does not enforce it. */
  primaryKey?: pulumi.Input<readonly pulumi.Input<string>[]>;
  /** Makes a column the table's event time. */
  watermark?: pulumi.Input<{
    /** The column that holds the time. */
    column: pulumi.Input<string>;
    /** The SQL expression for the watermark, such as `ts - INTERVAL '5' SECOND`. */
    as: pulumi.Input<string>;
  }>;
  /** The columns by which the connector partitions the data. */
  partitionedBy?: pulumi.Input<readonly pulumi.Input<string>[]>;
  /** A description of the table. */
  comment?: pulumi.Input<string>;
  /**
   * Writes `IF NOT EXISTS`, which a table needs when the job's SQL first switches to a Hive catalog, since that
   * catalog keeps it. A table that is already there is then left as it is.
   *
   * Default: `false`.
   */
  ifNotExists?: pulumi.Input<boolean>;
  /**
   * Further options under DLI's own keys, passed through unchecked. A key that another argument sets is an
   * error.
   */
  options?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
}

/**
 * A column of a Flink table: `{ name, type }`, computed as `{ name, as }`, or the connector's own `{ name,
 * type, metadata }`.
 */
export interface Column {
  /** The column's name. Flink minds its case. */
  name: pulumi.Input<string>;
  /** Its SQL type, such as `STRING`, `TIMESTAMP(3)` or `ROW<a INT>`. */
  type?: pulumi.Input<string>;
  /** The SQL expression that computes it, such as `PROCTIME()`. */
  as?: pulumi.Input<string>;
  /** The key of the connector's metadata that it holds, or `true` when that is its name. */
  metadata?: pulumi.Input<string | boolean>;
  /**
   * Leaves a metadata column out of what is written.
   *
   * Default: `false`.
   */
  virtual?: pulumi.Input<boolean>;
  /** A description. */
  comment?: pulumi.Input<string>;
}

/**
 * A secret in the Cloud Secret Management Service (CSMS) of Data Encryption Workshop. The job needs an agency
 * that may read it.
 *
 * For Flink 1.15.
 */
export interface Dew {
  /**
   * The host of DEW in the region.
   *
   * DLI's key: `dew.endpoint`. A job can keep its state when this changes.
   */
  endpoint: pulumi.Input<string>;
  /**
   * The project that owns the secret.
   *
   * Default: that of the job. DLI's key: `dew.projectId`. A job can keep its state when this changes.
   */
  projectId?: pulumi.Input<string>;
  /**
   * The secret's name.
   *
   * DLI's key: `dew.csms.secretName`. A job can keep its state when this changes.
   */
  csmsSecretName: pulumi.Input<string>;
  /**
   * The secret's version, such as `v1`.
   *
   * DLI's key: `dew.csms.version`. A job can keep its state when this changes.
   */
  csmsVersion: pulumi.Input<string>;
  /**
   * The options to take from the secret, by DLI's keys, such as `password`. Give each of them the name of a key
   * in the secret in place of its value. A number, a duration or a size that is named so goes in `options`.
   *
   * DLI's key: `dew.csms.decrypt.fields`. A job can keep its state when this changes.
   */
  csmsDecryptFields: pulumi.Input<readonly pulumi.Input<string>[]>;
}

/**
 * Delimited text, one record a line.
 *
 * For Flink 1.10, 1.12 and 1.15.
 */
export interface CsvFormat {
  type: "csv";
  /**
   * The character that separates the fields. It may be written as an escape, such as `\t` or `\u0001`.
   *
   * Default: `","`. DLI's key: `csv.field-delimiter` (`format.field-delimiter` in 1.10).
   */
  fieldDelimiter?: pulumi.Input<string>;
  /**
   * What encloses a field that holds the delimiter.
   *
   * Default: a double quote. DLI's key: `csv.quote-character`. Only in Flink 1.12 and 1.15.
   */
  quoteCharacter?: pulumi.Input<string>;
  /**
   * Treats quotes as ordinary text.
   *
   * Default: `false`. DLI's key: `csv.disable-quote-character`. Only in Flink 1.12 and 1.15.
   */
  disableQuoteCharacter?: pulumi.Input<boolean>;
  /**
   * Makes the character after it ordinary text.
   *
   * DLI's key: `csv.escape-character`. Only in Flink 1.12 and 1.15.
   */
  escapeCharacter?: pulumi.Input<string>;
  /**
   * What separates the members of an array or a row within one field.
   *
   * Default: `";"`. DLI's key: `csv.array-element-delimiter`. Only in Flink 1.12 and 1.15.
   */
  arrayElementDelimiter?: pulumi.Input<string>;
  /**
   * The text that stands for NULL.
   *
   * DLI's key: `csv.null-literal`. Only in Flink 1.12 and 1.15.
   */
  nullLiteral?: pulumi.Input<string>;
  /**
   * Skips lines that start with `#`. Set `ignoreParseErrors` too, since such a line leaves an empty record.
   *
   * Default: `false`. DLI's key: `csv.allow-comments`. Only in Flink 1.12 and 1.15.
   */
  allowComments?: pulumi.Input<boolean>;
  /**
   * Skips a bad record, and reads a bad field as NULL, where the job would otherwise fail.
   *
   * Default: `false`. DLI's key: `csv.ignore-parse-errors`. Only in Flink 1.12 and 1.15.
   */
  ignoreParseErrors?: pulumi.Input<boolean>;
}

/**
 * One JSON object a record.
 *
 * For Flink 1.10, 1.12 and 1.15.
 */
export interface JsonFormat {
  type: "json";
  /**
   * Fails the job when a record lacks a column, which is otherwise NULL.
   *
   * Default: `false`. DLI's key: `json.fail-on-missing-field`. Only in Flink 1.12 and 1.15.
   */
  failOnMissingField?: pulumi.Input<boolean>;
  /**
   * Skips a bad record, and reads a bad field as NULL, where the job would otherwise fail.
   *
   * Default: `false`. DLI's key: `json.ignore-parse-errors`. Only in Flink 1.12 and 1.15.
   */
  ignoreParseErrors?: pulumi.Input<boolean>;
  /**
   * How timestamps look: `2026-01-31 08:00:00` in `SQL`, `2026-01-31T08:00:00` in `ISO-8601`.
   *
   * Default: `"SQL"`. DLI's key: `json.timestamp-format.standard`. Only in Flink 1.12 and 1.15.
   */
  timestampFormatStandard?: pulumi.Input<"SQL" | "ISO-8601">;
  /**
   * What writing a map with a NULL key does: fail the job, drop the entry, or use `mapNullKeyLiteral`.
   *
   * Default: `"FAIL"`. DLI's key: `json.map-null-key.mode`. Only in Flink 1.12 and 1.15.
   */
  mapNullKeyMode?: pulumi.Input<"FAIL" | "DROP" | "LITERAL">;
  /**
   * What is written for a NULL key, in mode `LITERAL`.
   *
   * Default: `"null"`. DLI's key: `json.map-null-key.literal`. Only in Flink 1.12 and 1.15.
   */
  mapNullKeyLiteral?: pulumi.Input<string>;
  /**
   * Writes a decimal as `0.00000005` and never as `5E-8`.
   *
   * Default: `false`. DLI's key: `json.encode.decimal-as-plain-number`. Only in Flink 1.15.
   */
  encodeDecimalAsPlainNumber?: pulumi.Input<boolean>;
}

/**
 * Apache Avro, with a schema that follows from the columns.
 *
 * For Flink 1.10, 1.12 and 1.15.
 */
export interface AvroFormat {
  type: "avro";
  /**
   * How files are compressed; `null` leaves them as they are. Only `FileSystemTable` takes it.
   *
   * Default: "snappy", or none in Flink 1.12. DLI's key: `avro.codec`. Only in Flink 1.12 and 1.15.
   */
  codec?: pulumi.Input<"snappy" | "deflate" | "bzip2" | "xz" | "null">;
}

/**
 * Apache Parquet files.
 *
 * For Flink 1.12 and 1.15.
 */
export interface ParquetFormat {
  type: "parquet";
  /**
   * Converts timestamps in UTC, as Hive 3 does, and not in the local time zone.
   *
   * Default: `false`. DLI's key: `parquet.utc-timezone`. Only in Flink 1.15.
   */
  utcTimezone?: pulumi.Input<boolean>;
}

/**
 * Apache ORC files.
 *
 * For Flink 1.15.
 */
export interface OrcFormat {
  type: "orc";
  /**
   * ORC's own table properties without `orc.`, such as `{ compress: "SNAPPY" }`.
   *
   * DLI's key: `orc.*`.
   */
  properties?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
}

/**
 * The bytes of a record as the value of a single column.
 *
 * For Flink 1.12 and 1.15.
 */
export interface RawFormat {
  type: "raw";
  /**
   * How text is encoded.
   *
   * Default: `"UTF-8"`. DLI's key: `raw.charset`.
   */
  charset?: pulumi.Input<string>;
  /**
   * The byte order of a number.
   *
   * Default: `"big-endian"`. DLI's key: `raw.endianness`.
   */
  endianness?: pulumi.Input<"big-endian" | "little-endian">;
}

/**
 * The changes to a database table, as Debezium writes them in JSON.
 *
 * For Flink 1.12 and 1.15.
 */
export interface DebeziumJsonFormat {
  type: "debezium-json";
  /**
   * Expects each message to carry its schema, as it does when Kafka Connect has `value.converter.schemas.enable`
   * on. For reading only.
   *
   * Default: `false`. DLI's key: `debezium-json.schema-include`.
   */
  schemaInclude?: pulumi.Input<boolean>;
  /**
   * Skips a bad record, and reads a bad field as NULL, where the job would otherwise fail.
   *
   * Default: `false`. DLI's key: `debezium-json.ignore-parse-errors`.
   */
  ignoreParseErrors?: pulumi.Input<boolean>;
  /**
   * How timestamps look: `2026-01-31 08:00:00` in `SQL`, `2026-01-31T08:00:00` in `ISO-8601`.
   *
   * Default: `"SQL"`. DLI's key: `debezium-json.timestamp-format.standard`.
   */
  timestampFormatStandard?: pulumi.Input<"SQL" | "ISO-8601">;
  /**
   * What writing a map with a NULL key does: fail the job, drop the entry, or use `mapNullKeyLiteral`.
   *
   * Default: `"FAIL"`. DLI's key: `debezium-json.map-null-key.mode`.
   */
  mapNullKeyMode?: pulumi.Input<"FAIL" | "DROP" | "LITERAL">;
  /**
   * What is written for a NULL key, in mode `LITERAL`.
   *
   * Default: `"null"`. DLI's key: `debezium-json.map-null-key.literal`.
   */
  mapNullKeyLiteral?: pulumi.Input<string>;
  /**
   * Writes a decimal as `0.00000005` and never as `5E-8`.
   *
   * Default: `false`. DLI's key: `debezium-json.encode.decimal-as-plain-number`. Only in Flink 1.15.
   */
  encodeDecimalAsPlainNumber?: pulumi.Input<boolean>;
}

/**
 * The changes to a database table, as Debezium writes them in Avro with a Confluent Schema Registry.
 *
 * For Flink 1.15.
 */
export interface DebeziumAvroConfluentFormat {
  type: "debezium-avro-confluent";
  /**
   * The schema registry's address, such as `http://host:8081`.
   *
   * DLI's key: `debezium-avro-confluent.url`.
   */
  url: pulumi.Input<string>;
  /**
   * The subject under which a sink registers its schema.
   *
   * Default: in Flink 1.15, the topic followed by `-key` or `-value`. DLI's key:
   * `debezium-avro-confluent.subject`.
   */
  subject?: pulumi.Input<string>;
  /**
   * Where the registry's login comes from: `USER_INFO` takes it from `basicAuthUserInfo`.
   *
   * DLI's key: `debezium-avro-confluent.basic-auth.credentials-source`. A job can keep its state when this
   * changes.
   */
  basicAuthCredentialsSource?: pulumi.Input<string>;
  /**
   * The registry's login, as `user:password`.
   *
   * DLI's key: `debezium-avro-confluent.basic-auth.user-info`. It is kept secret.
   */
  basicAuthUserInfo?: pulumi.Input<string>;
  /**
   * Where the registry's token comes from: `STATIC_TOKEN` takes it from `bearerAuthToken`.
   *
   * DLI's key: `debezium-avro-confluent.bearer-auth.credentials-source`. A job can keep its state when this
   * changes.
   */
  bearerAuthCredentialsSource?: pulumi.Input<string>;
  /**
   * The token that is sent to the registry.
   *
   * DLI's key: `debezium-avro-confluent.bearer-auth.token`. It is kept secret.
   */
  bearerAuthToken?: pulumi.Input<string>;
  /**
   * The file with the certificate that the job shows the registry.
   *
   * DLI's key: `debezium-avro-confluent.ssl.keystore.location`. A job can keep its state when this changes.
   */
  sslKeystoreLocation?: pulumi.Input<string>;
  /**
   * What unlocks the key store.
   *
   * DLI's key: `debezium-avro-confluent.ssl.keystore.password`. It is kept secret.
   */
  sslKeystorePassword?: pulumi.Input<string>;
  /**
   * The file with the certificates by which the job trusts the registry.
   *
   * DLI's key: `debezium-avro-confluent.ssl.truststore.location`. A job can keep its state when this changes.
   */
  sslTruststoreLocation?: pulumi.Input<string>;
  /**
   * What unlocks the trust store.
   *
   * DLI's key: `debezium-avro-confluent.ssl.truststore.password`. It is kept secret.
   */
  sslTruststorePassword?: pulumi.Input<string>;
  /**
   * Further settings of the registry's client, by its own names.
   *
   * DLI's key: `debezium-avro-confluent.properties.*`.
   */
  properties?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
}

/**
 * The changes to a MySQL table, as Canal writes them.
 *
 * For Flink 1.12 and 1.15.
 */
export interface CanalJsonFormat {
  type: "canal-json";
  /**
   * Reads only the changes to this database. Flink 1.15 takes it as a regular expression.
   *
   * DLI's key: `canal-json.database.include`.
   */
  databaseInclude?: pulumi.Input<string>;
  /**
   * Reads only the changes to this table. Flink 1.15 takes it as a regular expression.
   *
   * DLI's key: `canal-json.table.include`.
   */
  tableInclude?: pulumi.Input<string>;
  /**
   * Skips a bad record, and reads a bad field as NULL, where the job would otherwise fail.
   *
   * Default: `false`. DLI's key: `canal-json.ignore-parse-errors`.
   */
  ignoreParseErrors?: pulumi.Input<boolean>;
  /**
   * How timestamps look: `2026-01-31 08:00:00` in `SQL`, `2026-01-31T08:00:00` in `ISO-8601`.
   *
   * Default: `"SQL"`. DLI's key: `canal-json.timestamp-format.standard`.
   */
  timestampFormatStandard?: pulumi.Input<"SQL" | "ISO-8601">;
  /**
   * What writing a map with a NULL key does: fail the job, drop the entry, or use `mapNullKeyLiteral`.
   *
   * Default: `"FAIL"`. DLI's key: `canal-json.map-null-key.mode`.
   */
  mapNullKeyMode?: pulumi.Input<"FAIL" | "DROP" | "LITERAL">;
  /**
   * What is written for a NULL key, in mode `LITERAL`.
   *
   * Default: `"null"`. DLI's key: `canal-json.map-null-key.literal`.
   */
  mapNullKeyLiteral?: pulumi.Input<string>;
  /**
   * Writes a decimal as `0.00000005` and never as `5E-8`.
   *
   * Default: `false`. DLI's key: `canal-json.encode.decimal-as-plain-number`. Only in Flink 1.15.
   */
  encodeDecimalAsPlainNumber?: pulumi.Input<boolean>;
}

/**
 * The changes to a MySQL table, as Maxwell writes them.
 *
 * For Flink 1.12 and 1.15.
 */
export interface MaxwellJsonFormat {
  type: "maxwell-json";
  /**
   * Skips a bad record, and reads a bad field as NULL, where the job would otherwise fail.
   *
   * Default: `false`. DLI's key: `maxwell-json.ignore-parse-errors`.
   */
  ignoreParseErrors?: pulumi.Input<boolean>;
  /**
   * How timestamps look: `2026-01-31 08:00:00` in `SQL`, `2026-01-31T08:00:00` in `ISO-8601`.
   *
   * Default: `"SQL"`. DLI's key: `maxwell-json.timestamp-format.standard`.
   */
  timestampFormatStandard?: pulumi.Input<"SQL" | "ISO-8601">;
  /**
   * What writing a map with a NULL key does: fail the job, drop the entry, or use `mapNullKeyLiteral`.
   *
   * Default: `"FAIL"`. DLI's key: `maxwell-json.map-null-key.mode`.
   */
  mapNullKeyMode?: pulumi.Input<"FAIL" | "DROP" | "LITERAL">;
  /**
   * What is written for a NULL key, in mode `LITERAL`.
   *
   * Default: `"null"`. DLI's key: `maxwell-json.map-null-key.literal`.
   */
  mapNullKeyLiteral?: pulumi.Input<string>;
  /**
   * Writes a decimal as `0.00000005` and never as `5E-8`.
   *
   * Default: `false`. DLI's key: `maxwell-json.encode.decimal-as-plain-number`. Only in Flink 1.15.
   */
  encodeDecimalAsPlainNumber?: pulumi.Input<boolean>;
}

/**
 * The changes to a database table, as Oracle GoldenGate writes them.
 *
 * For Flink 1.15.
 */
export interface OggJsonFormat {
  type: "ogg-json";
  /**
   * Skips a bad record, and reads a bad field as NULL, where the job would otherwise fail.
   *
   * Default: `false`. DLI's key: `ogg-json.ignore-parse-errors`.
   */
  ignoreParseErrors?: pulumi.Input<boolean>;
  /**
   * How timestamps look: `2026-01-31 08:00:00` in `SQL`, `2026-01-31T08:00:00` in `ISO-8601`.
   *
   * Default: `"SQL"`. DLI's key: `ogg-json.timestamp-format.standard`.
   */
  timestampFormatStandard?: pulumi.Input<"SQL" | "ISO-8601">;
  /**
   * What writing a map with a NULL key does: fail the job, drop the entry, or use `mapNullKeyLiteral`.
   *
   * Default: `"FAIL"`. DLI's key: `ogg-json.map-null-key.mode`.
   */
  mapNullKeyMode?: pulumi.Input<"FAIL" | "DROP" | "LITERAL">;
  /**
   * What is written for a NULL key, in mode `LITERAL`.
   *
   * Default: `"null"`. DLI's key: `ogg-json.map-null-key.literal`.
   */
  mapNullKeyLiteral?: pulumi.Input<string>;
}

/**
 * Avro whose schemas are kept in a Confluent Schema Registry.
 *
 * For Flink 1.12 and 1.15.
 */
export interface AvroConfluentFormat {
  type: "avro-confluent";
  /**
   * The schema registry's address, such as `http://host:8081`.
   *
   * DLI's key: `avro-confluent.url` (`avro-confluent.schema-registry.url` in 1.12).
   */
  url: pulumi.Input<string>;
  /**
   * The subject under which a sink registers its schema.
   *
   * Default: in Flink 1.15, the topic followed by `-key` or `-value`. DLI's key: `avro-confluent.subject`
   * (`avro-confluent.schema-registry.subject` in 1.12).
   */
  subject?: pulumi.Input<string>;
  /**
   * Where the registry's login comes from: `USER_INFO` takes it from `basicAuthUserInfo`.
   *
   * DLI's key: `avro-confluent.basic-auth.credentials-source`. Only in Flink 1.15. A job can keep its state when
   * this changes.
   */
  basicAuthCredentialsSource?: pulumi.Input<string>;
  /**
   * The registry's login, as `user:password`.
   *
   * DLI's key: `avro-confluent.basic-auth.user-info`. Only in Flink 1.15. It is kept secret.
   */
  basicAuthUserInfo?: pulumi.Input<string>;
  /**
   * Where the registry's token comes from: `STATIC_TOKEN` takes it from `bearerAuthToken`.
   *
   * DLI's key: `avro-confluent.bearer-auth.credentials-source`. Only in Flink 1.15. A job can keep its state
   * when this changes.
   */
  bearerAuthCredentialsSource?: pulumi.Input<string>;
  /**
   * The token that is sent to the registry.
   *
   * DLI's key: `avro-confluent.bearer-auth.token`. Only in Flink 1.15. It is kept secret.
   */
  bearerAuthToken?: pulumi.Input<string>;
  /**
   * The file with the certificate that the job shows the registry.
   *
   * DLI's key: `avro-confluent.ssl.keystore.location`. Only in Flink 1.15. A job can keep its state when this
   * changes.
   */
  sslKeystoreLocation?: pulumi.Input<string>;
  /**
   * What unlocks the key store.
   *
   * DLI's key: `avro-confluent.ssl.keystore.password`. Only in Flink 1.15. It is kept secret.
   */
  sslKeystorePassword?: pulumi.Input<string>;
  /**
   * The file with the certificates by which the job trusts the registry.
   *
   * DLI's key: `avro-confluent.ssl.truststore.location`. Only in Flink 1.15. A job can keep its state when this
   * changes.
   */
  sslTruststoreLocation?: pulumi.Input<string>;
  /**
   * What unlocks the trust store.
   *
   * DLI's key: `avro-confluent.ssl.truststore.password`. Only in Flink 1.15. It is kept secret.
   */
  sslTruststorePassword?: pulumi.Input<string>;
  /**
   * Further settings of the registry's client, by its own names.
   *
   * DLI's key: `avro-confluent.properties.*`. Only in Flink 1.15.
   */
  properties?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
}
