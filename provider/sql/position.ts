/** A place in a file. Lines and columns count from 1, offsets from 0. */
export interface Position {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

/** A piece of a file that knows where it began, so that its errors point into the whole file. */
export interface Excerpt {
  readonly text: string;
  readonly start: number;
  readonly line: number;
  readonly column: number;
}

export type Source = string | Excerpt;

/** Turns offsets into positions. It resumes from the last one, so a pass over a file counts each line once. */
export class Locator {
  readonly text: string;
  readonly #origin: Excerpt;
  #last: Position;

  constructor(source: Source) {
    this.#origin = typeof source === "string" ? { text: source, start: 0, line: 1, column: 1 } : source;
    this.text = this.#origin.text;
    this.#last = this.#beginning();
  }

  /** `index` counts from the beginning of `text`. */
  locate(index: number): Position {
    const { text, start } = this.#origin;
    const from = start + index < this.#last.offset ? this.#beginning() : this.#last;
    let { line, column } = from;
    for (let i = from.offset - start; i < index; i++) {
      if (text[i] === "\n" || (text[i] === "\r" && text[i + 1] !== "\n")) {
        line++;
        column = 1;
      } else {
        column++;
      }
    }
    this.#last = { offset: start + index, line, column };
    return this.#last;
  }

  #beginning(): Position {
    const { start, line, column } = this.#origin;
    return { offset: start, line, column };
  }
}
