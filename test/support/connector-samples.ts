/** Valid arguments for every class of table, in each of its Flink versions, with the options that they must become. */

export type Role = "source" | "sink" | "dimension";

export interface Sample {
  /** Such as `flink.KafkaTable 1.15, keyed`. No two are the same. */
  title: string;
  kind: string;
  version?: string;
  /** All that the class needs, `name` and `flinkVersion` included. */
  args: Record<string, any>;
  /** Every option of the statement. */
  options: Record<string, string>;
  /** What a job may use it as. A dimension table is looked up by its first column. */
  roles: Role[];
  /** It has keys that only DLI knows, so an open-source engine refuses it even with the connector at hand. */
  dliOnly: boolean;
}

/** One for all versions, or one for each version that has the argument. */
type Key = string | Record<string, string>;

/** An argument's path, its value, DLI's key, and the option's text where that is not the value itself. */
type Setting = [path: string | string[], value: unknown, key: Key, text?: string];

interface Group {
  kind: string;
  versions?: string[];
  /** The option that the class sets by itself. */
  selector?: [Key, string];
  /** Arguments that are no options. */
  args?: object;
  roles: Role[];
  settings?: Setting[];
  /** The version in which DLI has these settings, and open-source Flink does not yet. */
  backportedTo?: string;
}

const DLI_KEYS = /^dew\.|_auth_name$|^certificate$|^properties\.connector\.|exclude-update-columns$/;

/** A sample for each version of each variant. A variant's settings and arguments add to those of its group. */
function samplesOf(group: Group, variants: Record<string, Partial<Group>> = { plain: {} }): Sample[] {
  return Object.entries(variants).flatMap(([variant, own]) => {
    const { kind, versions = [undefined], selector, roles, backportedTo } = { ...group, ...own };
    return versions.map((version) => {
      const keyOf = (key: Key) => (typeof key === "string" ? key : key[version!]);
      const args = { name: "sample", ...(version && { flinkVersion: version }), ...group.args, ...own.args };
      const options = selector ? { [keyOf(selector[0])]: selector[1] } : {};
      for (const [path, value, key, text = String(value)] of [...(group.settings ?? []), ...(own.settings ?? [])]) {
        if (!keyOf(key)) continue;
        put(args, typeof path === "string" ? path.split(".") : path, value);
        options[keyOf(key)] = text;
      }
      const dliOnly =
        (version !== undefined && version === backportedTo) || Object.keys(options).some((key) => DLI_KEYS.test(key));
      return { title: `${[kind, version].join(" ").trim()}, ${variant}`, kind, version, args, options, roles, dliOnly };
    });
  });
}

function put(object: any, [name, ...rest]: string[], value: unknown) {
  // A format is its name until it has options.
  if (rest.length > 0 && typeof object[name] === "string") object[name] = { type: object[name] };
  if (rest.length > 0) put((object[name] ??= {}), rest, value);
  else object[name] = value;
}

const columnsOf = (types: Record<string, string>) => Object.entries(types).map(([name, type]) => ({ name, type }));
const metadata = (name: string, type: string, key: string) => ({ name, type, metadata: key, virtual: true });

const columns = columnsOf({ id: "BIGINT", city: "STRING", fare: "DOUBLE" });
const keyed = { columns, primaryKey: ["id"] };

const MODERN = ["1.12", "1.15"];
const BOTH: Role[] = ["source", "sink"];
const ALL: Role[] = ["source", "sink", "dimension"];

const in110 = (key: string) => ({ "1.10": key });
const in112 = (key: string) => ({ "1.12": key });
const in115 = (key: string) => ({ "1.15": key });
const modern = (key: string) => ({ ...in112(key), ...in115(key) });
const renamed = (key: string, old: string) => ({ ...in110(`connector.${old}`), ...modern(key) });

// Spark

const place = { database: "rides", queue: "etl" };

const storedLogin: Setting[] = [
  ["passwdAuth", "rides_login", "passwdauth"],
  ["encryption", true, "encryption"],
];
const inlineLogin: Setting[] = [
  ["user", "app", "user"],
  ["password", "made-up", "password"],
];
const sparkJdbc: Setting[] = [
  ["url", "jdbc:postgresql://127.0.0.1:5432/rides", "url"],
  ["driver", "org.postgresql.Driver", "driver"],
  ["dbTable", "public.trips", "dbtable"],
  ["partition.column", "id", "partitionColumn"],
  ["partition.lowerBound", 0, "lowerBound"],
  ["partition.upperBound", "9223372036854775807", "upperBound"],
  ["partition.numPartitions", 4, "numPartitions"],
  ["fetchSize", 2000, "fetchsize"],
  ["batchSize", 500, "batchsize"],
  ["truncate", true, "truncate"],
  ["isolationLevel", "READ_COMMITTED", "isolationLevel"],
];
const logins = { "stored login": { settings: storedLogin }, "inline login": { settings: inlineLogin } };

const stored = { ...place, columns, partitionedBy: ["fare"] };

