import { readFileSync, writeFileSync } from "node:fs";
import { Session, type Profiler } from "node:inspector";

const FILE_VARIABLE = "BENCH_CPU_PROFILE";

/** Variables that make the provider's process load this module, and so write its CPU profile to `file` as it ends. */
export function recordProfile(file: string): NodeJS.ProcessEnv {
  return { NODE_OPTIONS: `--require ${JSON.stringify(__filename)}`, [FILE_VARIABLE]: file };
}

/** The milliseconds of a recorded profile, summed by what `classify` makes of each sample's stack of functions and files. */
export function readProfile(file: string, classify: (stack: string) => string | undefined): Map<string, number> {
  const { nodes, samples = [], timeDeltas = [] } = JSON.parse(readFileSync(file, "utf8")) as Profiler.Profile;
  // A node comes after its parent.
  const stacks = new Map<number, string>();
  for (const { id, callFrame, children = [] } of nodes) {
    const stack = `${stacks.get(id) ?? ""}\n${callFrame.functionName} ${callFrame.url}`;
    for (const each of [id, ...children]) stacks.set(each, stack);
  }
  const totals = new Map<string, number>();
  for (const [index, id] of samples.entries()) {
    const share = classify(stacks.get(id) ?? "");
    if (share !== undefined) totals.set(share, (totals.get(share) ?? 0) + (timeDeltas[index] ?? 0) / 1000);
  }
  return totals;
}

const destination = process.env[FILE_VARIABLE];
if (destination && process.argv[1]?.includes("dynamic-provider")) {
  const session = new Session();
  session.connect();
  session.post("Profiler.enable");
  session.post("Profiler.start");
  // This is how the engine ends a provider.
  process.on("SIGINT", () => {
    session.post("Profiler.stop", (error, { profile }) => {
      if (error) throw error;
      writeFileSync(destination, JSON.stringify(profile));
      process.exit();
    });
  });
}
