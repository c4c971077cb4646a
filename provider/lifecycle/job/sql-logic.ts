import { isLoginKey, withoutLogin } from "../../secrets/logins";
import { scanScript, type ScriptDialect } from "../../sql";
import { Lexer } from "../../sql/lexer";
import { attempt, SqlError } from "../../sql/sql-error";

/** Statements that hold options, and no query whose conditions could look like options. */
const DECLARATION = /^(SET|(CREATE|ALTER) (TEMPORARY )?(TABLE|CATALOG|SOURCE|SINK)) /i;

/** A job's SQL without its logins and comments, in a form that is only fit to be compared. */
export function logicOf(dialect: ScriptDialect, sql: string): string {
  const statements = Array.from(scanScript(dialect, sql), ({ text }) => {
    const tokens = tokensOf(dialect, text);
    if (DECLARATION.test(tokens.join(" "))) return withoutLogins(tokens);
    return tokens.map((token) =>
      token.startsWith("/*+") ? withoutLogins(tokensOf(dialect, token.slice(3, -2))) : token,
    );
  });
  // A SET that set nothing but a login has only its verb left.
  return JSON.stringify(statements.filter((tokens) => !/^SET$/i.test(tokens.join())));
}

function tokensOf(dialect: ScriptDialect, text: string): string[] {
  const tokens = attempt(() => [...new Lexer(dialect, text)]);
  return tokens instanceof SqlError ? [text] : tokens.flatMap((token) => (token.kind === "comment" ? [] : token.text));
}

/** The commas go too, since an option that is added brings one. */
function withoutLogins(tokens: readonly string[]): string[] {
  const kept: string[] = [];
  for (const token of tokens) {
    const [key = "", sign = ""] = [kept.at(-2), kept.at(-1)];
    // Flink writes 'key' = 'value', and a stream key = "value". Anything else is a comparison in an expression.
    const isValue = sign === "=" && (token.startsWith('"') || (token.startsWith("'") && key.startsWith("'")));
    const name = key.replace(/^['"]|['"]$/g, "");
    if (isValue && isLoginKey(name)) kept.length -= 2;
    else if (isValue) kept.push(withoutLogin(name, token.slice(1, -1)));
    else if (token.startsWith("'") && sign.toUpperCase() === "COMMENT") kept.pop();
    else if (token !== ",") kept.push(token);
  }
  return kept;
}