const spark = [
  samplesOf(
    { kind: "spark.ObsTable", args: stored, roles: BOTH, settings: [["path", "obs://rides/trips", "path"]] },
    {
      csv: {
        args: {
          format: "csv",
          lifecycleDays: 90,
          tableLifecycleStatus: "enable",
          lifecycleTrashDir: "obs://rides/bin",
        },
        settings: [
          ["dataDelegated", true, "dataDelegated"],
          ["delimiter", ";", "delimiter"],
          ["quote", "'", "quote"],
          ["escape", "\\", "escape"],
          ["header", true, "header"],
          ["nullValue", "", "nullValue"],
          ["csvComment", "#", "comment"],
          ["multiLine", true, "multiLine"],
          ["dateFormat", "dd.MM.yyyy", "dateFormat"],
          ["timestampFormat", "dd.MM.yyyy HH:mm", "timestampFormat"],
          ["mode", "FAILFAST", "mode"],
          ["encoding", "gbk", "encoding"],
          ["multiLevelDirEnable", true, "multiLevelDirEnable"],
          ["compression", "gzip", "compression"],
        ],
      },
      hive: {
        args: {
          storedAs: "textfile",
          rowFormat: { serde: "org.example.Lines", serdeProperties: { "field.delim": "/#" } },
          externalTablePurge: false,
          multiVersionEnable: true,
          multiVersionRetentionDays: 3,
          multiVersionTrashDir: "obs://rides/versions",
        },
      },
    },
  ),
  samplesOf(
    { kind: "spark.ManagedTable", args: stored, roles: BOTH },
    {
      orc: { args: { format: "orc", comment: "Trips", orcCompress: "ZLIB", parquetCompression: "zstd" } },
      hive: {
        args: {
          storedAs: "textfile",
          rowFormat: {
            fieldsTerminatedBy: "\t",
            escapedBy: "\\",
            collectionItemsTerminatedBy: "|",
            mapKeysTerminatedBy: ":",
            linesTerminatedBy: "\n",
            nullDefinedAs: "n/a",
          },
          autoPurge: true,
          properties: { team: "rides" },
        },
      },
    },
  ),
  samplesOf({ kind: "spark.RdsTable", args: place, roles: BOTH, settings: sparkJdbc }, logins),
  samplesOf({ kind: "spark.DwsTable", args: place, roles: BOTH, settings: sparkJdbc }, logins),
  samplesOf({
    kind: "spark.HBaseTable",
    args: { ...place, columns, using: "CLOUDTABLE" },
    roles: BOTH,
    settings: [
      ["zkHost", ["127.0.0.1:2181", "127.0.0.1:2182"], "ZKHost", "127.0.0.1:2181,127.0.0.1:2182"],
      ["tableName", "TRIPS", "TableName"],
      ["rowKey", "id", "RowKey"],
      ["cols", { city: "t.city", fare: "t.fare" }, "Cols", "city:t.city,fare:t.fare"],
      ["krb5Conf", "./krb5.conf", "krb5conf"],
      ["keytab", "./user.keytab", "keytab"],
      ["principal", "app", "principal"],
    ],
  }),
  samplesOf({
    kind: "spark.CssTable",
    args: { ...place, columns },
    roles: BOTH,
    settings: [
      ["nodes", "127.0.0.1:9200", "es.nodes"],
      ["resource", "/trips", "resource"],
      ["mappingId", "id", "es.mapping.id"],
      ["pushdown", false, "pushdown"],
      ["strict", true, "strict"],
      ["batchSizeEntries", 200, "batch.size.entries"],
      ["batchSizeBytes", "2mb", "batch.size.bytes"],
      ["nodesWanOnly", true, "es.nodes.wan.only"],
      ["netSsl", true, "es.net.ssl"],
      ["certificateName", "css_login", "es.certificate.name"],
      ["netSslKeystoreLocation", "obs://keys/client.jks", "es.net.ssl.keystore.location"],
      ["netSslKeystorePass", "made-up-1", "es.net.ssl.keystore.pass"],
      ["netSslTruststoreLocation", "obs://keys/trust.jks", "es.net.ssl.truststore.location"],
      ["netSslTruststorePass", "made-up-2", "es.net.ssl.truststore.pass"],
      ["netHttpAuthUser", "app", "es.net.http.auth.user"],
      ["netHttpAuthPass", "made-up-3", "es.net.http.auth.pass"],
    ],
  }),
  samplesOf({
    kind: "spark.OpenTsdbTable",
    args: place,
    roles: BOTH,
    settings: [
      ["host", "127.0.0.1:4242", "host"],
      ["metric", "trip.fare", "metric"],
      ["tags", ["city", "driver"], "tags", "city,driver"],
    ],
  }),
  samplesOf({
    kind: "spark.RedisTable",
    args: { ...place, columns },
    roles: BOTH,
    settings: [
      ["host", "127.0.0.1", "host"],
      ["port", 6380, "port"],
      ...storedLogin,
      ["password", "made-up", "password"],
      ["table", "trips", "table"],
      ["keysPattern", "trips:*", "keys.pattern"],
      ["keyColumn", "id", "key.column"],
      ["partitionsNumber", 3, "partitions.number"],
      ["scanCount", 50, "scan.count"],
      ["iteratorGroupingSize", 20, "iterator.grouping.size"],
      ["timeout", 5000, "timeout"],
    ],
  }),
  samplesOf(
    {
      kind: "spark.MongoTable",
      args: { ...place, columns },
      roles: BOTH,
      settings: [
        ["url", "127.0.0.1:8635,127.0.0.1:8636/live?authSource=admin", "url"],
        ["mongoDatabase", "live", "database"],
        ["collection", "trips", "collection"],
      ],
    },
    { ...logins, uri: { settings: [["uri", "mongodb://app:made-up@127.0.0.1:8635/live", "uri"]] } },
  ),
  samplesOf({
    kind: "spark.OracleTable",
    args: place,
    roles: BOTH,
    settings: [
      ["url", "jdbc:oracle:thin:@//127.0.0.1:1521/rides", "url"],
      ["driver", "oracle.jdbc.driver.OracleDriver", "driver"],
      ["dbTable", "app.TRIPS", "dbtable"],
      ...inlineLogin,
      ["resource", "obs://drivers/ojdbc8.jar", "resource"],
    ],
  }),
  samplesOf({
    kind: "spark.Table",
    args: {
      ...place,
      using: "CASSANDRA",
      columns: [{ name: "id", type: "INT", comment: "Its key" }],
      comment: "Trips",
    },
    roles: BOTH,
    settings: [["options.keyspace", "rides", "keyspace"]],
  }),
];

// Streams

