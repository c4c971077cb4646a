import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const FOLDER_VARIABLE = "BENCH_PEAK_MEMORY_FOLDER";

/** Variables that make every Node process load this module, and so record its peak resident memory in `folder`. */
export function recordPeakMemory(folder: string): NodeJS.ProcessEnv {
  return { NODE_OPTIONS: `--require ${JSON.stringify(__filename)}`, [FOLDER_VARIABLE]: folder };
}

/** The highest that any of those processes recorded, in bytes. */
export function peakMemory(folder: string): number {
  const records = readdirSync(folder).filter((name) => name.endsWith(".peak"));
  if (records.length === 0) throw new Error(`No process recorded its memory in ${folder}.`);
  return Math.max(...records.map((name) => Number(readFileSync(join(folder, name), "utf8"))));
}

const destination = process.env[FOLDER_VARIABLE];
if (destination) {
  let recorded = 0;
  const record = (): void => {
    const peak = process.resourceUsage().maxRSS * 1024;
    if (peak > recorded) writeFileSync(join(destination, `${process.pid}.peak`), String((recorded = peak)));
  };
  // The engine ends a provider with a signal, so there may be no exit event.
  setInterval(record, 20).unref();
  process.on("exit", record);
}
