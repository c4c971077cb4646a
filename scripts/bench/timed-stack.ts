import { statSync } from "node:fs";
import { join } from "node:path";
import { openLocalStack, stateFile } from "../local-stack";
import { inTemporaryFolder } from "./measure";
import { peakMemory, recordPeakMemory } from "./peak-memory";
import type { Program } from "./programs";

export type Operation = "preview" | "up" | "refresh" | "destroy";

export interface TimedStack {
  /** Runs the operation and gives its milliseconds. */
  run(operation: Operation, program: Program): Promise<number>;
  stateBytes(): number;
  /** The most memory that the provider's process has held in any operation so far. */
  peakBytes(): number;
}

interface StackOptions {
  /** By default those of the embedded emulator. */
  readonly settings?: Readonly<Record<string, string>>;
  /** By default the variables that record peak memory. */
  readonly env?: NodeJS.ProcessEnv;
}

/** Gives `work` a new stack. */
export function withStack<Result>(
  work: (stack: TimedStack) => Promise<Result>,
  { settings, env }: StackOptions = {},
): Promise<Result> {
  return inTemporaryFolder(async (folder) => {
    const config = settings ?? { "dli:client": "emulator", "dli:emulatorState": join(folder, "emulator.json") };
    let current: Program | undefined;
    const stack = await openLocalStack({
      folder,
      project: "bench",
      program: () => Promise.resolve(current?.()),
      config: Object.fromEntries(Object.entries(config).map(([key, value]) => [key, { value }])),
      env: env ?? recordPeakMemory(folder),
    });

    return work({
      async run(operation, program) {
        current = program;
        // The Automation API follows an operation with other commands, whose fixed cost would flatter every ratio.
        const commandEnds: number[] = [];
        stack.workspace.postCommandCallback = () => Promise.resolve(void commandEnds.push(performance.now()));
        const started = performance.now();
        await stack[operation]();
        return Math.min(...commandEnds) - started;
      },
      stateBytes: () => statSync(stateFile(folder, "bench")).size,
      peakBytes: () => peakMemory(folder),
    });
  });
}

/** The first program in a process loads Pulumi's closure serializer, which no timing should pay for. */
export async function warmUp(...programs: Program[]): Promise<void> {
  await withStack(async (stack) => {
    for (const program of programs) await stack.run("preview", program);
  });
}