const dis: Setting[] = [
  ["region", "eu-de", "region"],
  ["channel", "trips", "channel"],
  ["ak", "made-up-id", "ak"],
  ["sk", "made-up-key", "sk"],
];
const streamKafka: Setting[] = [
  [
    "bootstrapServers",
    ["127.0.0.1:9092", "127.0.0.1:9093"],
    "kafka_bootstrap_servers",
    "127.0.0.1:9092,127.0.0.1:9093",
  ],
  ["topic", "trips", "kafka_topic"],
  ["properties", "client.id=rides,linger.ms=5", "kafka_properties"],
  ["propertiesDelimiter", ",", "kafka_properties_delimiter"],
  ["certificateName", "kafka_tls", "kafka_certificate_name"],
  ["krbAuth", "mrs_login", "krb_auth"],
];
const streamRds: Setting[] = [
  ["dbUrl", "mysql://127.0.0.1:3306/rides", "db_url"],
  ["tableName", "trips", "table_name"],
  ["dbColumns", ["trip_id", "town", "price"], "db_columns", "trip_id,town,price"],
];
const rdsLogins: Record<string, Partial<Group>> = {
  "stored login": { settings: [["pwdAuthName", "rides_login", "pwd_auth_name"]] },
  "inline login": {
    settings: [
      ["username", "app", "username"],
      ["password", "made-up", "password"],
    ],
  },
};
const encoded = (encode: string, ...settings: Setting[]): Partial<Group> => ({
  settings: [["encode", encode, "encode"], ...settings],
});
const delimiter: Setting = ["fieldDelimiter", "|", "field_delimiter"];
const quoteMark: Setting = ["quote", '"', "quote"];
const jsonConfig: Setting = ["jsonConfig", "id=trip.id;city=trip.city;fare=price", "json_config"];
const startTime: Setting = ["startTime", "2026-01-31 08:00:00", "start_time"];
const ownEncoder = encoded(
  "user_defined",
  ["encodeClassName", "com.example.TripCodec", "encode_class_name"],
  ["encodeClassParameter", "v2", "encode_class_parameter"],
);
const timed = { columns, proctime: "seen", rowtime: { column: "id", emitEvery: "10 second", delay: "1 minute" } };
const anyType: Setting[] = [["options.type", "user_defined", "type"]];

const streams = [
  samplesOf(
    { kind: "stream.DisSource", selector: ["type", "dis"], args: timed, roles: ["source"], settings: dis },
    {
      csv: encoded("csv", delimiter, quoteMark, ["partitionCount", 2, "partition_count"], ["offset", 7, "offset"]),
      json: encoded("json", jsonConfig, ["partitionRange", "[0:2]", "partition_range"], startTime),
      xml: encoded(
        "xml",
        ["xmlConfig", "id=trip.id", "xml_config"],
        ["enableCheckpoint", true, "enable_checkpoint"],
        ["checkpointAppName", "rides", "checkpoint_app_name"],
        ["checkpointInterval", 30, "checkpoint_interval"],
      ),
      email: encoded("email", ["emailKey", "Message-ID,Subject,Body", "email_key"]),
      "own encoder": ownEncoder,
    },
  ),
  samplesOf(
    { kind: "stream.DisSink", selector: ["type", "dis"], args: { columns }, roles: ["sink"], settings: dis },
    {
      csv: encoded("csv", delimiter, ["partitionKey", ["city", "id"], "partition_key", "city,id"]),
      json: encoded("json", jsonConfig, ["enableOutputNull", false, "enable_output_null"]),
      "own encoder": ownEncoder,
    },
  ),
  samplesOf(
    { kind: "stream.KafkaSource", selector: ["type", "kafka"], args: timed, roles: ["source"], settings: streamKafka },
    {
      csv: encoded("csv", delimiter, quoteMark, ["groupId", "fares", "kafka_group_id"]),
      json: encoded("json", jsonConfig, startTime),
      "own encoder": ownEncoder,
    },
  ),
  samplesOf(
    {
      kind: "stream.KafkaSink",
      selector: ["type", "kafka"],
      args: { columns },
      roles: ["sink"],
      settings: streamKafka,
    },
    { csv: encoded("csv", delimiter), "own encoder": ownEncoder },
  ),
  samplesOf(
    {
      kind: "stream.RdsSink",
      selector: ["type", "rds"],
      args: { columns },
      roles: ["sink"],
      settings: [
        ...streamRds,
        ["primaryKey", ["id"], "primary_key"],
        ["operationField", "city", "operation_field", "${city}"],
      ],
    },
    rdsLogins,
  ),
  samplesOf(
    {
      kind: "stream.RdsTable",
      selector: ["type", "rds"],
      args: { columns },
      roles: ["dimension"],
      settings: [...streamRds, ["cacheMaxNum", 1000, "cache_max_num"], ["cacheTime", 60000, "cache_time"]],
    },
    rdsLogins,
  ),
  samplesOf({ kind: "stream.Source", args: timed, roles: ["source"], settings: anyType }),
  samplesOf({ kind: "stream.Sink", args: { columns, partitionedBy: ["city"] }, roles: ["sink"], settings: anyType }),
  samplesOf({ kind: "stream.Table", args: { columns }, roles: ["dimension"], settings: anyType }),
  samplesOf({ kind: "stream.Temp", args: { columns, proctime: "seen" }, roles: BOTH }),
];

// Flink: what several connectors share

const dew = (...fields: string[]): Setting[] => [
  ["dew.endpoint", "kms.example.test", in115("dew.endpoint")],
  ["dew.projectId", "0123abcd", in115("dew.projectId")],
  ["dew.csmsSecretName", "rides", in115("dew.csms.secretName")],
  ["dew.csmsVersion", "v3", in115("dew.csms.version")],
  ["dew.csmsDecryptFields", fields, in115("dew.csms.decrypt.fields"), fields.join(",")],
];
const pwdAuthName: Setting = ["pwdAuthName", "rides_login", in112("pwd_auth_name")];
const krbAuthName: Setting = ["krbAuthName", "mrs_login", in112("krb_auth_name")];

/** The keys of 1.15, and what they were called with `connector.` in front. */
type Spelling = (key: string, old: string) => Key;

