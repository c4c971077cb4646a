import { keywordOf, keywordSet } from "../../sql/cursor";
import type { Token } from "../../sql/lexer";
import { unquoteName } from "../../sql/quoting";
import type { Column } from "../state/tables";
import type { Catalog } from "./catalog";
import type { Reader } from "./reader";
import type { Selection } from "./statement";

const AFTER_TABLES = keywordSet("WHERE GROUP HAVING ORDER SORT CLUSTER DISTRIBUTE LIMIT WINDOW UNION EXCEPT INTERSECT");

const isName = (token: Token | undefined): token is Token => token?.kind === "word" || token?.kind === "name";
const nameOf = ({ kind, text }: Token): string => (kind === "name" ? unquoteName(text) : text);

/** Reads a query that begins with SELECT, if each of its items is `*`, a column, or ends in `AS name`. It refuses none. */
export function readSelection(reader: Reader): Selection | undefined {
  if (!reader.accept("SELECT")) return undefined;
  reader.acceptAny("DISTINCT", "ALL");
  const items: Selection["items"][number][] = [];
  do {
    const item = itemOf(readUntil(reader, (keyword) => keyword === "," || keyword === "FROM"));
    if (!item) return undefined;
    items.push(item);
  } while (reader.accept(","));
  if (!reader.accept("FROM")) return { items };

  const tokens = readUntil(reader, () => false);
  const [name = "", database = reader.database] = pathOf(tokens).toReversed();
  const isAlone = !tokens.some((token) => [",", "JOIN", "LATERAL", "PIVOT"].includes(keywordOf(token)));
  return { items, ...(isAlone && { from: { database, name, source: name } }) };
}

/** The columns that a selection gives. What is not a column of its one table counts as a string. */
export function columnsOf({ items, from }: Selection, catalog: Catalog): Column[] | undefined {
  const known = from && catalog.findTable(from)?.columns;
  if (!known && items.some(({ source }) => source === "*")) return undefined;
  const byName = new Map(known?.map((column) => [column.name.toLowerCase(), column]));
  // The table's columns may be made up, so a clash with one of them must not refuse the view.
  const named = new Set(items.map(({ name }) => name.toLowerCase()));
  const others = (known ?? []).filter(({ name }) => !named.has(name.toLowerCase()));
  return items.flatMap(({ name, source = "" }) =>
    source === "*" ? others : [{ type: "STRING", ...byName.get(source.toLowerCase()), name }],
  );
}

/** The tokens before the next such keyword or clause outside parentheses. */
function readUntil(reader: Reader, isEnd: (keyword: string) => boolean): Token[] {
  const tokens: Token[] = [];
  for (let depth = 0; !reader.atEnd(); tokens.push(reader.next())) {
    const keyword = keywordOf(reader.peek());
    if (depth === 0 && (isEnd(keyword) || AFTER_TABLES.has(keyword))) break;
    depth += Number(keyword === "(") - Number(keyword === ")");
  }
  return tokens;
}

function itemOf(tokens: Token[]): Selection["items"][number] | undefined {
  const [before, last] = [tokens.at(-2), tokens.at(-1)];
  if (tokens.length === 1 && last?.text === "*") return { name: "*", source: "*" };
  if (!isName(last)) return undefined;
  const hasAlias = before !== undefined && keywordOf(before) === "AS";
  const value = hasAlias ? tokens.slice(0, -2) : tokens;
  const path = pathOf(value);
  const source = value.length === 2 * path.length - 1 ? path.at(-1) : undefined;
  return hasAlias || source !== undefined ? { name: nameOf(last), source } : undefined;
}

/** The parts of the `a.b.c` with which the tokens begin. */
function pathOf(tokens: Token[]): string[] {
  const end = tokens.findIndex((token, index) => (index % 2 === 0 ? !isName(token) : token.text !== "."));
  return (end < 0 ? tokens : tokens.slice(0, end)).filter(isName).map(nameOf);
}
