const BATCH = 4096;

/** Joins millions of small pieces. An array of them, or `+=`, would take many times the memory of the text. */
export class TextBuilder {
  #text = "";
  #pieces: string[] = [];

  add(piece: string): void {
    if (this.#pieces.push(piece) < BATCH) return;
    this.#text += this.#pieces.join("");
    this.#pieces = [];
  }

  toString(): string {
    return this.#text + this.#pieces.join("");
  }
}

/** `String.replace` for a global pattern, without holding every match at once. */
export function replaceEach(text: string, pattern: RegExp, replacement: (match: string) => string): string {
  const result = new TextBuilder();
  let from = 0;
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    result.add(text.slice(from, match.index) + replacement(match[0]));
    from = pattern.lastIndex;
  }
  return result.toString() + text.slice(from);
}
