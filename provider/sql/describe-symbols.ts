const CURLY_QUOTE = /[‘’‚‛“”„‟′″´]/;
const FULL_WIDTH = /[\uff01-\uff5e]/;
const FULL_WIDTH_SHIFT = 0xfee0;
const IDEOGRAPHIC: Readonly<Record<string, string>> = {
  "、": ",",
  "。": ".",
  "【": "[",
  "】": "]",
  "《": "<",
  "》": ">",
};

export function withArticle(noun: string): string {
  return `${/^(?:[AEIO]|U[NP]|XML|RC|HBASE)/i.test(noun) ? "an" : "a"} ${noun}`;
}

/** Names a symbol. Of ASCII it names only SQL's own punctuation: the rest may be a password that lost its quote. */
export function describeSymbol(symbol: string): string {
  if (CURLY_QUOTE.test(symbol)) return `a curly quote (${symbol}); write a straight one`;
  const code = symbol.codePointAt(0) ?? 0;
  const plain = FULL_WIDTH.test(symbol) ? String.fromCharCode(code - FULL_WIDTH_SHIFT) : IDEOGRAPHIC[symbol];
  if (plain !== undefined) return `full-width punctuation (${symbol}); write ${plain} instead`;
  if ("(),;=<>[].:".includes(symbol)) return `"${symbol}"`;
  if (symbol === "{") return "a brace; a {{variable}} can be kept only inside quotes";
  if (/[!-~]/.test(symbol)) return "a symbol";
  return `the character U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Why a string may have run on past the place where its author closed it. */
export function falseQuoteIn(literal: string): string | undefined {
  if (CURLY_QUOTE.test(literal)) return "a curly quote does not close a string";
  return /[＇＂]/.test(literal) ? "a full-width quote does not close a string" : undefined;
}
