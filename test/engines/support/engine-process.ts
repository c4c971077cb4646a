import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";

const LOG_TAIL = 4000;
const EXIT_GRACE_MS = 15_000;

/** An engine's own "no", as opposed to trouble with its process. */
export class EngineError extends Error {}

/**
 * A process that answers each line of JSON with one, `{ result }` or `{ error }`, and ends with its input. It starts at
 * the first question and is stopped after the test file. Its home is a temporary folder, and it inherits only PATH.
 */
export function engineProcess(name: string, launch: (home: string) => { command: string[]; env?: object }) {
  let running: ReturnType<typeof start> | undefined;
  afterAll(() => running?.stop());

  function start() {
    process.stderr.write(`Starting ${name} ...\n`);
    const home = mkdtempSync(join(tmpdir(), "pulumi-dli-engine-"));
    const { command, env } = launch(home);
    const child = spawn(command[0], command.slice(1), {
      cwd: home,
      env: { PATH: process.env.PATH, HOME: home, TMPDIR: home, LC_ALL: "C.UTF-8", ...env },
    });
    let log = "";
    child.stderr.on("data", (text) => (log = (log + text).slice(-LOG_TAIL)));
    child.stdin.on("error", (error) => (log += error.message));
    const closed = once(child, "close").catch((error) => (log += error.message));
    const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();

    return {
      async ask(question: object) {
        child.stdin.write(`${JSON.stringify(question)}\n`);
        const { value, done } = await answers.next();
        if (done) {
          await closed;
          throw new Error(`${name} has stopped:\n${log}`);
        }
        const { result, error } = JSON.parse(value);
        if (error !== undefined) throw new EngineError(error);
        return result;
      },
      async stop() {
        child.stdin.end();
        const timer = setTimeout(() => child.kill("SIGKILL"), EXIT_GRACE_MS);
        await closed;
        clearTimeout(timer);
        rmSync(home, { recursive: true, force: true });
      },
    };
  }

  return (question: object): Promise<any> => (running ??= start()).ask(question);
}
