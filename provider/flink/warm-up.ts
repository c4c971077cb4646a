const KAFKA =
  "'connector' = 'kafka', 'topic' = 't', 'properties.bootstrap.servers' = 'none:1', 'properties.group.id' = 'g', 'format' = 'json'";
const JDBC = "'connector' = 'jdbc', 'url' = 'jdbc:mysql://none/db', 'table-name' = 't'";

/** Questions that make the glue load the classes which most jobs need. Flink refuses none of their statements. */
export const WARM_UP: readonly object[] = [
  {
    plan: {
      statements: [
        `CREATE TABLE events (id BIGINT, amount DECIMAL(9, 2), tags ARRAY<STRING>, seen AS PROCTIME(),
          made TIMESTAMP(3) METADATA FROM 'timestamp', WATERMARK FOR made AS made - INTERVAL '1' SECOND) WITH (${KAFKA})`,
        `CREATE TABLE labels (id BIGINT, label STRING, PRIMARY KEY (id) NOT ENFORCED) WITH (${JDBC})`,
        `CREATE TABLE totals (label STRING, since TIMESTAMP(3), total DECIMAL(20, 2)) WITH (${KAFKA})`,
        "CREATE TABLE anything WITH ('connector' = 'any') LIKE labels (EXCLUDING OPTIONS)",
        `CREATE VIEW labelled AS SELECT e.*, l.label FROM events e
          LEFT JOIN labels FOR SYSTEM_TIME AS OF e.seen l ON e.id = l.id WHERE e.amount > 0 AND tags[1] IS NOT NULL`,
        `INSERT INTO totals SELECT label, TUMBLE_START(made, INTERVAL '1' MINUTE), SUM(amount) FROM labelled
          GROUP BY label, TUMBLE(made, INTERVAL '1' MINUTE)`,
        "INSERT INTO labels SELECT id, CAST(COUNT(DISTINCT amount) AS STRING) FROM events GROUP BY id",
        `INSERT INTO anything SELECT a.id, CASE WHEN n = 1 THEN UPPER(label) ELSE label || '!' END FROM anything a
          JOIN (SELECT id, ROW_NUMBER() OVER (PARTITION BY id ORDER BY seen) AS n FROM events) e ON a.id = e.id AND n < 3`,
      ],
    },
  },
];
