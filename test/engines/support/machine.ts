import type { Installed } from "./install";
import type { Postgres } from "./postgres";

/** What the global set-up has made ready. */
interface Machine extends Installed {
  javaHome: string;
  postgres: Postgres;
}

/** Only the environment reaches jest's test files from there. */
const VARIABLE = "ENGINE_TEST_MACHINE";

export function publish(machine: Machine) {
  process.env[VARIABLE] = JSON.stringify(machine);
}

export function machine(): Machine {
  const published = process.env[VARIABLE];
  if (!published) throw new Error("The engines are not set up. Run these tests with `npm run test:engines`.");
  return JSON.parse(published);
}
