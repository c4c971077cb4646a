/** Random histories of tables that hold rows, held to one promise above all: no row is lost without a deployed `deleteRows`. */
import fc from "fast-check";
import type { Fault } from "pulumi-dli/emulator";
import { without } from "../../../provider/arguments/tree";
import { SimulatedStack, stepsOf, useFakeClock, type Program } from "../../support/simulated-stack";
import { addRows, CREW, DAY, hive, managed, obs, PIER, rowsIn, TONS } from "../../support/stored-tables";

useFakeClock();

const TABLES = { files: obs, kept: managed };
type Name = keyof typeof TABLES;
const NAMES = Object.keys(TABLES) as Name[];

interface Model {
  /** The arguments of each table, if the program has it. */
  program: Partial<Record<Name, Record<string, unknown>>>;
  /** How many times rows have been added, which makes each addition unique. */
  additions: number;
}

const EDITS: Record<string, unknown>[] = [
  { columns: [PIER, TONS, DAY] },
  { columns: [PIER, TONS, CREW, DAY] },
  { columns: [{ ...PIER, comment: "Where" }, TONS, CREW, DAY] },
  { properties: { team: "port" } },
  { properties: undefined },
  { comment: "New" },
  { comment: undefined },
  { ...hive(), dataDelegated: undefined },
  { format: "parquet", storedAs: undefined },
  { suffix: "_renamed" },
  { suffix: "" },
  { deleteRows: true },
  { deleteRows: undefined },
];
const OBS_EDITS = [
  { dataDelegated: true, format: "parquet", storedAs: undefined },
  { dataDelegated: undefined },
  { externalTablePurge: true },
  { externalTablePurge: undefined },
];

function programOf({ program }: Model): Program {
  return Object.fromEntries(
    NAMES.flatMap((name) => {
      const { suffix = "", ...args } = program[name] ?? {};
      return program[name] ? [[name, TABLES[name]({ ...args, name: `${name}${suffix}` })]] : [];
    }),
  );
}

const isRowOf = (name: Name, row: string) => row.startsWith("obs:") === (name === "files");
const tablesOf = ({ dli }: SimulatedStack, name: Name) =>
  dli.tables().filter((table) => [name, `${name}_renamed`].includes(table.name));

function command(label: string, run: (model: Model, stack: SimulatedStack) => unknown) {
  return {
    check: () => true,
    toString: () => label,
    async run(model: Model, stack: SimulatedStack) {
      const mayGo = NAMES.filter((name) => stack.outputs(name)?.deleteRows === true && /"destroy":true/.test(label));
      const removed = NAMES.filter((name) => stack.outputs(name)?.deleteRows === true && !model.program[name]);
      const safe = rowsIn(stack.dli).filter((row) => ![...mayGo, ...removed].some((name) => isRowOf(name, row)));
      await run(model, stack);
      expect(rowsIn(stack.dli)).toEqual(expect.arrayContaining(safe));
    },
  };
}

const faults = fc.record({
  kind: fc.constantFrom(
    "refusal",
    "failed-job",
    "denied",
    "lost-reply",
    "lost-request",
    "late-work",
    "unauthenticated",
  ),
  nth: fc.integer({ min: 1, max: 30 }),
  times: fc.constantFrom(1, 2, Infinity),
}) as fc.Arbitrary<Fault>;

const up = fc
  .record({
    refresh: fc.boolean(),
    destroy: fc.nat(7).map((n) => n === 0),
    fault: fc.option(faults, { freq: 2 }),
    killAfter: fc.option(fc.integer({ min: 1, max: 16 }), { freq: 2 }),
  })
  .map((how) =>
    command(`up ${JSON.stringify(how)}`, async (model, stack) => {
      if (how.fault) stack.dli.inject(how.fault);
      else stack.killAfter = how.killAfter ?? Infinity;
      await stack.up(how.destroy ? {} : programOf(model), how);
      stack.dli.clearFaults();
    }),
  );

const edit = fc
  .oneof(
    fc.tuple(fc.constantFrom(...NAMES), fc.constantFrom(...EDITS, undefined)),
    fc.tuple(fc.constant<Name>("files"), fc.constantFrom(...EDITS, ...OBS_EDITS, ...OBS_EDITS)),
  )
  .map(([name, change]) =>
    command(`edit ${name}: ${JSON.stringify(change, (_, value) => value ?? null)}`, ({ program }) => {
      program[name] = change && { ...program[name], ...change };
    }),
  );

const byHand = (what: string, act: (table: string, model: Model, stack: SimulatedStack) => void) =>
  fc.constantFrom(...NAMES).map((name) =>
    command(`${what} ${name}`, (model, stack) => {
      for (const table of tablesOf(stack, name)) act(table.name, model, stack);
    }),
  );

const commands = [
  ...[up, up, up, up, edit, edit, edit],
  // A refused edit would otherwise block the rest of a history.
  fc.constant(
    command("go back to what is deployed", (model, stack) => {
      for (const name of NAMES) {
        const args: any = without(stack.outputs(name) ?? {}, ["__dli", "__provider", "ddl", "pending"]);
        if (args.name) model.program[name] = { format: undefined, ...args, suffix: args.name.slice(name.length) };
      }
    }),
  ),
  byHand("add rows to", (table, model, { dli }) => addRows(dli, table, `d${model.additions++}`)),
  byHand("let a DROP delete the files of", (table, _, { dli }) => {
    if (dli.table(table)?.kind === "obs")
      dli.sql(`ALTER TABLE ${table} SET TBLPROPERTIES ('external.table.purge' = 'true')`);
  }),
];

const switches = fc.record({
  showCreateLayout: fc.constantFrom("spark", "dli"),
  optionRows: fc.boolean(),
  optionalFields: fc.boolean(),
  missingRoutes: fc.subarray(["partitions" as const]),
});

test("whatever has happened, no row is lost without a deployed deleteRows, and an up that succeeds shows them all", async () => {
  let settled = 0;
  const numRuns = Number(process.env.MODEL_RUNS ?? 120);
  await fc.assert(
    fc.asyncProperty(switches, fc.commands(commands, { maxCommands: 20, size: "max" }), async (options, history) => {
      const stack = await SimulatedStack.open(options);
      stack.config["dli:timeout"] = "100";
      const model: Model = { program: { files: {}, kept: {} }, additions: 0 };
      await stepsOf(stack.up(programOf(model)));
      for (const name of NAMES) addRows(stack.dli, name);
      await fc.asyncModelRun(() => ({ model, real: stack }), history);

      // The program may end with a change that is rightly refused.
      if ((await stack.up(programOf(model), { refresh: true })).error !== undefined) return;
      settled++;
      expect(await stepsOf(stack.up(programOf(model), { refresh: true }))).toEqual([]);
      if (!model.program.files) return;
      const shown = stack.dli.table(stack.outputs("files").name)?.partitions?.map(({ location }) => location);
      expect(shown?.sort()).toEqual(
        rowsIn(stack.dli)
          .filter((row) => isRowOf("files", row))
          .sort(),
      );
    }),
    // Set these to search further.
    { seed: Number(process.env.MODEL_SEED ?? 20_262), numRuns },
  );
  expect(settled).toBeGreaterThan(numRuns / 3);
});