const login = (spell: Spelling = modern): Setting[] => [
  ["username", "app", spell("username", "username")],
  ["password", "made-up", spell("password", "password")],
];
/** The login from a `DatasourceAuth` in 1.12, and from DEW in 1.15. */
const keptLogin = { versions: MODERN, settings: [pwdAuthName, ...login(in115), ...dew("username", "password")] };

const lookup = (spell: Spelling = modern): Setting[] => [
  ["lookupCache.maxRows", 5000, spell("lookup.cache.max-rows", "lookup.cache.max-rows")],
  ["lookupCache.ttl", "10min", spell("lookup.cache.ttl", "lookup.cache.ttl")],
  ["lookupMaxRetries", 5, spell("lookup.max-retries", "lookup.max-retries")],
];
const buffer = (spell: Spelling = modern): Setting[] => [
  ["sinkBufferFlushMaxRows", 200, spell("sink.buffer-flush.max-rows", "write.flush.max-rows")],
  ["sinkBufferFlushInterval", "2s", spell("sink.buffer-flush.interval", "write.flush.interval")],
];
const jdbcSink = (spell: Spelling): Setting[] => [
  ["tableName", "trips", spell("table-name", "table")],
  ...buffer(spell),
  ["sinkMaxRetries", 4, spell("sink.max-retries", "write.max-retries")],
];
const jdbc = (spell: Spelling): Setting[] => [
  ["url", "jdbc:postgresql://127.0.0.1:5432/rides", spell("url", "url")],
  ["driver", "org.postgresql.Driver", spell("driver", "driver")],
  ["scanPartition.column", "id", spell("scan.partition.column", "read.partition.column")],
  ["scanPartition.lowerBound", 1, spell("scan.partition.lower-bound", "read.partition.lower-bound")],
  ["scanPartition.upperBound", 9000, spell("scan.partition.upper-bound", "read.partition.upper-bound")],
  ["scanPartition.num", 3, spell("scan.partition.num", "read.partition.num")],
  ["scanFetchSize", 100, spell("scan.fetch-size", "read.fetch-size")],
  ["scanAutoCommit", false, modern("scan.auto-commit")],
  ...lookup(spell),
  ...jdbcSink(spell),
];
const parallelism = (key: (key: string) => Key): Setting => ["sinkParallelism", 1, key("sink.parallelism")];

const fileSink: Setting[] = [
  ["sinkRollingPolicyFileSize", "64MB", "sink.rolling-policy.file-size"],
  ["sinkRollingPolicyRolloverInterval", "15 min", "sink.rolling-policy.rollover-interval"],
  ["sinkRollingPolicyCheckInterval", "30s", "sink.rolling-policy.check-interval"],
  ["autoCompaction", true, "auto-compaction"],
  ["compactionFileSize", "256MB", "compaction.file-size"],
];

// Flink: formats

/** The argument `format`, with options whose keys start with the format's name. */
function formatted(type: string, ...options: [path: string | string[], value: unknown, ending: Key][]): Setting[] {
  const keyOf = (ending: Key) =>
    Object.fromEntries(
      Object.entries(typeof ending === "string" ? modern(ending) : ending).map(([version, key]) => [
        version,
        `${type}.${key}`,
      ]),
    );
  return [
    ["format", type, { ...in110("format.type"), ...modern("format") }],
    ...options.map(([path, value, ending]): Setting => [["format", path].flat(), value, keyOf(ending)]),
  ];
}

type FormatOption = Parameters<typeof formatted>[1];

const anyJson: FormatOption[] = [
  ["ignoreParseErrors", true, "ignore-parse-errors"],
  ["timestampFormatStandard", "ISO-8601", "timestamp-format.standard"],
  ["mapNullKeyMode", "LITERAL", "map-null-key.mode"],
  ["mapNullKeyLiteral", "none", "map-null-key.literal"],
];
const plainDecimals: FormatOption = ["encodeDecimalAsPlainNumber", true, in115("encode.decimal-as-plain-number")];
const registry: FormatOption[] = [
  ["url", "http://127.0.0.1:8081", { ...in112("schema-registry.url"), ...in115("url") }],
  ["subject", "trips-value", { ...in112("schema-registry.subject"), ...in115("subject") }],
  ["basicAuthCredentialsSource", "USER_INFO", in115("basic-auth.credentials-source")],
  ["basicAuthUserInfo", "app:made-up", in115("basic-auth.user-info")],
  ["bearerAuthCredentialsSource", "STATIC_TOKEN", in115("bearer-auth.credentials-source")],
  ["bearerAuthToken", "made-up-1", in115("bearer-auth.token")],
  ["sslKeystoreLocation", "/keys/client.jks", in115("ssl.keystore.location")],
  ["sslKeystorePassword", "made-up-2", in115("ssl.keystore.password")],
  ["sslTruststoreLocation", "/keys/trust.jks", in115("ssl.truststore.location")],
  ["sslTruststorePassword", "made-up-3", in115("ssl.truststore.password")],
  [["properties", "max.schemas.per.subject"], "50", in115("properties.max.schemas.per.subject")],
];

const json = formatted("json", ["failOnMissingField", false, "fail-on-missing-field"], ...anyJson, plainDecimals);
const csv: Setting[] = [
  ...formatted(
    "csv",
    ["quoteCharacter", "'", "quote-character"],
    ["disableQuoteCharacter", false, "disable-quote-character"],
    ["escapeCharacter", "\\", "escape-character"],
    ["arrayElementDelimiter", "/", "array-element-delimiter"],
    ["nullLiteral", "n/a", "null-literal"],
    ["allowComments", true, "allow-comments"],
    ["ignoreParseErrors", true, "ignore-parse-errors"],
  ),
  ["format.fieldDelimiter", "|", { ...in110("format.field-delimiter"), ...modern("csv.field-delimiter") }],
];

// Flink: connectors

