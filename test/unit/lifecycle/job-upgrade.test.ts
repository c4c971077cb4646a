/** Jobs as a release left them that kept no record of a job's last run. The fixtures never change. */
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { job, jobWrites } from "../../support/resources";
import { SimulatedStack, stepsOf, useFakeClock } from "../../support/simulated-stack";

useFakeClock();

const folder = mkdtempSync(join(tmpdir(), "dli-upgrade-"));
afterAll(() => rmSync(folder, { recursive: true }));

const FIXTURE = join(__dirname, "../../fixtures/jobs-without-last-run");
const NEW_SQL = "INSERT INTO log SELECT * FROM prices WHERE price > 5;";

const program = (args = {}) => ({
  running: job({ savepoint: true, tags: { team: "data" }, templateId: 3, ...args }),
  paused: job({ savepoint: true, running: false, ...args }),
  edited: job({ savepoint: true, running: false, sql: NEW_SQL, ...args }),
});

async function upgraded() {
  const stateFile = join(folder, "emulator.json");
  copyFileSync(`${FIXTURE}.emulator.json`, stateFile);
  const stack = await SimulatedStack.open({ stateFile });
  for (const [name, resource] of Object.entries<any>(JSON.parse(readFileSync(`${FIXTURE}.json`, "utf8")))) {
    // They were deployed with the embedded emulator, and this stack reaches the same file through a client module.
    delete resource.outputs.__dli.place;
    stack.resources.set(name, resource);
  }
  return stack;
}

test.each([false, true])("an upgrade changes and restarts nothing (refresh: %s)", async (refresh) => {
  const stack = await upgraded();
  expect(await stepsOf(stack.up(program(), { refresh }))).toEqual([]);
  expect(jobWrites(stack.dli)).toEqual([]);
});

test.each([false, true])(
  "only a job that was edited since its savepoint then loses its state (refresh: %s)",
  async (refresh) => {
    const stack = await upgraded();
    const tables = job()[1].tables;
    tables.prices[1].scanFetchSize = 9;
    await stepsOf(stack.up(program({ running: true, tables }), { refresh }));
    expect(stack.dli.jobs().map(({ name, resumed }) => [name, resumed])).toEqual([
      ["running", true],
      ["paused", true],
      ["edited", false],
    ]);
    expect(stack.printed).toContainEqual(expect.stringMatching(/"edited": The job will restart and lose its state/));
  },
);
