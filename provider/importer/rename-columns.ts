import { quoteName } from "../sql";
import { keywordSet } from "../sql/cursor";
import { columnsOf } from "../sql/view-names";
import { QueryTokens } from "../sql/view-tokens";

const AFTER_ITEMS = keywordSet("FROM WHERE GROUP HAVING ORDER LIMIT UNION EXCEPT INTERSECT MINUS LATERAL ) ;");
const ENDS_EXPRESSION = keywordSet("END NULL TRUE FALSE CURRENT_DATE CURRENT_TIMESTAMP");

/** An item of a SELECT, by the indexes of its first and its last token. */
interface Item {
  readonly first: number;
  readonly last: number;
}

/** A query that gives its columns these names, as a view's list of columns does. `undefined`: that is not safe. */
export function renameColumns(query: string, columns: readonly string[]): string | undefined {
  const tokens = new QueryTokens(query);
  // Spark 2.4 takes no WITH in a subquery.
  if (tokens.keyword(0) === "WITH") return undefined;
  const items = itemsOf(tokens);
  const named = items.filter(({ last }) => tokens.keyword(last) !== "*");
  if (items.length > 0 && named.length === items.length && items.length !== columns.length) return undefined;

  // Spark 3.3 refuses a view with an expression that has no alias, even in a subquery whose columns are renamed.
  const pieces: string[] = [];
  let from = 0;
  for (const [index, item] of named.entries()) {
    const [start = 0, end = 0] = [tokens.all[item.first]?.start, tokens.all[item.last]?.end];
    if (columnsOf(`SELECT ${query.slice(start, end)}`)[0] !== undefined) continue;
    if (!endsExpression(tokens, item)) return undefined;
    pieces.push(query.slice(from, end), ` AS unnamed_${index + 1}`);
    from = end;
  }
  return `SELECT * FROM (\n${pieces.join("")}${query.slice(from)}\n) AS renamed (${columns.map(quoteName).join(", ")})`;
}

function itemsOf(tokens: QueryTokens): Item[] {
  const verb = tokens.verb();
  if (tokens.keyword(verb) !== "SELECT") return [];
  const items: Item[] = [];
  let first = verb + (["DISTINCT", "ALL"].includes(tokens.keyword(verb + 1)) ? 2 : 1);
  for (let at = first; ; at = tokens.after(at)) {
    const mayEnd = at > first && !["AS", "DISTINCT"].includes(tokens.keyword(at - 1));
    const isLast = at >= tokens.all.length || (mayEnd && AFTER_ITEMS.has(tokens.keyword(at)));
    if (!isLast && tokens.keyword(at) !== ",") continue;
    items.push({ first, last: Math.min(at, tokens.all.length) - 1 });
    if (isLast) return items;
    first = at + 1;
  }
}

/** Whether an item certainly has no alias yet. */
function endsExpression(tokens: QueryTokens, { first, last }: Item): boolean {
  for (let at = first; at < last; at = tokens.after(at)) if (tokens.keyword(at) === "AS") return false;
  const isOperand = tokens.all[last - 1]?.kind === "symbol" && !")]".includes(tokens.keyword(last - 1));
  return isOperand || tokens.name(last) === undefined || ENDS_EXPRESSION.has(tokens.keyword(last));
}
