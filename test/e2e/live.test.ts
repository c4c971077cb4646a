import { execFile } from "node:child_process";
import { startEmulator, type Emulator } from "pulumi-dli/emulator";
import { ACCOUNT_VARIABLE, checkout } from "../../scripts/local-stack";

// What `npm run test:live` runs, with the emulator for an account.

const KEYS = { accessKey: "LIVETESTACCESSKEY", secretKey: "live-test-secret-key" };
const PASSWORD = "the-remote-password";
let emulator: Emulator;

beforeEach(async () => {
  emulator = await startEmulator({ ...KEYS, queues: ["etl", "streams"] });
  emulator.sql("CREATE DATABASE sales");
  emulator.sql("CREATE TABLE sales.pulumi_dli_live_other (id INT) USING CSS");
});
afterEach(() => emulator.close());

const account = () => ({
  DLI_ENDPOINT: emulator.url,
  HW_AUTH_URL: emulator.url,
  HW_REGION_NAME: emulator.config["dli:region"],
  HW_PROJECT_ID: emulator.config["dli:projectId"],
  HW_ACCESS_KEY: KEYS.accessKey,
  HW_SECRET_KEY: KEYS.secretKey,
  DLI_LIVE_QUEUE: "etl",
  DLI_LIVE_FLINK_QUEUE: "streams",
  DLI_LIVE_DATABASE: "sales",
  DLI_LIVE_JDBC_URL: "jdbc:mysql://localhost:3306",
  DLI_LIVE_JDBC_TABLE: "shop.orders",
  DLI_LIVE_JDBC_USER: "reader",
  DLI_LIVE_JDBC_PASSWORD: PASSWORD,
});

/** None of the developer's own settings get through, so it cannot reach a real account. */
function runLiveTest(variables: object) {
  const inherited = Object.entries(process.env).filter(([name]) => !ACCOUNT_VARIABLE.test(name));
  const options = { cwd: checkout, env: { ...Object.fromEntries(inherited), ...variables } };
  const command = [require.resolve("jest/bin/jest"), "--runInBand", "--no-colors", "--selectProjects", "live"];
  return new Promise<{ passed: boolean; output: string }>((resolve) => {
    execFile(process.execPath, command, options, (error, out, err) => resolve({ passed: !error, output: out + err }));
  });
}

function expectOnlyWhatWasThere() {
  expect(emulator.tables().map(({ name }) => name)).toEqual(["pulumi_dli_live_other"]);
  expect(emulator.jobs()).toEqual([]);
}

test("passes, and leaves nothing behind", async () => {
  const { output } = await runLiveTest(account());
  expect(output).toMatch(/Tests: +2 passed, 2 total/);
  expect(output).not.toContain(PASSWORD);
  expect(emulator.statements()).toContainEqual(expect.objectContaining({ sql: expect.stringMatching(/^CREATE/) }));
  expectOnlyWhatWasThere();
});

test("cleans up after a failure halfway", async () => {
  // The table's change fails once its staging table exists, and the job's with the job still running.
  const faults = [
    emulator.inject({ kind: "refusal", statement: /^DROP TABLE IF EXISTS `sales`.`pulumi_dli_live_\w{12}`$/ }),
    emulator.inject({ kind: "failed-start", script: /'rows-per-second' = '2'/ }),
  ];
  const { passed, output } = await runLiveTest(account());
  expect(faults.map(({ fired }) => fired)).toEqual([1, 1]);
  expect(passed).toBe(false);
  expect(output).toMatch(/Tests: +2 failed, 2 total/);
  expectOnlyWhatWasThere();
});

test("names every variable that is missing, and sends nothing", async () => {
  const { passed, output } = await runLiveTest({ DLI_ENDPOINT: emulator.url, HW_AUTH_URL: emulator.url });
  expect(passed).toBe(false);
  for (const name of ["DLI_LIVE_QUEUE", "DLI_LIVE_DATABASE", "DLI_LIVE_JDBC_URL", "HW_ACCESS_KEY"]) {
    expect(output).toContain(name);
  }
  expect(emulator.requests()).toEqual([]);
});