const brokers = (spell: Spelling): Setting[] => [
  [
    "propertiesBootstrapServers",
    ["127.0.0.1:9092", "127.0.0.1:9093"],
    spell("properties.bootstrap.servers", "properties.bootstrap.servers"),
    "127.0.0.1:9092,127.0.0.1:9093",
  ],
  [["properties", "client.id"], "rides", spell("properties.client.id", "properties.client.id")],
];
const securedBrokers: Setting[] = [
  krbAuthName,
  ["sslAuthName", "kafka_tls", in112("ssl_auth_name")],
  [["properties", "sasl.jaas.config"], "jaasEntry", in115("properties.sasl.jaas.config")],
  ...dew("properties.sasl.jaas.config"),
];
const prefixedKey = { columns: [{ name: "k_id", type: "BIGINT" }, ...columns] };
const keyAndValue: Setting[] = [
  ["keyFormat", "csv", "key.format"],
  ["keyFormat.nullLiteral", "-", "key.csv.null-literal"],
  ["keyFieldsPrefix", "k_", "key.fields-prefix"],
  ["valueFormat", "json", "value.format"],
  ["valueFormat.ignoreParseErrors", true, "value.json.ignore-parse-errors"],
  ["valueFieldsInclude", "EXCEPT_KEY", "value.fields-include"],
];
const topic: Setting = ["topic", "trips", renamed("topic", "topic")];
const startup = (mode: string): Setting => ["scanStartupMode", mode, renamed("scan.startup.mode", "startup-mode")];
const kafkaWith = (settings: Setting[], more: Partial<Group> = {}): Partial<Group> => ({
  versions: MODERN,
  settings: [topic, ...settings],
  ...more,
});

const kafka = samplesOf(
  {
    kind: "flink.KafkaTable",
    versions: ["1.10", ...MODERN],
    selector: [renamed("connector", "type"), "kafka"],
    args: { columns },
    roles: BOTH,
    settings: [
      ["version", "0.11", in110("connector.version")],
      ...brokers(renamed),
      ["propertiesGroupId", "fares", renamed("properties.group.id", "properties.group.id")],
    ],
  },
  {
    json: {
      settings: [
        topic,
        ...json,
        startup("specific-offsets"),
        [
          "scanStartupSpecificOffsets",
          "partition:0,offset:42;partition:1,offset:7",
          renamed("scan.startup.specific-offsets", "specific-offsets"),
        ],
        ["sinkPartitioner", "round-robin", renamed("sink.partitioner", "sink-partitioner")],
        ["sinkSemantic", "none", modern("sink.semantic")],
        parallelism(modern),
        ["updateMode", "append", in110("update-mode")],
      ],
    },
    "csv by pattern": {
      roles: ["source"],
      settings: [
        ["topicPattern", "trips-.*", renamed("topic-pattern", "topic-pattern")],
        ...csv,
        startup("timestamp"),
        [
          "scanStartupTimestampMillis",
          1769846400000,
          renamed("scan.startup.timestamp-millis", "startup-timestamp-millis"),
        ],
        ["scanTopicPartitionDiscoveryInterval", "5min", modern("scan.topic-partition-discovery.interval")],
      ],
    },
    avro: { settings: [topic, ...formatted("avro")] },
    "own partitioner": kafkaWith(
      [
        ...formatted("csv"),
        ["sinkPartitioner", "custom", "connector.sink-partitioner"],
        ["sinkPartitionerClass", "com.example.ByCity", "connector.sink-partitioner-class"],
      ],
      { versions: ["1.10"], roles: ["sink"] },
    ),
    "two topics": {
      versions: MODERN,
      roles: ["source"],
      settings: [["topic", ["trips", "tours"], "topic", "trips;tours"], ...formatted("json")],
    },
    keyed: kafkaWith([...keyAndValue, ["keyFields", ["k_id"], "key.fields"]], { args: prefixedKey }),
    "key of two columns": kafkaWith([
      ...formatted("json"),
      ["keyFormat", "json", "key.format"],
      ["keyFields", ["city", "id"], "key.fields", "city;id"],
    ]),
    secured: kafkaWith([...formatted("json"), ...securedBrokers]),
    raw: kafkaWith(formatted("raw", ["charset", "UTF-16", "charset"], ["endianness", "little-endian", "endianness"]), {
      args: { columns: [{ name: "line", type: "STRING" }, metadata("position", "BIGINT", "offset")] },
    }),
    "avro-confluent": kafkaWith(formatted("avro-confluent", ...registry)),
    "debezium-avro-confluent": kafkaWith(formatted("debezium-avro-confluent", ...registry), { versions: ["1.15"] }),
    "debezium-json": kafkaWith(
      formatted("debezium-json", ["schemaInclude", false, "schema-include"], ...anyJson, plainDecimals),
      {
        args: { ...keyed, columns: [...columns, metadata("origin", "STRING", "value.source.table")] },
      },
    ),
    "canal-json": kafkaWith(
      formatted(
        "canal-json",
        ["databaseInclude", "rides", "database.include"],
        ["tableInclude", "trips", "table.include"],
        ...anyJson,
        plainDecimals,
      ),
    ),
    "maxwell-json": kafkaWith(formatted("maxwell-json", ...anyJson, plainDecimals)),
    "ogg-json": kafkaWith(formatted("ogg-json", ...anyJson), { versions: ["1.15"] }),
  },
);

const clickHouseKey: Spelling = (key, old) => ({ ...in112(`connector.${old}`), ...in115(key) });

const cdc: Setting[] = [
  ["hostname", "127.0.0.1", "hostname"],
  ["port", 7001, "port"],
  ["databaseName", "rides", "database-name"],
  ["tableName", "trips", "table-name"],
  [["debezium", "decimal.handling.mode"], "double", "debezium.decimal.handling.mode"],
];

