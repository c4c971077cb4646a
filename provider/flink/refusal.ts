/** Reads what Flink has thrown: a chain of exceptions, each as `class: message`. */

const MOST_LINES = 6;
const LONGEST_LINE = 300;
const LONGEST_SCHEMA = 200;

const POSITION = /(?:From|[Aa]t) line (\d+), column (\d+)/;
const DEFAULT_PATH = /`?default_catalog`?\.`?default_database`?\./g;
const TABLE = /(?:table|sink|sink for) '(?:[^'.]+\.){2}([^']+)'/i;

/** Exceptions that only say what Flink was doing. The first also lists every option of the table. */
const WRAPPER = /^(Unable to create a (source|sink)|Error while (applying|converting)|Error creating|$)/;

/** Each leaves out a part of a message that says nothing about the user's job. */
const NOISE = [
  /^(?:[\w$]+\.)+[\w$]+(?:Exception|Error)(?:: |$)/,
  /^SQL (validation|parse) failed\. /,
  /^(?:From|At) line \d+, column \d+(?: to line \d+, column \d+)?: /,
  /^(?:Sql optimization: )?Cannot generate a valid execution plan for the given query: *\n\n.*?\n\n/s,
  /(?<=^Can't generate a valid execution plan for the given query):.*/s,
  /\s*Please check the documentation for the set of currently supported SQL features\./,
  /\s*(Supported options:|Was expecting|Available factory identifiers|The physical plan is).*/s,
  / at line \d+, column \d+| \[null\]$/,
];

/** Flink has not found a mistake, but has failed itself. DLI's own build of it may do better. */
const CRASH = /^[\w.]*(AssertionError|NullPointer|OutOfBounds|ClassCast|MatchError|NotImplemented|NoSuchElement)/;

export interface Refusal {
  /** A few lines in Flink's words. */
  readonly reason: string;
  /** An offset into the statement. */
  readonly offset: number | undefined;
  /** The table that the refusal is about. */
  readonly table: string | undefined;
  readonly isCrash: boolean;
}

export function readRefusal(causes: readonly string[], statement: string): Refusal {
  const messages = causes.map(withoutNoise).filter((message) => !WRAPPER.test(message));
  const distinct = messages.filter(
    (message, index) => !messages.slice(0, index).some((outer) => outer.includes(message)),
  );
  return {
    reason: shortened(distinct.join("\n") || (causes.at(-1) ?? "")),
    offset: offsetIn(statement, causes.join("\n")),
    table: TABLE.exec(causes[0] ?? "")?.[1],
    isCrash: CRASH.test(causes.at(-1) ?? ""),
  };
}

/** An exception repeats its cause, with that one's class and position in front. */
function withoutNoise(cause: string): string {
  const cleaner = NOISE.reduce((text, noise) => text.replace(noise, ""), cause).trim();
  return cleaner === cause ? cause : withoutNoise(cleaner);
}

function shortened(text: string): string {
  const lines = text
    .replace(DEFAULT_PATH, "")
    // A list of keys has one on each line.
    .replace(/:\n+((?:[\w.-]+(?:\n|$))+)/g, (_, keys: string) => `: ${keys.trim().replaceAll("\n", ", ")}\n`)
    .replace(/(consuming .*which is produced by node \w+)\(.*/, "$1")
    .replace(/(?<=^Query schema: \[|^Sink schema: {2}\[).*(?=\]$)/gm, (columns) => aroundMisfit(columns, text))
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "");
  const kept = lines.slice(0, MOST_LINES);
  return kept.map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)} ...` : line)).join("\n");
}

/** Of a long list of columns, only the one that does not fit. */
function aroundMisfit(columns: string, reason: string): string {
  const position = /sink column .* at position (\d+)/.exec(reason)?.[1];
  const misfit = columns.split(/, (?=[^,]+: )/)[Number(position)];
  return misfit !== undefined && columns.length > LONGEST_SCHEMA ? `..., ${misfit}, ...` : columns;
}

function offsetIn(statement: string, causes: string): number | undefined {
  const [, line, column] = POSITION.exec(causes) ?? [];
  if (line === undefined) return undefined;
  const starts = [0, ...Array.from(statement.matchAll(/\r\n?|\n/g), ({ index, 0: end }) => index + end.length)];
  const offset = (starts[Number(line) - 1] ?? Infinity) + Number(column) - 1;
  return offset >= 0 && offset < statement.length ? offset : undefined;
}
