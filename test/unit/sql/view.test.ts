import { parseShownView, parseView, tablesReadBy } from "../../../provider/sql/view";
import { sameMeaning } from "../../../provider/sql/view-compare";
import { columnsOf } from "../../../provider/sql/view-names";

const RENAMES = "a list of columns that renames those of its query";

describe("CREATE VIEW as people write it", () => {
  test("gives its name and its query", () => {
    const text = "create or replace view Shop.`big ones` as\n  -- Why.\n  SELECT id FROM orders; -- Done.";
    expect(parseView(text)).toMatchObject({
      database: "Shop",
      name: "big ones",
      query: "-- Why.\n  SELECT id FROM orders",
      queryOffset: text.indexOf("-- Why"),
      undeclarable: [],
    });
    expect(parseView("CREATE TABLE t (id INT)")).toBeUndefined();
  });

  test.each([
    ["VIEW v (ID, n) AS SELECT id, count(*) n FROM t", []],
    ["VIEW v (code) AS SELECT id FROM t", [RENAMES]],
    ["VIEW v (code) AS SELECT * FROM t", [RENAMES]],
    ["VIEW v (id COMMENT 'key') COMMENT 'all' AS SELECT id FROM t", ["comments on its columns", "a comment"]],
    ["VIEW IF NOT EXISTS v TBLPROPERTIES ('team' = 'bi') AS TABLE t", ["properties"]],
    ["GLOBAL TEMP VIEW v AS TABLE t", ["the word TEMPORARY"]],
  ])("CREATE %s cannot be declared for %j", (text, undeclarable) => {
    expect(parseView(`CREATE ${text}`)?.undeclarable).toEqual(undeclarable);
  });

  test("points into the file at a mistake in the query", () => {
    const excerpt = { text: "CREATE VIEW v AS\nSELECT (1", start: 40, line: 5, column: 1 };
    expect(() => parseView(excerpt)).toThrow(expect.objectContaining({ line: 6, column: 8, offset: 64 }));
  });
});

test.each([
  ["CREATE VIEW `shop`.`v`(id, count(1)) AS\nselect *, count(1) from t\n", ["id", "count(1)"], []],
  [
    "CREATE VIEW shop.v (\n  id COMMENT 'it\\'s C:\\',\n  `a b`)\nTBLPROPERTIES (\n  'transient_lastDdlTime' = '1')\nAS select *, count(1) from t\n",
    ["id", "a b"],
    ["comments on its columns"],
  ],
])("the catalog's %j is read", (text, columns, undeclarable) => {
  const query = "select *, count(1) from t";
  expect(parseShownView(text)).toMatchObject({ database: "shop", name: "v", query, columns, undeclarable });
});

test.each([
  ["SELECT * FROM a, s.b x LEFT JOIN `c` ON f(x.k, y) = 1, (d JOIN e) WHERE k IN (TABLE f)", "a s.b `c` d e f"],
  ["WITH a AS (SELECT * FROM a), b (k) AS (FROM A SELECT k, j) SELECT * FROM b, s.a", "a s.a"],
  ["SELECT * FROM (WITH a AS (VALUES 1) SELECT * FROM a), a", "a"],
  ["SELECT extract(DAY FROM d), trim(FROM s), k IS DISTINCT FROM j, (SELECT 1 FROM a) FROM b", "a b"],
  ["SELECT * FROM a LATERAL VIEW explode(m) e AS k, v ORDER BY join, k", "a"],
  ["SELECT * FROM range(3), parquet.`obs://lake/x`, VALUES 1, k JOIN spark_catalog.s.a", "spark_catalog.s.a"],
  ["SELECT /*+ BROADCAST(x, y) */ 'FROM x' -- FROM y\nFROM a WINDOW w AS (), v AS () UNION ALL TABLE b", "a b"],
  ["SELECT * FROM a, sales_{{stage}}.b WHERE 'open", "a"],
  ["SELECT from, to, from AS f, nvl(from, to) g FROM a WHERE from IS NULL OR NOT from LIKE k ORDER BY from DESC", "a"],
  ["SELECT DISTINCT table AS t, CASE WHEN from IN (1) THEN from END c, by, when FROM a", "a"],
  [
    "SELECT * FROM a JOIN b ON limit = 1 AND k = by JOIN map ON join IS NULL AND values > 0, c window, d",
    "a b map c d",
  ],
  ["SELECT DISTINCT from FROM a UNION SELECT count(*) by FROM b", "a b"],
  ["SELECT k * 2. FROM a", "a"],
  ["SELECT * FROM VALUES (1), (2) AS v(k), a, VALUES (1), (2) w(k), b, (VALUES 1, k)", "a b"],
])("%s reads %s", (query, tables) => {
  const written = tablesReadBy(query).map(({ start, end }) => query.slice(start, end));
  expect(written).toEqual(tables.split(" "));
});

test.each([
  ["SELECT DISTINCT t.id, day, a + b AS `x y`, count(*) n, 'k' kind FROM t", ["id", "day", "x y", "n", "kind"]],
  ["WITH w AS (SELECT a FROM t) (SELECT b FROM w) UNION SELECT c FROM t", ["b"]],
  [
    "SELECT t.*, a + b, NOT c, d + INTERVAL 1 DAY, CASE WHEN a THEN b END, sum(a) OVER w FROM t",
    Array(6).fill(undefined),
  ],
])("the columns of %s are %j", (query, columns) => {
  expect(columnsOf(query)).toEqual(columns);
});

describe("two queries", () => {
  const same = (a: string, b: string) => sameMeaning({ query: a, database: "shop" }, { query: b, database: "shop" });

  test.each([
    ["SELECT id FROM orders", "select /* a /* nested */ one */ `ID`\nfrom `spark_catalog`.`Shop`.orders ;"],
    ["SELECT 'it\\'s ${a}' s", `SELECT "it's $\\{a}" s`],
    ["SELECT /*+ COALESCE(2) */ 1 a", "SELECT /*+coalesce( 2 )*/ 1 a"],
    ["SELECT 1 a", "SELECT 1 a -- C:\\\n, 2 b"],
  ])("%j and %j mean the same", (a, b) => expect(same(a, b)).toBe(true));

  test.each([
    ["SELECT 'a b' s", "SELECT 'A b' s"],
    ["SELECT 'a b' s", "SELECT 'a  b' s"],
    ["SELECT 'a' s", "SELECT a s"],
    ["SELECT r'\\n' s", "SELECT '\\n' s"],
    ["SELECT `null` n, 1 k", "SELECT null n, 1 k"],
    ["SELECT `1` k", "SELECT 1 k"],
    ["SELECT /*+ COALESCE(2) */ 1 a", "SELECT /*+ COALESCE(3) */ 1 a"],
    ["SELECT 8 //* by */ 2 a", "SELECT 8 //* by */ 4 a"],
    ["SELECT id FROM orders", "SELECT id FROM archive.orders"],
  ])("%j and %j differ", (a, b) => expect(same(a, b)).toBe(false));
});