const flink = [
  kafka,
  samplesOf(
    {
      kind: "flink.UpsertKafkaTable",
      versions: MODERN,
      selector: ["connector", "upsert-kafka"],
      args: { ...prefixedKey, primaryKey: ["k_id"] },
      roles: BOTH,
      settings: [topic, ...brokers(modern), ...keyAndValue],
    },
    { buffered: { settings: [...buffer(in115), parallelism(modern)] }, secured: { settings: securedBrokers } },
  ),
  samplesOf(
    {
      kind: "flink.JdbcTable",
      versions: ["1.10", ...MODERN],
      selector: [renamed("connector", "type"), "jdbc"],
      args: { columns },
      roles: ALL,
      settings: [
        ...jdbc(renamed),
        ["connectionMaxRetryTimeout", "30s", in115("connection.max-retry-timeout")],
        ["lookupCacheCachingMissingKey", false, in115("lookup.cache.caching-missing-key")],
        parallelism(in115),
      ],
    },
    {
      "inline login": { settings: login(renamed) },
      "kept login": { ...keptLogin, args: keyed },
      "partial update": {
        versions: ["1.10"],
        roles: ["sink"],
        settings: [
          ["writeExcludeUpdateColumns", ["city", "fare"], "connector.write.exclude-update-columns", "city,fare"],
        ],
      },
    },
  ),
  samplesOf(
    {
      kind: "flink.DwsTable",
      versions: MODERN,
      selector: ["connector", "gaussdb"],
      args: keyed,
      roles: ALL,
      settings: [
        ...jdbc(modern),
        ["writeMode", "upsert", "write.mode"],
        ["writeEscapeStringValue", false, "write.escape-string-value"],
        ["keyByBeforeSink", true, "key-by-before-sink"],
      ],
    },
    { "inline login": { settings: login() }, "kept login": keptLogin },
  ),
  samplesOf({
    kind: "flink.ClickHouseTable",
    versions: MODERN,
    selector: [clickHouseKey("connector", "type"), "clickhouse"],
    args: { columns: [...columns, { name: "stops", type: "ARRAY<STRING>" }] },
    roles: ["sink"],
    settings: [
      ["url", "jdbc:clickhouse://127.0.0.1:8123/rides", clickHouseKey("url", "url")],
      ["driver", "ru.yandex.clickhouse.ClickHouseDriver", clickHouseKey("driver", "driver")],
      ...jdbcSink(clickHouseKey),
      ...login(clickHouseKey),
      ...dew("password"),
    ],
  }),
  samplesOf(
    {
      kind: "flink.HBaseTable",
      versions: MODERN,
      selector: ["connector", "hbase-2.2"],
      args: { columns: columnsOf({ id: "BIGINT", trip: "ROW<`city` STRING, `fare` DOUBLE>" }), primaryKey: ["id"] },
      roles: ALL,
      settings: [
        ["tableName", "rides:trips", "table-name"],
        ["zookeeperQuorum", ["127.0.0.1:2181", "127.0.0.1:2182"], "zookeeper.quorum", "127.0.0.1:2181,127.0.0.1:2182"],
        ["zookeeperZnodeParent", "/rides", "zookeeper.znode.parent"],
        ["nullStringLiteral", "n/a", "null-string-literal"],
        ["sinkBufferFlushMaxSize", "4mb", "sink.buffer-flush.max-size"],
        ...buffer(),
        parallelism(modern),
      ],
    },
    {
      plain: {},
      cached: {
        backportedTo: "1.12",
        roles: ["dimension"],
        settings: [["lookupAsync", true, "lookup.async"], ...lookup()],
      },
      kerberos: {
        settings: [
          krbAuthName,
          ["kerberos.principal", "principalKey", in115("properties.connector.kerberos.principal")],
          ["kerberos.keytab", "obs://keys/user.keytab", in115("properties.connector.kerberos.keytab")],
          ["kerberos.krb5", "obs://keys/krb5.conf", in115("properties.connector.kerberos.krb5")],
          ...dew("properties.connector.kerberos.principal"),
        ],
      },
    },
  ),
  samplesOf({
    kind: "flink.RedisTable",
    versions: MODERN,
    selector: ["connector", "redis"],
    args: keyed,
    roles: ALL,
    settings: [
      ["host", "127.0.0.1", "host"],
      ["port", 6380, "port"],
      ["password", "made-up", "password"],
      pwdAuthName,
      ...dew("password"),
      ["deployMode", "cluster", "deploy-mode"],
      ["namespace", "rides", "namespace"],
      ["delimiter", "/", "delimiter"],
      ["keyColumn", "id", in115("key-column")],
      ["dataType", "sorted-set", "data-type"],
      ["schemaSyntax", "fields-scores", "schema-syntax"],
      ["defaultScore", 0.5, "default-score"],
      ["skipNullValues", false, "skip-null-values"],
      ["retryCount", 2, "retry-count"],
      ["connectionTimeoutMillis", 3000, "connection-timeout-millis"],
      ["commandsTimeoutMillis", 4000, "commands-timeout-millis"],
      ["rebalancingTimeoutMillis", 5000, "rebalancing-timeout-millis"],
      ["scanKeysCount", 250, "scan-keys-count"],
      ["deserializeErrorPolicy", "skip-row", "deserialize-error-policy"],
      ["sourceParallelism", 2, in115("source.parallelism")],
      ["lookupAsync", true, "lookup.async"],
      ["lookupParallelism", 3, in115("lookup.parallelism")],
      ["lookupBatch", true, in115("lookup.batch")],
      ["lookupBatchInterval", "200ms", in115("lookup.batch.interval")],
      ["lookupBatchSize", 40, in115("lookup.batch.size")],
      ["ignoreRetraction", true, "ignore-retraction"],
      ["ignoreRetractions", false, in115("ignore-retractions")],
      ["keyTtlMode", "expire-msec", "key-ttl-mode"],
      ["keyTtl", 60000, "key-ttl"],
      ["sinkDeliveryGuarantee", "none", in115("sink.delivery-guarantee")],
      parallelism(in115),
    ],
  }),
  samplesOf(
    {
      kind: "flink.ElasticsearchTable",
      versions: MODERN,
      selector: ["connector", "elasticsearch-7"],
      args: keyed,
      roles: ["sink"],
      settings: [
        [
          "hosts",
          ["https://127.0.0.1:9200", "https://127.0.0.1:9201"],
          "hosts",
          "https://127.0.0.1:9200;https://127.0.0.1:9201",
        ],
        ["index", "trips-{city}", "index"],
        ...formatted("json", ["timestampFormatStandard", "ISO-8601", "timestamp-format.standard"]),
        ["documentIdKeyDelimiter", "#", "document-id.key-delimiter"],
        ["failureHandler", "retry-rejected", "failure-handler"],
        ["sinkFlushOnCheckpoint", false, "sink.flush-on-checkpoint"],
        ["sinkBulkFlushMaxActions", 500, "sink.bulk-flush.max-actions"],
        ["sinkBulkFlushMaxSize", "4mb", "sink.bulk-flush.max-size"],
        ["sinkBulkFlushInterval", "2s", "sink.bulk-flush.interval"],
        ["sinkBulkFlushBackoffStrategy", "EXPONENTIAL", "sink.bulk-flush.backoff.strategy"],
        ["sinkBulkFlushBackoffMaxRetries", 5, "sink.bulk-flush.backoff.max-retries"],
        ["sinkBulkFlushBackoffDelay", "100ms", "sink.bulk-flush.backoff.delay"],
        ["connectionPathPrefix", "/search", "connection.path-prefix"],
        ["connectionMaxRetryTimeout", "30s", in112("connection.max-retry-timeout")],
        ["connectionRequestTimeout", "3s", in115("connection.request-timeout")],
        ["connectionTimeout", "4s", in115("connection.timeout")],
        ["socketTimeout", "5s", in115("socket.timeout")],
      ],
    },
    {
      "inline login": { settings: login() },
      "kept login": { settings: [...keptLogin.settings, ["certificate", "obs://keys/css.cer", in115("certificate")]] },
    },
  ),
  samplesOf({
    kind: "flink.DorisTable",
    versions: ["1.15"],
    selector: ["connector", "doris"],
    args: { columns },
    roles: ALL,
    settings: [
      ["fenodes", ["127.0.0.1:8030", "127.0.0.1:8031"], "fenodes", "127.0.0.1:8030,127.0.0.1:8031"],
      ["tableIdentifier", "rides.trips", "table.identifier"],
      ...login(),
      ...dew("password"),
      ["enableHttps", true, "doris.enable.https"],
      ["ignoreHttpsCa", true, "doris.ignore.https.ca"],
      ["requestRetries", 2, "doris.request.retries"],
      ["requestConnectTimeoutMs", 4000, "doris.request.connect.timeout.ms"],
      ["requestReadTimeoutMs", 5000, "doris.request.read.timeout.ms"],
      ["requestQueryTimeoutS", -1, "doris.request.query.timeout.s"],
      ["requestTabletSize", 8, "doris.request.tablet.size"],
      ["batchSize", 2048, "doris.batch.size"],
      ["execMemLimit", 4294967296, "doris.exec.mem.limit"],
      ["deserializeArrowAsync", true, "doris.deserialize.arrow.async"],
      ["deserializeQueueSize", 32, "doris.deserialize.queue.size"],
      ["readField", ["id", "city", "fare"], "doris.read.field", "id,city,fare"],
      ["filterQuery", "city = 'Graz'", "doris.filter.query"],
      ...lookup(),
      ["sinkLabelPrefix", "trips-load", "sink.label-prefix"],
      ["sinkEnable2pc", false, "sink.enable-2pc"],
      ["sinkEnableDelete", false, "sink.enable-delete"],
      ["sinkCheckInterval", 6000, "sink.check-interval"],
      ["sinkMaxRetries", 4, "sink.max-retries"],
      ["sinkBufferSize", 65536, "sink.buffer-size"],
      ["sinkBufferCount", 6, "sink.buffer-count"],
      ["sinkProperties.format", "json", "sink.properties.format"],
    ],
  }),
  samplesOf({
    kind: "flink.HiveTable",
    versions: ["1.15"],
    selector: ["connector", "hive"],
    args: { columns, partitionedBy: ["city"], ifNotExists: true },
    roles: ALL,
    settings: [
      ["isExternal", true, "hive.is-external"],
      ["isLakehouse", false, "is_lakehouse"],
      ["streamingSourceEnable", true, "streaming-source.enable"],
      ["streamingSourcePartitionInclude", "all", "streaming-source.partition.include"],
      ["streamingSourceMonitorInterval", "1 h", "streaming-source.monitor-interval"],
      ["streamingSourcePartitionOrder", "create-time", "streaming-source.partition-order"],
      ["streamingSourceConsumeStartOffset", "2026-01-31", "streaming-source.consume-start-offset"],
      ["lookupJoinCacheTtl", "12 h", "lookup.join.cache.ttl"],
      ...fileSink,
    ],
  }),
  samplesOf(
    {
      kind: "flink.FileSystemTable",
      versions: MODERN,
      selector: ["connector", "filesystem"],
      args: { columns },
      roles: BOTH,
      // A local path, since only DLI's Flink has a file system for obs://.
      settings: [["path", "file:///nonexistent/trips", "path"]],
    },
    {
      "partitioned csv": { args: { partitionedBy: ["city"] }, roles: ["sink"], settings: [...csv, ...fileSink] },
      "watched json": {
        versions: ["1.15"],
        args: { columns: [...columns, metadata("origin", "STRING", "file.path")] },
        roles: ["source"],
        settings: [...json, ["sourceMonitorInterval", "1min", "source.monitor-interval"]],
      },
      avro: { settings: formatted("avro", ["codec", "deflate", "codec"]) },
      parquet: { settings: formatted("parquet", ["utcTimezone", true, in115("utc-timezone")]) },
      orc: { versions: ["1.15"], settings: formatted("orc", [["properties", "compress"], "SNAPPY", "compress"]) },
      "kept path": {
        versions: ["1.15"],
        settings: [...formatted("json"), ["path", "pathKey", "path"], ...dew("path")],
      },
    },
  ),
  samplesOf(
    {
      kind: "flink.MySqlCdcTable",
      versions: MODERN,
      selector: ["connector", "mysql-cdc"],
      args: keyed,
      roles: ["source"],
      settings: [...cdc, ["serverTimeZone", "Europe/Vienna", "server-time-zone"]],
    },
    {
      "kept login": { settings: [...keptLogin.settings, ["serverId", 5400, "server-id"], startup("latest-offset")] },
      snapshot: {
        settings: [
          ...login(),
          ["serverId", "5400-5408", in115("server-id")],
          ["scanIncrementalSnapshotEnabled", true, in115("scan.incremental.snapshot.enabled")],
          ["scanIncrementalSnapshotChunkSize", 4000, in115("scan.incremental.snapshot.chunk.size")],
          ["scanIncrementalSnapshotChunkKeyColumn", "id", in115("scan.incremental.snapshot.chunk.key-column")],
          ["connectTimeout", "10s", in115("connect.timeout")],
          ["connectMaxRetries", 5, in115("connect.max-retries")],
          ["connectionPoolSize", 10, in115("connection.pool.size")],
          ["heartbeatInterval", "1min", in115("heartbeat.interval")],
          ["jdbcProperties.useSSL", "false", in115("jdbc.properties.useSSL")],
          ["debeziumMinRowCountToStreamResult", 0, in115("debezium.min.row.count.to.stream.result")],
        ],
      },
      "idle readers": {
        versions: ["1.15"],
        settings: [
          ...keptLogin.settings,
          ["scanIncrementalCloseIdleReaderEnabled", true, "scan.incremental.close-idle-reader.enabled"],
        ],
      },
      "from an offset": {
        versions: ["1.15"],
        args: { columns: [...columns, metadata("origin", "STRING", "table_name")] },
        settings: [
          ...login(),
          startup("specific-offset"),
          ["scanStartupSpecificOffsetFile", "mysql-bin.000003", "scan.startup.specific-offset.file"],
          ["scanStartupSpecificOffsetPos", 4, "scan.startup.specific-offset.pos"],
          [
            "scanStartupSpecificOffsetGtidSet",
            "0b1c2d3e-0000-4000-8000-00000000000a:1-19",
            "scan.startup.specific-offset.gtid-set",
          ],
          ["scanStartupSpecificOffsetSkipEvents", 2, "scan.startup.specific-offset.skip-events"],
          ["scanStartupSpecificOffsetSkipRows", 3, "scan.startup.specific-offset.skip-rows"],
        ],
      },
    },
  ),
  samplesOf(
    {
      kind: "flink.PostgresCdcTable",
      versions: ["1.12"],
      selector: ["connector", "postgres-cdc"],
      args: keyed,
      roles: ["source"],
      settings: [
        ...cdc,
        ["schemaName", "public", "schema-name"],
        ["decodingPluginName", "pgoutput", "decoding.plugin.name"],
      ],
    },
    { "inline login": { settings: login() }, "kept login": { settings: [pwdAuthName] } },
  ),
  samplesOf({
    kind: "flink.DataGenTable",
    versions: MODERN,
    selector: ["connector", "datagen"],
    args: { columns: [...columns, { name: "started", type: "TIMESTAMP(3)" }] },
    roles: ["source"],
    settings: [
      ["rowsPerSecond", 50, "rows-per-second"],
      ["numberOfRows", 10, in115("number-of-rows")],
      ["fields.id.kind", "sequence", "fields.id.kind"],
      ["fields.id.start", 1, "fields.id.start"],
      ["fields.id.end", 10, "fields.id.end"],
      ["fields.city.length", 6, "fields.city.length"],
      ["fields.fare.min", 2.5, "fields.fare.min"],
      ["fields.fare.max", 80, "fields.fare.max"],
      ["fields.started.maxPast", "1h", in115("fields.started.max-past")],
    ],
  }),
  samplesOf({
    kind: "flink.PrintTable",
    versions: MODERN,
    selector: ["connector", "print"],
    args: { columns },
    roles: ["sink"],
    settings: [
      ["printIdentifier", "trips", "print-identifier"],
      ["standardError", true, "standard-error"],
      parallelism(in115),
    ],
  }),
  samplesOf({
    kind: "flink.BlackHoleTable",
    versions: MODERN,
    selector: ["connector", "blackhole"],
    args: { columns },
    roles: ["sink"],
  }),
  samplesOf(
    {
      kind: "flink.DisTable",
      versions: ["1.10"],
      selector: ["connector.type", "dis"],
      args: { columns },
      roles: BOTH,
      settings: dis.map(([path, value, key]): Setting => [path, value, `connector.${key}`]),
    },
    {
      "from an offset": {
        settings: [
          ...csv,
          ["partitionCount", 2, "connector.partition-count"],
          ["offset", 7, "connector.offset"],
          ["partitionKey", ["city", "id"], "connector.partition-key", "city,id"],
        ],
      },
      "from a time": {
        settings: [
          ...json,
          ["partitionRange", "[0:2]", "connector.partition-range"],
          ["startTime", "2026-01-31 08:00:00", "connector.start-time"],
        ],
      },
      checkpointed: {
        settings: [
          ...json,
          ["enableCheckpoint", true, "connector.enable-checkpoint"],
          ["checkpointAppName", "rides", "connector.checkpoint-app-name"],
          ["checkpointInterval", "30s", "connector.checkpoint-interval"],
        ],
      },
    },
  ),
  samplesOf({
    kind: "flink.Table",
    versions: MODERN,
    args: {
      columns: [
        { name: "started", type: "TIMESTAMP(3)", comment: "In UTC" },
        { name: "seen", as: "PROCTIME()" },
      ],
      watermark: { column: "started", as: "started - INTERVAL '5' SECOND" },
      comment: "Trips",
    },
    roles: ["source"],
    settings: [["options.connector", "datagen", "connector"]],
  }),
];

export const samples: Sample[] = [...spark, ...streams, ...flink].flat();
