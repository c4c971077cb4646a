// Where the provider's process spends a refresh, the operation in which Pulumi itself has the least to do.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { readProfile, recordProfile } from "./cpu-profile";
import { count, inTemporaryFolder, inTurns, median, type Part } from "./measure";
import { idleResources, rdsTables, type Program } from "./programs";
import { withStack } from "./timed-stack";

/** A sample counts for the first share whose pattern its stack matches, so that zod and Node count for their callers. */
const SHARES = Object.entries({
  "loading modules": /Module\._load/,
  "the emulator": /provider.emulator/,
  "the REST client": /provider.client/,
  "parsing, comparing and rendering SQL": /provider.sql/,
  "reading state and arguments": /dist.provider/,
  "collecting garbage": /\(garbage collector\)/,
  "Pulumi's host: gRPC and protocol buffers": /^(?![^]*\(idle\))/,
});

/** Only the refresh is of interest, and an `up` that saves no state between its steps is many times quicker. */
const QUICK_UP = { PULUMI_SKIP_CHECKPOINTS: "true", PULUMI_EXPERIMENTAL: "true" };

function profileOfRefresh(program: Program): Promise<Map<string, number>> {
  return inTemporaryFolder((folder) => {
    const file = join(folder, "provider.cpuprofile");
    return withStack(
      async (stack) => {
        await stack.run("up", program);
        rmSync(file);
        await stack.run("refresh", program);
        return readProfile(file, (frames) => SHARES.find(([, pattern]) => pattern.test(frames))?.[0]);
      },
      { env: { ...QUICK_UP, ...recordProfile(file) } },
    );
  });
}

export const profile: Part = async ({ runs, size }) => {
  const tables = size(1000);
  const { subject, baseline } = await inTurns(
    runs,
    () => profileOfRefresh(rdsTables(tables)),
    () => profileOfRefresh(idleResources(tables)),
  );
  return SHARES.map(([share]) => {
    const time = (profiles: typeof subject): string =>
      count(Math.round(median(profiles.map((each) => each.get(share) ?? 0))));
    return {
      measure: `Refresh of ${count(tables)} tables, in the provider's process: ${share}`,
      figure: `${time(subject)} ms (${time(baseline)} ms for resources that do nothing)`,
    };
  });
};
