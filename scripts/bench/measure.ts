import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A line of the report. A figure that is only there for comparison has no target. */
export interface Row {
  measure: string;
  figure: string;
  target?: { text: string; met: boolean };
}

export interface Plan {
  /** How often each timing is taken. The median is reported. */
  runs: number;
  /** A standard size, scaled as the command line asks. */
  size: (standard: number) => number;
}

export type Part = (plan: Plan) => Promise<Row[]>;

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = sorted.slice(Math.floor((sorted.length - 1) / 2), Math.floor(sorted.length / 2) + 1);
  return middle.reduce((sum, value) => sum + value, 0) / middle.length;
}

/** Samples of two subjects, taken in turns so that a change in the machine's load falls on both. */
export async function inTurns<Sample>(
  runs: number,
  subject: () => Promise<Sample>,
  baseline: () => Promise<Sample>,
): Promise<{ subject: Sample[]; baseline: Sample[] }> {
  const samples = { subject: [] as Sample[], baseline: [] as Sample[] };
  for (let run = 0; run < runs; run++) {
    samples.baseline.push(await baseline());
    samples.subject.push(await subject());
  }
  return samples;
}

export async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export const count = (value: number): string => value.toLocaleString("en-US");
export const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(0)} MB`;
export const duration = (ms: number): string => (ms < 1000 ? `${ms.toFixed(1)} ms` : `${(ms / 1000).toFixed(1)} s`);

/** How many times the baseline's median the subject's is. */
export function ratioRow(
  measure: string,
  samples: { subject: number[]; baseline: number[] },
  limit: number,
  format = duration,
): Row {
  const subject = median(samples.subject);
  const baseline = median(samples.baseline);
  return {
    measure,
    figure: `${(subject / baseline).toFixed(2)} times (${format(subject)} against ${format(baseline)})`,
    target: { text: `at most ${limit} times`, met: subject / baseline <= limit },
  };
}

export async function inTemporaryFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "pulumi-dli-bench-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
