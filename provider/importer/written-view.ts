import { quoteName, SqlError, UnsupportedSql } from "../sql";
import { keywordSet } from "../sql/cursor";
import { attempt } from "../sql/sql-error";
import { parseView, RENAMED_COLUMNS } from "../sql/view";
import { QueryTokens } from "../sql/view-tokens";
import { withMistake, type ReadStatement } from "./script";
import type { SparkName } from "./spark-names";

export interface WrittenView extends SparkName {
  readonly query: string;
  /** The database of the tables that the query names without one, if that is known. */
  readonly current: string | undefined;
  /** What the view has and its resource lacks, such as `a comment`. */
  readonly lost: readonly string[];
}

const VERBS = keywordSet("CREATE ALTER DROP MSCK TRUNCATE REFRESH ANALYZE GRANT REVOKE SHOW");
const OBJECTS = keywordSet("TABLE TABLES VIEW DATABASE SCHEMA OR EXTERNAL TEMPORARY TEMP GLOBAL REPAIR SELECT CREATE");

/** The view that a statement of a file creates, or what it is if no resource can declare it. `undefined`: it is no view. */
export function readView(statement: ReadStatement, current: string | undefined): WrittenView | string | undefined {
  if (statement.content !== "a view") return undefined;
  const view = attempt(() => parseView(statement));
  if (view instanceof UnsupportedSql) return view.what;
  if (view instanceof SqlError) return withMistake("a view", view);
  if (!view) return undefined;
  if (view.isTemporary) return "a temporary view";
  const tokens = new QueryTokens(view.query);
  if (tokens.all.some((_, at) => beginsStatement(tokens, at)))
    return "a view that runs on into another statement. A semicolon may be missing";

  const { name, database = current, columns, undeclarable } = view;
  const lost = undeclarable.filter((each) => each !== RENAMED_COLUMNS);
  if (lost.length === undeclarable.length) return { name, database, current, lost, query: view.query };
  // Spark 2.4 takes no WITH in a subquery.
  if (tokens.keyword(0) === "WITH") return `a view with ${RENAMED_COLUMNS}. Name them with AS in its last SELECT`;
  const query = `SELECT * FROM (\n${view.query}\n) AS renamed (${columns.map(quoteName).join(", ")})`;
  return { name, database, current, lost, query };
}

/** Spark reserves none of these words, so only a pair of them counts. */
function beginsStatement(tokens: QueryTokens, at: number): boolean {
  const keyword = tokens.keyword(at);
  if (keyword === "USE") return tokens.name(at + 1) !== undefined && at + 2 === tokens.all.length;
  return VERBS.has(keyword) && OBJECTS.has(tokens.keyword(at + 1));
}
