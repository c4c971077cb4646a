import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { stripVTControlCharacters } from "node:util";
import { IS_WINDOWS } from "./tools";

const KEPT_LINES = 200;

interface Options {
  readonly cwd?: string;
  readonly env?: NodeJS.ProcessEnv;
  /** Kills the tool, with every process that it has started. */
  readonly signal?: AbortSignal;
  readonly onLine?: (line: string) => void;
}

/** Runs a tool to its end. If it fails, the result is the last lines that it printed. */
export async function failureOf(
  tool: string,
  args: readonly string[],
  { cwd, env, signal, onLine }: Options,
): Promise<string[] | undefined> {
  signal?.throwIfAborted();
  const options = { cwd, env, windowsHide: true, detached: signal !== undefined && !IS_WINDOWS };
  // Only a shell can start a batch file.
  const child = tool.endsWith(".cmd")
    ? spawn([tool, ...args].map((word) => `"${word}"`).join(" "), { ...options, shell: true })
    : spawn(tool, args, options);
  child.stdin.destroy();

  const lines: string[] = [];
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on("line", (text) => {
      const line = stripVTControlCharacters(text).trimEnd();
      onLine?.(line);
      if (line !== "" && lines.push(line) > KEPT_LINES) lines.shift();
    });
  }

  const kill = (): void => killTree(child.pid);
  signal?.addEventListener("abort", kill);
  await once(child, "close").finally(() => signal?.removeEventListener("abort", kill));
  signal?.throwIfAborted();
  if (child.exitCode === 0) return undefined;
  return lines.length > 0 ? lines : [`It ended with ${child.signalCode ?? `exit code ${String(child.exitCode)}`}.`];
}

function killTree(pid: number | undefined): void {
  if (pid === undefined) return;
  try {
    if (IS_WINDOWS) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
    else process.kill(-pid, "SIGKILL");
  } catch {
    // It has just ended by itself.
  }
}
