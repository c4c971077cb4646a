import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Emulator, type EmulatorOptions, startEmulator } from "pulumi-dli/emulator";

const cleanups: (() => unknown)[] = [];
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
  jest.useRealTimers();
});

export const JDBC = "USING JDBC OPTIONS (url 'jdbc:mysql://db', dbtable 'port.ships', password 'hunter2')";
export const MASK = "*********(redacted)";
export const JOB = { name: "arrivals", run_mode: "exclusive_cluster", sql_body: "INSERT INTO a SELECT * FROM b;" };

export const call = (milliseconds = 600_000) => ({ deadline: Date.now() + milliseconds, waiting() {} });

/** An emulator that is closed after the test, with shorthands for its client and for raw requests. */
export async function start(options: EmulatorOptions = {}) {
  const emulator = await startEmulator(options);
  cleanups.push(() => emulator.close());
  const client = emulator.client();
  return {
    emulator,
    client,
    execute: (sql: string, within?: number) => client.execute({ sql, queue: "etl" }, call(within)),
    query: (sql: string) => client.query({ sql, queue: "etl" }, call()),
    http: (line: string, body?: unknown) => request(emulator, line, body),
  };
}

async function request(emulator: Emulator, line: string, body?: unknown): Promise<{ status: number; body: any }> {
  const [method, path] = line.split(" ");
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(emulator.url + path, { method, headers, body: JSON.stringify(body) });
  return { status: response.status, body: JSON.parse(await response.text()) };
}

/** Runs fake time until the work is over, and gives its result or its error. */
export async function outcomeOf(work: Promise<unknown>): Promise<any> {
  const outcome = work.catch((error) => error);
  await jest.runAllTimersAsync();
  return outcome;
}

export function temporaryFile() {
  const folder = mkdtempSync(join(tmpdir(), "dli-emulator-"));
  cleanups.push(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, "state.json");
}
