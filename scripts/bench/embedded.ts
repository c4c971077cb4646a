// Whole stacks on the embedded emulator: their time, their state and the provider's memory.
import { count, inTurns, megabytes, ratioRow, type Part, type Row } from "./measure";
import { idleResources, rdsTables, type Program } from "./programs";
import { warmUp, withStack, type Operation } from "./timed-stack";

const STEPS: [label: string, operation: Operation][] = [
  ["preview", "preview"],
  ["first up", "up"],
  ["unchanged up", "up"],
  ["refresh", "refresh"],
  ["destroy", "destroy"],
];

function lifeOf(program: Program): Promise<{ times: Map<string, number>; peakBytes: number }> {
  return withStack(async (stack) => {
    const times = new Map<string, number>();
    for (const [label, operation] of STEPS) times.set(label, await stack.run(operation, program));
    return { times, peakBytes: stack.peakBytes() };
  });
}

function timesAt(standardSize: number): Part {
  return async ({ runs, size }) => {
    const tables = size(standardSize);
    await warmUp(idleResources(1), rdsTables(1));
    const lives = await inTurns(
      runs,
      () => lifeOf(rdsTables(tables)),
      () => lifeOf(idleResources(tables)),
    );
    const times = STEPS.map(([label]) => {
      const timesOf = (samples: typeof lives.subject): number[] =>
        samples.flatMap(({ times }) => times.get(label) ?? []);
      const samples = { subject: timesOf(lives.subject), baseline: timesOf(lives.baseline) };
      return ratioRow(`${label} of ${count(tables)} tables, against resources that do nothing`, samples, 1.25);
    });
    const peakBytes = Math.max(...lives.subject.map((life) => life.peakBytes));
    const idleBytes = Math.max(...lives.baseline.map((life) => life.peakBytes));
    const memory = {
      measure: `The provider's peak memory at ${count(tables)} tables, embedded emulator included`,
      figure: `${megabytes(peakBytes)} (${megabytes(idleBytes)} for resources that do nothing)`,
      target: { text: "at most 250 MB", met: peakBytes <= 250e6 },
    };
    return [...times, memory];
  };
}

export const hundred = timesAt(100);
export const thousand = timesAt(1000);

/** What each further resource adds to the state file, which leaves out the stack's own entries. */
function bytesEach(program: (resources: number) => Program, resources: number): Promise<number> {
  return withStack(async (stack) => {
    await stack.run("up", program(1));
    const first = stack.stateBytes();
    await stack.run("up", program(1 + resources));
    return Math.round((stack.stateBytes() - first) / resources);
  });
}

export const state: Part = async ({ size }): Promise<Row[]> => {
  const table = await bytesEach(rdsTables, size(100));
  const idle = await bytesEach(idleResources, size(100));
  return [
    {
      measure: "State per RDS table, as the file backend stores it",
      figure: `${count(table)} bytes (${count(idle)} for a resource that does nothing)`,
      target: { text: "at most 4 KB", met: table <= 4096 },
    },
  ];
};
