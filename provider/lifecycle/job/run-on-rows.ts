/** Runs a job on the rows of a user's test, and words what goes wrong. */
import { quote } from "../../arguments/wording";
import { EngineFailure } from "../../flink/engine";
import type { Objection } from "../../flink/plan";
import { runOnRows, type Failure } from "../../flink/rows/run";
import { readRows } from "../../flink/rows/tables";
import type { FlinkJob } from "../../flink/script";
import { Locator } from "../../sql/position";
import type { Inputs } from "../state";
import { jobOf } from "./declared";
import { forFlink } from "./for-flink";
import { reviewScript, type Concern } from "./review-script";

/** A row of a sink: a value for each column. `docs/rows.md` gives the form of each SQL type. */
export type Row = Record<string, unknown>;

/** The rows of each source and dimension table, by the table's name. A row is any object, so your own interfaces fit. */
export type Rows = Readonly<Record<string, readonly object[]>>;

const HIDDEN = "Its reason is not shown, because sql holds a secret.";

/** Each sink's final rows, by the table's name. */
export async function runJob(inputs: Inputs, rows: Rows): Promise<Record<string, Row[]>> {
  const given = readRows(rows);
  const the = `The ${jobOf(inputs).what}`;
  const job = forFlink(inputs, "run");
  if ("obstacle" in job) throw new Error(`${the} cannot be run, because ${job.obstacle}.`);

  const outcome = await runOnRows(job, given).catch((error: unknown) => {
    throw error instanceof EngineFailure ? new Error(`${the} did not finish. ${describeTrouble(error)}`) : error;
  });
  if ("sinks" in outcome) return outcome.sinks;
  if ("failure" in outcome) throw new Error(`${the} ${describeFailure(job, outcome)}`);

  // The checker has better words for a mistake of syntax or a wrong name, which Flink may take for a catalog's table.
  const mistake = reviewScript(inputs, job.sql).find(({ certainty }) => certainty === "certain");
  if (mistake) throw new Error(`${the} cannot be run. ${describePlace(mistake.place)}: ${mistake.message}`);
  if ("obstacle" in outcome) throw new Error(`${the} cannot be run, because ${outcome.obstacle}.`);
  throw new Error(`${the} cannot be run. ${describeRefusal(job, outcome)}`);
}

function describeRefusal({ version, sql, hidesText }: FlinkJob, { place, reason }: Objection): string {
  const where = describePlace(typeof place === "number" ? new Locator(sql).locate(place) : place);
  return `${where}: Flink ${version} refuses this${hidesText ? `. ${HIDDEN}` : `: ${indented(reason)}`}`;
}

function describePlace(place: Concern["place"]): string {
  return "table" in place ? `In the table ${quote(place.table)}` : `In sql, line ${place.line}, column ${place.column}`;
}

function describeFailure({ version, hidesText }: FlinkJob, { failure, exception }: Failure): string {
  return `has failed on Flink ${version} with ${exception}${hidesText ? `. ${HIDDEN}` : `: ${indented(failure)}`}`;
}

/** Of what the JVM has printed, only this is sure to hold no part of the job. */
function describeTrouble({ message, log }: EngineFailure): string {
  return log.includes("OutOfMemoryError")
    ? `${message}, because it has run out of memory. Give the job fewer rows.`
    : `${message}. Try fewer rows, and if that does not help, run \`npx pulumi-dli install flink\`.`;
}

function indented(text: string): string {
  return text.replaceAll("\n", "\n  ");
}
