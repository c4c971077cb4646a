import type fc from "fast-check";
import { Dice, seeds } from "./draft";

const TOKEN = /--.*|\/\*[^]*?\*\/|'(?:[^']|'')*'|`[^`]*`|\d+(?:\.\d+)?(?:e\d+)?|[\w$]+|<>|[<>]=|\|\||\S/g;
const COMMENT = /^(--|\/\*[^+])/;
const QUERY_START = /^(INSERT|SELECT|VIEW)$/i;
const KEYWORDS =
  `SELECT FROM WHERE AS ON AND NOT NULL IN BY GROUP ORDER JOIN LEFT UNION ALL DISTINCT TABLE WITH OVER END
  ROW VALUES , , . * ( ) ; = - 1`.split(/\s+/);

type Token = { text: string; start: number; end: number; isInQuery: boolean };

function tokensOf(script: string) {
  const tokens: Token[] = [];
  let isInQuery = false;
  for (const { 0: text, index: start } of script.matchAll(TOKEN)) {
    isInQuery ||= QUERY_START.test(text);
    if (!COMMENT.test(text)) tokens.push({ text, start, end: start + text.length, isInQuery });
    if (text === ";") isInQuery = false;
  }
  return tokens;
}

const isWord = ({ text }: Token) => /^[`a-z]/i.test(text);
/** The scripts have their keywords in capitals, so a word with a small letter is a name. */
const isName = (token: Token) => isWord(token) && /[a-z]/.test(token.text);
const otherCase = (text: string) => (/[a-z]/.test(text) ? text.toUpperCase() : text.toLowerCase());

/** Of all slips, only these few are likely to leave a query that parses and has another count of columns. */
function slipsInCount(tokens: Token[]) {
  return tokens.flatMap((token, index): [Token, string][] => {
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    if (token.text === "VIRTUAL") return [[token, " "]];
    if (!token.isInQuery || !before || !after) return [];
    if (token.text === "," && /^(\.|,|SELECT)$/.test(tokens[index - 2].text)) return [[token, " +"]];
    return isName(token) && /^(\.|,|SELECT)$/.test(before.text) && /^(,|FROM)$/.test(after.text) ? [[token, "*"]] : [];
  });
}

function edit(script: string, tokens: Token[], dice: Dice) {
  const among = (all: Token[], percent: number, test: (token: Token) => boolean) =>
    dice.chance(percent) && all.some(test) ? all.filter(test) : all;
  const region = among(tokens, 75, ({ isInQuery }) => isInQuery);
  const slips = dice.chance(10) ? slipsInCount(tokens) : [];
  const [token, slip] = slips.length > 0 ? dice.pick(slips) : [dice.pick(among(region, 45, isName))];
  const { text, start, end } = token;
  const put = (replacement: string, until = end) => script.slice(0, start) + replacement + script.slice(until);
  if (slip) return put(slip);
  if (isWord(token) && dice.chance(isName(token) ? 65 : 20)) {
    const misspelt = text.replace(/(\w)(`?)$/, dice.pick(["$1$1$2", "q$2"]));
    const others = dice.times(2, 2, () => dice.pick(among(region, 100, isName)).text);
    return put(dice.pick([misspelt, otherCase(text), ...others]));
  }
  const next = tokens[tokens.indexOf(token) + 1];
  return dice.oneOf(
    () => put(" "),
    () => put(`${text} ${text}`),
    next !== undefined && (() => put(` ${next.text} ${text} `, next.end)),
    () => put(` ${dice.pick(tokens).text} `),
    () => put(` ${dice.pick(KEYWORDS)} `),
  );
}

/** The script with one slip. Most slips are in queries, and many are in names, since few others get past a parser. */
export function oneTokenEdits(script: string): fc.Arbitrary<string> {
  const tokens = tokensOf(script);
  return seeds.map((seed) => edit(script, tokens, new Dice(seed))).filter((edited) => edited !== script);
}
