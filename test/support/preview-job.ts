import * as provider from "pulumi-dli/provider";
import { propsOf, revealed } from "./simulated-stack";

type Args = Record<string, unknown>;

const propsOfJob = (args: Args) => revealed(propsOf("tally", ["FlinkJob", { queue: "streams", tables: {}, ...args }]));

/** What a preview says of one job. `deployed` are the arguments with which the stack has it already. */
export async function previewJob(args: Args, deployed?: Args, settings: Record<string, string> = {}) {
  const warnings: string[] = [];
  const warn = jest.spyOn(console, "warn").mockImplementation((line) => void warnings.push(line));
  try {
    const config: Record<string, string> = { "dli:client": "emulator", ...settings };
    provider.configure({ config: { get: (key) => config[key], require: String } });
    const { failures = [] } = await provider.check(deployed ? propsOfJob(deployed) : {}, propsOfJob(args));
    return { errors: failures.map(({ reason }) => reason), warnings };
  } finally {
    warn.mockRestore();
  }
}

/** The same with the planner on. */
export const planJob = (args: Args, deployed?: Args) => previewJob(args, deployed, { "dli:planner": "flink" });

export const SILENCE = { errors: [], warnings: [] };

/** Exactly one error, and no warning. */
export const refusal = (pattern: RegExp) => ({ errors: [expect.stringMatching(pattern)], warnings: [] });

/** Exactly one warning, and no error. */
export const warning = (pattern: RegExp) => ({ errors: [], warnings: [expect.stringMatching(pattern)] });
