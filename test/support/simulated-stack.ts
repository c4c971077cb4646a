/**
 * Drives the provider's methods as Pulumi's engine does, in this process and on a fake clock, so that a test can afford
 * thousands of runs. The end-to-end tests hold the real engine to the same behaviour.
 */
import { startEmulator, type Emulator, type EmulatorOptions } from "pulumi-dli/emulator";
import * as provider from "pulumi-dli/provider";

/** A class, as in `spark.RdsTable`, and its arguments. Resources depend on those before them. */
export type Program = Record<string, Resource>;
export type Resource = [kind: string, args: Record<string, any>];

export interface Outcome {
  /** Such as `create orders`. */
  steps: string[];
  error?: string;
  killed?: true;
}

export const UNKNOWN = "04da6b54-80e4-46f7-96ec-b56ff0331ba9";
const SIGNATURE = "4dabf18193072939515e22adb298388d";
const STUB = "the stub's text";

/** What `pulumi.secret` is to a program. */
export const secret = (value: unknown) => ({ [SIGNATURE]: "1b47061264138c4ac30d75fd1eb44270", value });

const isObject = (value: any) => typeof value === "object" && value !== null && !Array.isArray(value);
const isSecret = (value: any) => isObject(value) && SIGNATURE in value;
const mapValues = (value: any, map: (member: any, key: string) => any): any =>
  Array.isArray(value)
    ? value.map((item, index) => map(item, String(index)))
    : Object.fromEntries(Object.entries(value).map(([key, member]) => [key, map(member, key)]));

function transform(value: any, onSecret: (inner: any) => any): any {
  if (isSecret(value)) return onSecret(value.value);
  return typeof value === "object" && value !== null
    ? mapValues(value, (member) => transform(member, onSecret))
    : value;
}

export const revealed = (value: any): any => transform(value, revealed);
const redacted = (value: any) => transform(value, () => "[secret]");

function secretPaths(value: any, path: string[] = []): string[][] {
  if (isSecret(value)) return [path];
  if (typeof value !== "object" || value === null) return [];
  const inside = Object.entries(value).flatMap(([key, member]) => secretPaths(member, [...path, key]));
  return Array.isArray(value) && inside.length > 0 ? [path] : inside;
}

/** The engine makes a result secret where the provider was given a secret under the same name. */
function annotated(result: any, given: any): any {
  if (isSecret(result) || given === undefined) return result;
  if (isObject(result) && isObject(given) && !isSecret(given))
    return mapValues(result, (member, key) => annotated(member, given[key]));
  return secretPaths(given).length > 0 ? secret(result) : result;
}

/** Protocol buffers sort an object's keys, and cannot carry `undefined`. */
function overTheWire(value: any): any {
  if (value === undefined) throw new Error("The provider returned undefined inside its properties.");
  if (typeof value !== "object" || value === null) return value;
  return mapValues(
    Array.isArray(value) ? value : Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))),
    overTheWire,
  );
}

const sent = (props: any) => overTheWire(revealed(props));
const defined = (args: any) => JSON.parse(JSON.stringify(args));

/** What the SDK sends for a resource. A job's `tables` are given by name, each as a `Resource`. */
export function propsOf(name: string, [kind, given]: Resource) {
  const args = defined({ name, ...given });
  if (isObject(args.tables)) {
    args.tables = mapValues(args.tables, ([tableKind, tableArgs], tableName) => ({
      name: tableName,
      ...tableArgs,
      __dli: { kind: tableKind },
    }));
  }
  const secrets = secretPaths(args);
  return { ...args, __dli: { kind, format: 1, ...(secrets.length > 0 && { secrets }) }, __provider: STUB };
}

/** Call once in a test file that uses a `SimulatedStack`. */
export function useFakeClock() {
  beforeAll(() => void jest.useFakeTimers({ doNotFake: ["nextTick", "queueMicrotask", "setImmediate"] }));
  afterAll(() => void jest.useRealTimers());
}

/** Runs the fake clock until the work has settled. */
async function settle<T>(work: Promise<T>): Promise<T> {
  let settled = false;
  const done = () => void (settled = true);
  work.then(done, done);
  while (!settled) {
    await new Promise(setImmediate);
    if (!settled) jest.advanceTimersToNextTimer();
  }
  return work;
}

class Killed extends Error {}

export class SimulatedStack {
  readonly resources = new Map<string, { id: string; inputs: any; outputs: any }>();
  /** Resources that have been replaced, and are yet to be deleted. */
  private readonly condemned: { name: string; id: string; outputs: any }[] = [];
  /** All that a user would have seen: warnings, errors, and the inputs that previews show. */
  readonly printed: string[] = [];
  config: Record<string, string> = {};
  /** The provider's process dies once this many more of its calls to DLI have been answered. */
  killAfter = Infinity;

  /** Changes the client that the provider gets. */
  wrapClient = (client: any) => client;

  private constructor(readonly dli: Emulator) {}

  static async open(options: EmulatorOptions = {}) {
    return new SimulatedStack(await startEmulator({ listen: false, ...options }));
  }

  /** Another stack in the same project of DLI. */
  neighbour() {
    return new SimulatedStack(this.dli);
  }

  /** The state with its secrets encrypted. */
  stored() {
    return JSON.stringify(redacted([...this.resources.values(), ...this.condemned]));
  }

  outputs(name: string) {
    return revealed(this.resources.get(name)?.outputs);
  }

  inputs(name: string) {
    return redacted(this.resources.get(name)?.inputs);
  }

  preview(program: Program) {
    return this.run(async (steps) => {
      for (const [name, resource] of Object.entries(program)) {
        const { step } = await this.plan(name, resource);
        if (step !== "same") steps.push(`${step} ${name}`);
      }
      steps.push(...[...this.resources.keys()].filter((name) => !(name in program)).map((name) => `delete ${name}`));
    });
  }

