import { keywordOf, keywordSet, type Cursor } from "./cursor";
import type { Token } from "./lexer";
import { attempt, SqlError } from "./sql-error";
import { withArticle } from "./describe-symbols";

const VERBS = keywordSet(
  "ADD ALTER ANALYZE BEGIN CACHE CALL CLEAR COMMENT COMPILE COPY DELETE DESC DESCRIBE DROP END EXECUTE EXPLAIN FROM GRANT " +
    "INSERT LIST LOAD MERGE MSCK OPTIMIZE REFRESH REMOVE REPLACE RESET RESTORE REVOKE SELECT SET SHOW STOP TRUNCATE " +
    "UNCACHE UNLOAD UPDATE UPSERT USE VACUUM VALUES WITH",
);
const MODIFIERS = keywordSet("OR REPLACE GLOBAL TEMPORARY TEMP SYSTEM MATERIALIZED EXTERNAL");
const OBJECTS = keywordSet("VIEW FUNCTION DATABASE SCHEMA NAMESPACE CATALOG INDEX ROLE");
const TABLE_WORDS = keywordSet("TABLE SOURCE SINK TEMP");
const BEFORE_CREATE = keywordSet("SHOW EXPLAIN EXTENDED FORMATTED GRANT REVOKE ,");

/** Takes CREATE, or says what else the statement is. What remains is the dialect's own word for a table. */
export function readCreate(cursor: Cursor): void {
  const first = cursor.peek();
  const verb = keywordOf(first);
  if (VERBS.has(verb)) cursor.unsupported(`${withArticle(verb)} statement`);
  cursor.expect("CREATE");

  const afterCreate = cursor.peek();
  const modifiers = new Set<string>();
  while (MODIFIERS.has(keywordOf(cursor.peek()))) modifiers.add(keywordOf(cursor.next()));
  const object = keywordOf(cursor.peek());
  if (OBJECTS.has(object)) cursor.unsupported(withArticle(object.toLowerCase()), first);
  if (object === "TABLE") {
    if (modifiers.has("TEMPORARY") || modifiers.has("TEMP")) cursor.unsupported("a temporary table", afterCreate);
    if (modifiers.has("REPLACE")) cursor.unsupported("a CREATE OR REPLACE statement", afterCreate);
    if (modifiers.has("EXTERNAL") && cursor.dialect !== "spark")
      cursor.unsupported("a table in the Hive dialect", afterCreate);
  }
  cursor.rewind(afterCreate);
}

/** Whether a statement is a CREATE of a table or a view, or of something that cannot be told from one. */
export function mayCreateTable(cursor: Cursor): boolean {
  const object = attempt(() => {
    if (!cursor.accept("CREATE")) return undefined;
    while (MODIFIERS.has(keywordOf(cursor.peek()))) cursor.next();
    return keywordOf(cursor.peek());
  });
  return typeof object === "string" && (object === "VIEW" || !OBJECTS.has(object));
}

/** Yields each token outside parentheses, with the cursor just past it, and throws if they do not balance. */
function* outerTokens(cursor: Cursor): Generator<Token> {
  let depth = 0;
  while (cursor.peek().kind !== "end") {
    const { kind, text } = cursor.peek();
    if (kind === "symbol" && !/[!-~]/.test(text)) cursor.fail("plain SQL punctuation");
    if (depth === 0 && text === ")") cursor.fail("the end of the statement");
    const token = cursor.next();
    if (text === "(") depth++;
    else if (text === ")") depth--;
    else if (depth === 0) yield token;
  }
  if (depth > 0) cursor.fail('")"');
}

/** The first of `keywords` outside parentheses, as far as the rest of the statement can be read. */
export function findOuterKeyword(cursor: Cursor, keywords: readonly string[]): Token | undefined {
  const found = attempt(() => {
    for (const token of outerTokens(cursor)) if (keywords.includes(keywordOf(token))) return token;
    return undefined;
  });
  return found instanceof SqlError ? undefined : found;
}

/**
 * Looks over a statement that no parser here reads, for the mistakes that would hide a table inside it: an open quote
 * or parenthesis, a forgotten semicolon, or Flink's WITH clause in Spark.
 */
export function checkOtherStatement(cursor: Cursor): void {
  let previous: string | undefined;
  for (const token of outerTokens(cursor)) {
    const keyword = keywordOf(token);
    const startsTable = keyword === "CREATE" && TABLE_WORDS.has(keywordOf(cursor.peek()));
    if (startsTable && previous !== undefined && !BEFORE_CREATE.has(previous)) {
      cursor.refuse(previous === ";" ? "expected only one statement" : 'expected ";" before this statement', token);
    }
    if (cursor.dialect === "spark" && keyword === "WITH" && cursor.at("(")) {
      cursor.refuse("expected USING and OPTIONS, but found WITH", token);
    }
    previous = keyword;
  }
}
