/** A job that takes savepoints, for the tests of its state. */
import { jdbc, job, printer } from "./resources";
import { SimulatedStack, stepsOf } from "./simulated-stack";

export const SQL = "INSERT INTO log SELECT * FROM prices;";

export const NEW_SQL = "INSERT INTO log SELECT * FROM prices WHERE price > 5;";

export const saved = (args = {}) => ({
  copy: job({ savepoint: true, obsBucket: "job-files", executionAgencyUrn: "writer", ...args }),
});

export const prices = (args = {}) => ({ tables: { prices: jdbc(args), log: printer() } });

export const inSql = (sql: string) => ({ checkSql: false, sql: `${sql}\n${SQL}` });

export async function deployed(args = {}, options = {}) {
  const stack = await SimulatedStack.open(options);
  await stepsOf(stack.up(saved(args)));
  stack.dli.clearLogs();
  return stack;
}

export const KEPT = { status: "job_running", freshStarts: 1 };

export const LOST = { status: "job_running", freshStarts: 2 };

export const line = (text: string) => [expect.stringContaining(`": The job ${text}`)];

export const saying = (pattern: RegExp) => [expect.stringMatching(pattern)];

/** DLI at its most helpful, and at its least. */
export const SERVICES = [{}, { maskScripts: true, showSavepoints: false, staleStatusPolls: 2 }];
