// The statements of the contract test on tables with files, partitions and views, and the kinds of answer.

export const KINDS = {
  syntax: /ParseException/,
  "no database": /(Database|Namespace) '.*' not found/,
  "no table": /(Table|[Vv]iew) not found/,
  exists: /already exists/,
  "not empty": /non-empty database/,
  "bad name": /not a valid name|must not begin with _/,
  "duplicate column": /duplicate column/,
  "no property": /non-existent property/,
  "default database": /not drop default database/,
  "other syntax": /without `AS SERDE`|AS SERDE` to show Hive DDL/,
  "bad format": /file format '.*' is invalid|does not support .* data type/,
  "no location": /must be accompanied by LOCATION/,
  "no column": /Missing field|is not defined in table|is not a valid partition column/,
  "bad partition column": /Cannot use .* for partition column|Can't find column/,
  "other type": /not supported for changing column/,
  "no new columns": /ADD COLUMNS does not support/,
  "other database": /databases do not match/,
  "not partitioned": /only works on partitioned tables|table that is not partitioned/,
  "bad partition": /Partition spec is invalid/,
  "no partition": /partitions? not found/i,
  "a view": /is a view|Cannot (alter|drop) a view|not allowed on a view/,
  "not a view": /is not a view|expects a view/,
  "not in DLI": /not supported by DLI|only on OBS tables/,
};

/** "rows" is one or more; "none" is an empty answer; anything else but "done" is a kind of error. */
export type Expected = "done" | "rows" | "none" | keyof typeof KINDS;

type Step = [sql: string, expected: Expected];

const COLUMNS = "Id INT COMMENT 'it\\'s', code VARCHAR(4), price DECIMAL(9, 2)";
const LAZY_SERDE = "org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe";

/** What every format has to answer alike, before and after each ALTER. */
function lifeOf(name: string, creation: string, plain: Expected, asSerde: Expected): Step[] {
  const looks = (table: string): Step[] => [
    [`SHOW CREATE TABLE ${table}`, plain],
    [`SHOW CREATE TABLE ${table} AS SERDE`, asSerde],
    [`SHOW TBLPROPERTIES ${table}`, "rows"],
    [`DESCRIBE EXTENDED ${table}`, "rows"],
  ];
  const table = `barn.${name}`;
  return [
    [`CREATE TABLE ${table} ${creation} COMMENT 'all' TBLPROPERTIES ('a' = '1', 'b' = '2')`, "done"],
    ...looks(table),
    [
      `ALTER TABLE ${table} ADD COLUMNS (Extra DATE COMMENT 'new', more BIGINT)`,
      creation.includes("USING avro") ? "no new columns" : "done",
    ],
    [`ALTER TABLE ${table} CHANGE COLUMN code code VARCHAR(4) COMMENT 'short'`, "done"],
    [`ALTER TABLE ${table} SET TBLPROPERTIES ('a' = '3', 'c' = '4')`, "done"],
    [`ALTER TABLE ${table} UNSET TBLPROPERTIES ('b')`, "done"],
    [`ALTER TABLE ${table} RENAME TO ${table}_2`, "done"],
    ...looks(`${table}_2`),
  ];
}

function inDataSourceSyntax(format: string, name: string, path = ""): Step[] {
  const creation = `(Day STRING COMMENT 'when', ${COLUMNS}) USING ${format} OPTIONS (${path}'multiLevelDirEnable' = 'true')`;
  return lifeOf(name, `${creation} PARTITIONED BY (\`day\`)`, "rows", "other syntax");
}

function inHiveSyntax(format: string, name: string, clauses = ""): Step[] {
  const creation = `(${COLUMNS}) PARTITIONED BY (Day STRING COMMENT 'when') ${clauses} STORED AS ${format}`;
  return lifeOf(name, creation, ["sequencefile", "rcfile"].includes(format) ? "other syntax" : "rows", "rows");
}

