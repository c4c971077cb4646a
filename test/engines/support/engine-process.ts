import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Engine, EngineFailure } from "../../../provider/flink/engine";

export { EngineError } from "../../../provider/flink/engine";

const LIMIT_MS = 300_000;

/** An engine that starts at the first question and is stopped after the test file. Its home is a temporary folder. */
export function onDemandEngine(start: (home: string) => Engine) {
  let running: { engine: Engine; home: string } | undefined;
  afterAll(async () => {
    await running?.engine.stop();
    if (running) rmSync(running.home, { recursive: true, force: true });
  });

  return (question: object): Promise<any> => {
    if (!running) {
      const home = mkdtempSync(join(tmpdir(), "pulumi-dli-engine-"));
      running = { engine: start(home), home };
    }
    return running.engine.ask(question, LIMIT_MS).catch((error) => {
      throw error instanceof EngineFailure ? new Error(`${error.message}:\n${error.log}`) : error;
    });
  };
}

/** The same for any command. It inherits only PATH. */
export function engineProcess(name: string, launch: (home: string) => { command: string[]; env?: object }) {
  return onDemandEngine((home) => {
    const { command, env } = launch(home);
    const own = { PATH: process.env.PATH, HOME: home, TMPDIR: home, LC_ALL: "C.UTF-8", ...env };
    return new Engine(name, { command: command[0], args: command.slice(1), cwd: home, env: own });
  });
}
