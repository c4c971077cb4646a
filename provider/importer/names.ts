const LONGEST_IDENTIFIER = 48;

/** JavaScript's reserved words, and the names that the program or CommonJS already uses. */
const RESERVED = new Set(
  (
    "arguments await break case catch class const continue debugger default delete do else enum eval export extends " +
    "false finally for function if implements import in instanceof interface let new null package private protected " +
    "public return static super switch this throw true try typeof undefined var void while with yield " +
    "config dli exports globalThis module pulumi require"
  ).split(" "),
);

/** Hands out each name once, whatever its case, numbering those that are asked for again. */
export class UniqueNames {
  readonly #taken = new Set<string>();
  readonly #lastNumber = new Map<string, number>();

  constructor(private readonly separator = "") {}

  has(name: string): boolean {
    return this.#taken.has(name.toLowerCase());
  }

  take(wanted: string): string {
    let number = this.#lastNumber.get(wanted.toLowerCase()) ?? 1;
    let name = wanted;
    while (this.has(name)) name = `${wanted}${this.separator}${++number}`;
    if (name !== wanted) this.#lastNumber.set(wanted.toLowerCase(), number);
    this.#taken.add(name.toLowerCase());
    return name;
  }
}

/** The ASCII words of a text in camelCase. Where those make no usable name, `noun` completes it. */
export function identifierFor(text: string, noun: string): string {
  const name = camelCase(text);
  if (RESERVED.has(name)) return camelCase(`${name} ${noun}`);
  return /^[a-z]/.test(name) ? name : camelCase(`${noun} ${name}`);
}

function camelCase(text: string): string {
  const words = withoutAccents(text).match(/[A-Za-z\d]+/g) ?? [];
  return words
    .map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word))
    .map((word, index) => (index === 0 ? word.charAt(0).toLowerCase() : word.charAt(0).toUpperCase()) + word.slice(1))
    .join("")
    .slice(0, LONGEST_IDENTIFIER);
}

export function withoutAccents(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "");
}