function partitionsOf(name: string, creation: string): Step[] {
  const [table, alter] = [`barn.${name}`, `ALTER TABLE barn.${name}`];
  const create: Step = [`CREATE TABLE ${table} ${creation} LOCATION 'obs://silo//${name} x/'`, "done"];
  const odd = "PARTITION (`town` = 'a b/c:%=é\\'#', `yr` = '9')";
  return [
    create,
    [`SHOW PARTITIONS ${table}`, "none"],
    [`${alter} ADD ${odd} PARTITION (yr = 010, town = 'Ely') PARTITION (yr = -1, town = 'Ely')`, "done"],
    [`${alter} ADD PARTITION (yr = 9, town = 'far') LOCATION 'obs://other/${name}/'`, "done"],
    [
      `${alter} ADD PARTITION (yr = 1, town = 'new') LOCATION 'obs://other/1' PARTITION (yr = 10, town = 'Ely')`,
      "exists",
    ],
    [`${alter} ADD IF NOT EXISTS PARTITION (yr = 2, town = 'new') PARTITION (yr = 10, town = 'Ely')`, "done"],
    [`${alter} ADD PARTITION (yr = 1)`, "bad partition"],
    [`${alter} ADD PARTITION (yr = 1, town = '')`, "bad partition"],
    [`${alter} ADD PARTITION (yr = 1, id = 1)`, "no column"],
    [`SHOW PARTITIONS ${table}`, "rows"],
    [`SHOW PARTITIONS ${table} PARTITION (town = 'Ely')`, "rows"],
    [`DESCRIBE EXTENDED ${table} ${odd}`, "rows"],
    [`DESCRIBE EXTENDED ${table} PARTITION (yr = 9, town = 'far')`, "rows"],
    [`DESCRIBE EXTENDED ${table} PARTITION (yr = 9, town = 'FAR')`, "no partition"],
    [`${alter} PARTITION (yr = 2, town = 'new') SET LOCATION 'obs://other/moved'`, "done"],
    [`${alter} PARTITION (yr = 3, town = 'new') SET LOCATION 'obs://other/moved'`, "no partition"],
    [`${alter} PARTITION (yr = 2, town = 'new') RENAME TO PARTITION (yr = 10, town = 'Ely')`, "exists"],
    [`${alter} PARTITION (yr = 2, town = 'new') RENAME TO PARTITION (yr = 3, town = 'new')`, "done"],
    [`DESCRIBE EXTENDED ${table} PARTITION (yr = 3, town = 'new')`, "rows"],
    [`${alter} DROP PARTITION (town = 'Ely'), PARTITION (yr = 3, town = 'new')`, "done"],
    [`${alter} DROP PARTITION (town = 'Ely')`, "no partition"],
    [`${alter} DROP IF EXISTS PARTITION (town = 'Ely')`, "done"],
    [`SHOW PARTITIONS ${table}`, "rows"],
    [`MSCK REPAIR TABLE ${table}`, "done"],
    [`SHOW PARTITIONS ${table}`, "rows"],
    [`DROP TABLE ${table}`, "done"],
    create,
    [`SHOW PARTITIONS ${table}`, "none"],
    [`${alter} RECOVER PARTITIONS`, "done"],
    [`SHOW PARTITIONS ${table}`, "rows"],
    [`DESCRIBE EXTENDED ${table} ${odd}`, "rows"],
    [`SHOW CREATE TABLE ${table}`, "rows"],
  ];
}

const DELIMITED =
  "ROW FORMAT DELIMITED FIELDS TERMINATED BY ';' ESCAPED BY '\\\\' COLLECTION ITEMS TERMINATED BY '|' " +
  "MAP KEYS TERMINATED BY ':' LINES TERMINATED BY '\\n' NULL DEFINED AS 'nil'";

