import { isPasswordKey } from "../secrets/keys";
import type { Token } from "../sql/lexer";
import { sparkTokens } from "../sql/view-tokens";
import { REMOVED } from "./conceal-sql";
import { Secret, Sql } from "./resource";
import { embedsCredential, isWithheld, type CommentGuard } from "./secrets";

/** How many tokens may stand between a name and its value, as in `password <> 'x'` or `password IN ('x')`. */
const LONGEST_LINK = 3;
const LINK = /^(?:[=<>!(]+|NOT|LIKE|IN)$/i;

/**
 * A view's query with a secret for each string that holds a credential, and without the comments that may hold one.
 * `prefixes` go in front of the tokens at their offsets.
 */
export function concealQuery(
  query: string,
  prefixes: ReadonlyMap<number, Sql["parts"]>,
  guard: CommentGuard,
): { sql: Sql; droppedComments: boolean } {
  const tokens = [...sparkTokens(query)];
  const code = tokens.filter(({ kind }) => kind !== "comment");
  const secrets = new Set<Token>();
  let listed: Token | undefined;
  for (const [at, token] of code.entries()) {
    // In `password IN ('a', 'b')`, what goes for one goes for the next.
    const isListed = code[at - 1]?.text === "," && listed !== undefined && listed === code[at - 2];
    const isSecret =
      token.kind === "string"
        ? isListed || isSecretAt(code, at)
        : token.kind === "name" && embedsCredential(innerText(token));
    if (isSecret) secrets.add(token);
    if (isSecret && (isListed || code[at - 2]?.text.toUpperCase() === "IN")) listed = token;
  }
  guard.add(Array.from(secrets, innerText));

  const parts: Sql["parts"][number][] = [];
  let [from, droppedComments] = [0, false];
  const replace = (start: number, end: number, ...replacement: Sql["parts"]): void => {
    parts.push(query.slice(from, start), ...replacement);
    from = end;
  };
  for (const token of tokens) {
    const { kind, text, start, end } = token;
    const prefix = prefixes.get(start);
    if (prefix) replace(start, start, ...prefix);
    if (secrets.has(token)) replace(end - 1 - innerText(token).length, end - 1, new Secret("query"));
    // A comment near a secret may well give the old one.
    if (kind === "comment" && (secrets.size > 0 || guard.suspects(text))) {
      replace(start, end, REMOVED);
      droppedComments = true;
    }
  }
  return { sql: new Sql([...parts, query.slice(from)]), droppedComments };
}

function innerText({ kind, text }: Token): string {
  return kind === "string" || kind === "name" ? text.slice(text.search(/['"`]/) + 1, -1) : text;
}

/** A string that holds a credential, or that is compared with, named as or paired with a password. */
function isSecretAt(code: readonly Token[], at: number): boolean {
  const textAt = (index: number): string => {
    const token = code[index];
    return token ? innerText(token) : "";
  };
  const value = textAt(at);
  // Neither nothing nor a mask, such as '****', gives anything away.
  if (/^\**$/.test(value)) return false;
  if (embedsCredential(value)) return true;
  if (textAt(at - 1) === "," && code[at - 2]?.kind === "string" && isWithheld(textAt(at - 2), value)) return true;
  let before = at - 1;
  while (at - before <= LONGEST_LINK && LINK.test(code[before]?.text ?? "")) before--;
  if (before < at - 1 && isPasswordKey(textAt(before))) return true;
  const after = /^(?:AS|==?)$/i.test(code[at + 1]?.text ?? "") ? at + 2 : at + 1;
  return code[after]?.kind !== "string" && isPasswordKey(textAt(after));
}
