import { readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { checkout, isolatedEnvironment } from "../../scripts/local-stack";
import { hasPlugin } from "../../scripts/pulumi-cli";
import { run } from "../support/run-command";
import { temporaryFolder } from "../support/stack";

const title = "a bare `pulumi up` in the checkout deploys the quickstart, and refreshes before the next";

if (hasPlugin("pulumi-language-nodejs")) {
  test(title, bareUp);
} else {
  const skipped = `${title} (skipped: it needs a \`pulumi\` on PATH that has pulumi-language-nodejs)`;
  // Jest lists the titles of skipped tests only when it is verbose.
  process.stderr.write(`${skipped}\n`);
  test.skip(skipped, bareUp);
}

async function bareUp() {
  const folder = temporaryFolder();
  const emulatorState = join(folder, "emulator.json");
  // The stack's settings file lands in the checkout, so its name must not be one of the developer's.
  const stack = basename(folder);
  const pulumi = (...args: string[]) =>
    run(checkout, "pulumi", [...args, "--non-interactive", "--color", "never"], isolatedEnvironment(folder));

  try {
    await pulumi("stack", "init", stack);
    await pulumi("config", "set", "--plaintext", "dli:emulatorState", emulatorState);
    expect(await pulumi("up", "--yes")).toContain("+ 6 created");
    expect(readFileSync(emulatorState, "utf8")).toContain("fleet.stations");
    expect(await pulumi("up", "--yes", "--expect-no-changes")).toContain("6 unchanged");

    // Only a refresh can notice that the emulator has lost everything.
    rmSync(emulatorState);
    await pulumi("up", "--yes");
    expect(readFileSync(emulatorState, "utf8")).toContain("fleet.stations");
  } finally {
    rmSync(join(checkout, `Pulumi.${stack}.yaml`), { force: true });
  }
}