/** In order. Each is one test, since most of its statements need those before them. */
export const STORIES: Record<string, Step[]> = {
  "a database for tables with files": [["CREATE DATABASE barn", "done"]],
  ...Object.fromEntries([
    ...["parquet", "orc", "CSV", "json", "avro"].map((format) => [
      `an OBS table USING ${format}`,
      inDataSourceSyntax(format, `obs_${format}`, `'path' = 'obs://silo/${format}/', `),
    ]),
    ...["textfile", "avro", "orc", "sequencefile", "rcfile", "parquet"].map((format) => [
      `an OBS table STORED AS ${format}`,
      inHiveSyntax(format, `hive_${format}`, `LOCATION 'obs://silo/hive/${format}/'`),
    ]),
  ]),
  "a managed table USING parquet": inDataSourceSyntax("parquet", "managed"),
  "a managed table with delimiters": inHiveSyntax("textfile", "delimited", DELIMITED),
  "a managed table with a SerDe": inHiveSyntax(
    "textfile",
    "serde",
    `ROW FORMAT SERDE '${LAZY_SERDE}' WITH SERDEPROPERTIES ('field.delim' = '#')`,
  ),
  "partitions in the DataSource syntax": partitionsOf(
    "parts",
    "(id INT, Yr INT, town STRING) USING orc PARTITIONED BY (Yr, town)",
  ),
  "partitions in the Hive syntax": partitionsOf(
    "hive_parts",
    "(id INT) PARTITIONED BY (yr INT, town STRING) STORED AS orc",
  ),
  "what a SerDe makes of the columns": [
    ["CREATE TABLE barn.wide (Id TINYINT COMMENT 'k', s STRING) PARTITIONED BY (P INT) STORED AS avro", "done"],
    ["SHOW CREATE TABLE barn.wide AS SERDE", "rows"],
    ["CREATE TABLE barn.texts (Id INT) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.OpenCSVSerde'", "done"],
    ["SHOW CREATE TABLE barn.texts AS SERDE", "rows"],
    ["SHOW CREATE TABLE barn.texts", "other syntax"],
  ],
  "awkward names and paths": [
    [
      "CREATE TABLE barn.odd (a INT, `b c` INT) USING orc OPTIONS (path 'obs://silo/1% é') PARTITIONED BY (`b c`)",
      "done",
    ],
    ["SHOW CREATE TABLE barn.odd", "rows"],
    ["CREATE TABLE barn.odder (a INT) COMMENT 'c' STORED AS orc LOCATION 'obs://silo/2% é'", "done"],
    ["ALTER TABLE barn.odder UNSET TBLPROPERTIES ('comment')", "done"],
    ["SHOW CREATE TABLE barn.odder AS SERDE", "rows"],
    ["DESCRIBE EXTENDED barn.odder", "rows"],
  ],
  "tables that cannot be created": [
    ["CREATE TABLE t (a INT) ROW FORMAT DELIMITED STORED AS orc", "syntax"],
    [`CREATE TABLE t (a INT) ROW FORMAT SERDE '${LAZY_SERDE}' STORED AS parquet`, "syntax"],
    ["CREATE TABLE t (a INT) ROW FORMAT DELIMITED LINES TERMINATED BY ';'", "syntax"],
    ["CREATE TABLE t (a INT) ROW FORMAT DELIMITED ESCAPED BY '!'", "syntax"],
    ["CREATE TABLE t (a INT) USING orc STORED AS orc", "syntax"],
    ["CREATE TABLE t (a INT) USING orc OPTIONS (PATH 'obs://silo/a') LOCATION 'obs://silo/b'", "syntax"],
    ["CREATE TABLE t (a INT) STORED AS json", "bad format"],
    ["CREATE TABLE t (a ARRAY<INT>) USING csv", "bad format"],
    ["CREATE EXTERNAL TABLE t (a INT) STORED AS orc", "no location"],
    ["CREATE TABLE t (a INT) USING orc PARTITIONED BY (b)", "no column"],
    ["CREATE TABLE t (a INT) USING orc PARTITIONED BY (a)", "bad partition column"],
    ["CREATE TABLE t (a INT, b ARRAY<INT>) USING orc PARTITIONED BY (b)", "bad partition column"],
    ["CREATE TABLE t (a INT, b INT) USING orc PARTITIONED BY (b, B)", "duplicate column"],
    ["CREATE TABLE t (a INT) PARTITIONED BY (A INT) STORED AS orc", "duplicate column"],
  ],
  "what ALTER TABLE can and cannot do": [
    ["CREATE TABLE barn.flat (id INT COMMENT 'key', n INT) USING orc LOCATION 'obs://silo/flat'", "done"],
    ["CREATE TABLE IF NOT EXISTS barn.flat (other INT) STORED AS orc", "done"],
    ["ALTER TABLE barn.flat ALTER COLUMN N COMMENT 'count'", "done"],
    ["ALTER TABLE barn.flat CHANGE ID ID INTEGER", "done"],
    ["DESCRIBE barn.flat", "rows"],
    ["ALTER TABLE barn.flat CHANGE COLUMN id id INT COMMENT ''", "done"],
    ["SHOW CREATE TABLE barn.flat", "rows"],
    ["ALTER TABLE barn.flat CHANGE COLUMN id id BIGINT COMMENT 'c'", "other type"],
    ["ALTER TABLE barn.flat ALTER COLUMN id TYPE BIGINT", "other type"],
    ["ALTER TABLE barn.flat CHANGE COLUMN id key INT", "syntax"],
    ["ALTER TABLE barn.flat ALTER COLUMN lost COMMENT 'c'", "no column"],
    ["ALTER TABLE barn.parts CHANGE COLUMN town town STRING COMMENT 'c'", "bad partition column"],
    ["ALTER TABLE barn.parts ADD COLUMNS (TOWN INT)", "duplicate column"],
    ["ALTER TABLE orchard.plums ADD COLUMNS (stone INT)", "no new columns"],
    ["ALTER TABLE barn.lost ADD COLUMNS (a INT)", "no table"],
    ["ALTER TABLE barn.flat RENAME TO barn.parts", "exists"],
    ["ALTER TABLE barn.flat RENAME TO orchard.flat", "other database"],
    ["ALTER TABLE barn.lost RENAME TO barn.found", "no table"],
    ["ALTER TABLE barn.flat RECOVER PARTITIONS", "not partitioned"],
    ["SHOW PARTITIONS barn.flat", "not partitioned"],
    ["ALTER TABLE barn.flat RENAME TO Level", "done"],
    ["SHOW TABLES IN barn LIKE 'flat|level'", "rows"],
  ],
  views: [
    ["CREATE VIEW barn.Seen COMMENT 'all' AS SELECT * FROM barn.level WHERE n IN (1, 2)", "done"],
    ["SHOW CREATE TABLE barn.seen", "rows"],
    ["SHOW CREATE TABLE barn.seen AS SERDE", "rows"],
    ["SHOW TBLPROPERTIES barn.seen", "rows"],
    ["DESCRIBE EXTENDED barn.seen", "rows"],
    [
      "CREATE OR REPLACE VIEW barn.seen AS\n-- why\nselect l.id, N as `a b`, concat('x', n) AS c\n  from barn.level l",
      "done",
    ],
    ["SHOW CREATE TABLE barn.seen", "rows"],
    ["DESCRIBE EXTENDED barn.seen", "rows"],
    ["CREATE OR REPLACE VIEW barn.named (one COMMENT 'first') AS SELECT 'a'", "done"],
    ["SHOW CREATE TABLE barn.named", "rows"],
    ["CREATE VIEW barn.seen AS SELECT 1 AS a", "exists"],
    ["CREATE TABLE barn.seen (a INT) USING orc", "exists"],
    ["CREATE OR REPLACE VIEW barn.level AS SELECT 1 AS a", "not a view"],
    ["CREATE VIEW barn.level AS SELECT 1 AS a", "not a view"],
    ["CREATE VIEW IF NOT EXISTS barn.level AS SELECT 1 AS a", "done"],
    ["CREATE OR REPLACE VIEW IF NOT EXISTS barn.seen AS SELECT 1 AS a", "syntax"],
    ["CREATE VIEW barn.twice AS SELECT id, n AS ID FROM barn.level", "duplicate column"],
    ["CREATE VIEW desert.seen AS SELECT 1 AS a", "no database"],
    ["ALTER TABLE barn.seen ADD COLUMNS (a INT)", "a view"],
    ["ALTER TABLE barn.seen RENAME TO barn.heard", "a view"],
    ["SHOW PARTITIONS barn.seen", "a view"],
    ["DROP TABLE barn.seen", "a view"],
    ["DROP VIEW IF EXISTS barn.level", "not a view"],
    ["DROP VIEW barn.seen", "done"],
    ["DROP VIEW barn.seen", "no table"],
    ["DROP VIEW IF EXISTS barn.seen", "done"],
  ],
};