  up(program: Program, { refresh = false } = {}) {
    return this.run(async (steps) => {
      if (refresh) await this.readAll([]);
      for (const [name, resource] of Object.entries(program)) await this.deploy(name, resource, steps);
      for (const old of this.condemned.toReversed()) {
        await provider.delete(old.id, sent(old.outputs));
        this.condemned.pop();
      }
      for (const name of [...this.resources.keys()].reverse().filter((each) => !(each in program))) {
        steps.push(`delete ${name}`);
        await this.remove(name);
      }
    });
  }

  /** What a preview says will happen to its jobs, and its error if it has one. */
  async announced(program: Program) {
    const from = this.printed.length;
    const { error } = await this.preview(program);
    const warnings = this.printed.slice(from).filter((line) => /^warning: .*: The job (will|may)/.test(line));
    return [...warnings, ...(error === undefined ? [] : [`error: ${error}`])];
  }

  refresh() {
    return this.run((steps) => this.readAll(steps));
  }

  destroy() {
    return this.up({});
  }

  private async plan(name: string, resource: Resource) {
    const old = this.resources.get(name);
    const props = propsOf(name, resource);
    const { inputs: checked, failures = [] } = await provider.check(sent(old?.inputs ?? {}), sent(props));
    if (failures.length > 0) throw new Error(failures.map(({ reason }) => reason).join("\n"));
    const inputs = annotated(overTheWire({ ...checked, __provider: STUB }), props);
    this.printed.push(JSON.stringify(redacted([old?.inputs, inputs])));
    if (!old) return { step: "create", inputs };
    const diff = await provider.diff(old.id, sent(old.outputs), sent(inputs));
    if (diff.replaces?.length) await provider.check({}, sent(props));
    return {
      step: diff.replaces?.length ? "replace" : diff.changes ? "update" : "same",
      inputs,
      deleteFirst: diff.deleteBeforeReplace,
    };
  }

  private async deploy(name: string, resource: Resource, steps: string[]) {
    const old = this.resources.get(name)!;
    const { step, inputs, deleteFirst } = await this.plan(name, resource);
    if (step === "same") return void (old.inputs = inputs);
    steps.push(`${step} ${name}`);
    if (step === "replace" && deleteFirst) await this.remove(name);
    const record = (id: string, outputs: any) => {
      if (step === "replace" && !deleteFirst) this.condemned.push({ name, ...old });
      this.resources.set(name, { id, inputs, outputs: annotated(overTheWire(outputs), inputs) });
    };
    try {
      const { id, outs } =
        step === "update"
          ? { id: old.id, ...(await provider.update(old.id, sent(old.outputs), sent(inputs))) }
          : await provider.create(sent(inputs));
      record(id, { ...outs, __provider: STUB });
    } catch (error: any) {
      if (error.id) {
        expect(error.properties.__provider).toBe(STUB);
        record(step === "update" ? old.id : error.id, error.properties);
      }
      throw error;
    }
  }

  private async remove(name: string) {
    const { id, outputs } = this.resources.get(name)!;
    await provider.delete(id, sent(outputs));
    this.resources.delete(name);
  }

  private async readAll(steps: string[]) {
    for (const [name, old] of [...this.resources]) {
      const result: any = await provider.read(old.id, sent(old.outputs));
      if (!result.id) {
        steps.push(`delete ${name}`);
        this.resources.delete(name);
        continue;
      }
      const outputs = annotated(overTheWire({ ...result.props, __provider: STUB }), old.outputs);
      if ((await provider.diff(old.id, sent(outputs), sent(old.inputs))).changes) steps.push(`update ${name}`);
      const inputs = result.inputs
        ? annotated(overTheWire({ ...result.inputs, __provider: STUB }), old.inputs)
        : old.inputs;
      this.resources.set(name, { id: result.id, inputs, outputs });
    }
  }

  private async run(operation: (steps: string[]) => Promise<void>): Promise<Outcome> {
    const config: Record<string, string> = { "dli:client": require.resolve("./injected-client.cjs"), ...this.config };
    const warn = jest.spyOn(console, "warn").mockImplementation((line) => void this.printed.push(line));
    const death = new Promise<never>((_, die) =>
      Object.assign(globalThis, { injectedDliClient: this.wrapClient(this.mortalClient(() => die(new Killed()))) }),
    );
    provider.configure({ config: { get: (key) => config[key], require: (key) => config[key] } });
    const steps: string[] = [];
    try {
      await settle(Promise.race([operation(steps), death]));
      return { steps };
    } catch (error: any) {
      if (error instanceof Killed) return { steps, killed: true };
      this.printed.push(error.message, error.stack);
      return { steps, error: error.message };
    } finally {
      warn.mockRestore();
      this.killAfter = Infinity;
    }
  }

  private mortalClient(die: () => void) {
    const mortal =
      (method: (...args: any[]) => Promise<unknown>) =>
      (...args: any[]) =>
        method(...args).finally(() => (--this.killAfter > 0 ? undefined : new Promise(die)));
    const client = this.dli.client();
    const wrap = (member: any): any => (typeof member === "function" ? mortal(member) : mapValues(member, wrap));
    return { ...wrap(client), projectId: client.projectId };
  }
}

/** Awaits an operation that has to succeed, and returns its steps. */
export async function stepsOf(operation: Promise<Outcome>) {
  const { steps, ...failure } = await operation;
  expect(failure).toEqual({});
  return steps;
}

/** Awaits an operation that has to fail, and returns its message. */
export async function errorOf(operation: Promise<Outcome>) {
  const { error } = await operation;
  expect(error).toEqual(expect.any(String));
  return error!;
}
