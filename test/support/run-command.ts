import { execFile } from "node:child_process";
import { promisify } from "node:util";

/** A command's standard output, with `env` laid over ours. A failure's message holds all that it printed. */
export async function run(cwd: string, command: string, args: string[], env?: NodeJS.ProcessEnv) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env: { ...process.env, ...env } })).stdout;
  } catch (error: any) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}
