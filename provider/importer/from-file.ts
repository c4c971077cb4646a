import { parse as parsePath } from "node:path";
import { scanScript, SqlError } from "../sql";
import { Declarations } from "./declarations";
import { couldBeSparkDatabase } from "./dialect";
import { flinkVersionOf } from "./flink-version";
import { ImportError } from "./import-error";
import { addJob } from "./job";
import { withoutAccents } from "./names";
import type { Program } from "./program";
import { isQuery, parseFile, placeOf, syntaxError, type ReadStatement, type Script } from "./script";

interface SqlFile {
  /** Absent for standard input. */
  readonly path?: string;
  readonly text: string;
}

export const STANDARD_INPUT = "<stdin>";

const DIALECT_NAMES = { spark: "Spark SQL", flink: "Flink SQL", stream: "DLI's stream SQL" };

/** Leaves room for a number within DLI's 57 characters. */
const LONGEST_JOB_NAME = 50;

/** Adds what one file declares: a job and its tables if the file has work for Flink to do, and otherwise tables alone. */
export function importFile(program: Program, { path, text }: SqlFile): void {
  const fallback = program.options.flinkVersion === undefined || isSparkSetUp(text) ? "spark" : "flink";
  const script = parseFile(path ?? STANDARD_INPUT, text, fallback);
  const dialects = new Map(script.statements.toReversed().map((statement) => [statement.dialect, statement]));
  const work = script.statements.find(isQuery);
  if (work && dialects.size > 1) throw mixedDialects(script, work, [...dialects.values()]);

  const version = dialects.has("flink") ? flinkVersionOf(script, program) : undefined;
  const name = nameOf(path);
  if (work && work.dialect !== "spark") {
    const args = { name: program.jobNames.take(name), queue: program.requireQueue() };
    addJob(program, script, { dialect: work.dialect, version, args, isDeployed: false });
    return;
  }
  try {
    new Declarations(program, script, name, version).import();
  } catch (error) {
    throw error instanceof SqlError ? syntaxError(script.label, error) : error;
  }
}

/** A file that has databases and no query, which `--flink-version` is not about. */
function isSparkSetUp(text: string): boolean {
  let hasDatabase = false;
  for (const statement of scanScript("flink", text)) {
    if (isQuery(statement)) return false;
    hasDatabase ||= /^CREATE/i.test(statement.text) && couldBeSparkDatabase(statement);
  }
  return hasDatabase;
}

function nameOf(path: string | undefined): string {
  const words = withoutAccents(parsePath(path ?? "").name).match(/[\w-]+/g);
  return words?.join("-").slice(0, LONGEST_JOB_NAME) ?? "job";
}

function mixedDialects(script: Script, work: ReadStatement, firsts: readonly ReadStatement[]): ImportError {
  const found = firsts
    .toSorted((a, b) => a.start - b.start)
    .map(({ dialect, line }) => `${DIALECT_NAMES[dialect]} from line ${line}`);
  return new ImportError(
    `${placeOf(script, work)}: the file has ${found.join(" and ")}, so this statement could belong to either. Give each dialect its own file.`,
  );
}
