import { checkArguments } from "../arguments/check-arguments";
import { keyIn } from "../arguments/field";
import { textOf } from "../arguments/placeholder";
import { compact, type Args } from "../arguments/tree";
import { enumerate } from "../arguments/wording";
import type { AuthFields } from "../client/dli-client";
import { AUTH_CREATE_ONLY, AUTH_FIELDS, datasourceAuth as declaration } from "../declarations/datasource-auth";
import { changedArguments, contrast, isSecret, needsRecording, shown, withFound } from "./compare";
import { ensure, failure } from "./ensure";
import { Unconfirmed } from "./errors";
import type { Lifecycle, Plan } from "./lifecycle";
import type { Operation } from "./operation";
import { alreadyExists, cannotAdopt, claim, isHandedOver, release } from "./ownership";
import type { Inputs, State } from "./state";
import { ensureCreated, Unfinished } from "./unfinished";

const NAMES = Object.keys(AUTH_FIELDS);
const CHANGEABLE = NAMES.filter((name) => !AUTH_CREATE_ONLY.includes(name));
const PASSWORDS = NAMES.filter((name) => AUTH_FIELDS[name]?.secret);

const nameOf = ({ args }: Inputs): string => String(args.name);
const keyOf = (inputs: Inputs): string => `authentication ${nameOf(inputs)}`;
const describe = (inputs: Inputs): string => `datasource authentication ${shown(inputs, "name")}`;
const restKey = (name: string): string => keyIn(AUTH_FIELDS[name]?.key ?? name, undefined) ?? name;

function find(inputs: Inputs, operation: Operation): Promise<AuthFields | undefined> {
  return operation.client.findAuth(nameOf(inputs), operation);
}

function toFields(args: Args, names: readonly string[]): AuthFields {
  return Object.fromEntries(names.map((name) => [restKey(name), textOf(args[name]) ?? ""]));
}

/** The arguments as DLI has them. It never returns a password, so those are taken on trust. */
function observe(args: Args, found: AuthFields): Args {
  const value = (name: string): unknown => (PASSWORDS.includes(name) ? args[name] : found[restKey(name)] || undefined);
  return compact({ ...args, ...Object.fromEntries(NAMES.map((name) => [name, value(name)])) });
}

const plan: Plan = {
  check: (inputs) => checkArguments(declaration, inputs.args).problems,

  id: (inputs) => shown(inputs, "name"),

  diff(state, inputs) {
    const replaces = changedArguments(state, inputs, ["name", ...AUTH_CREATE_ONLY]);
    return {
      changes: state.pending !== undefined || needsRecording(state, inputs, Object.keys(declaration.fields)),
      replaces,
      // Under a new name the two can exist together, so that no table is ever without its login.
      deleteBeforeReplace: replaces.length > 0 && !replaces.includes("name"),
    };
  },
};

async function create(inputs: Inputs, operation: Operation): Promise<State> {
  const found = await find(inputs, operation);
  if (!found) return send(inputs, operation);
  const what = describe(inputs);
  if (inputs.args.adopt !== true)
    throw alreadyExists(`The ${what}`, "To recreate it, add the `deleteBeforeReplace` option to `--replace`.");
  const actual = observe(inputs.args, found);
  const differences = changedArguments({ ...inputs, args: actual }, inputs, NAMES).map((name) =>
    contrast(name, actual[name], inputs.args[name], isSecret(inputs, name)),
  );
  if (differences.length > 0) throw cannotAdopt(`the ${what}`, differences);
  const unreadable = PASSWORDS.filter((name) => inputs.args[name] !== undefined);
  if (unreadable.length > 0)
    operation.warn(`Adopted the ${what} without comparing ${enumerate(unreadable)}, which DLI does not show.`);
  return { ...inputs, owner: claim(keyOf(inputs)) };
}

async function send(inputs: Inputs, operation: Operation): Promise<State> {
  const given = NAMES.filter((name) => textOf(inputs.args[name]) !== undefined);
  await ensureCreated(operation, describe(inputs), plan.id(inputs), inputs, {
    send: () => operation.client.createAuth(nameOf(inputs), toFields(inputs.args, given), operation),
    tookEffect: async () => (await find(inputs, operation)) !== undefined,
  });
  release(keyOf(inputs));
  return inputs;
}

async function read(_id: string, state: State, operation: Operation): Promise<State | undefined> {
  if (state.pending) return state;
  const found = await find(state, operation);
  return found && withFound(declaration, state, observe(state.args, found), operation);
}

async function update(id: string, state: State, inputs: Inputs, operation: Operation): Promise<State> {
  const updated = { ...inputs, owner: state.owner };
  if (!state.pending && changedArguments(state, inputs, CHANGEABLE).length === 0) return updated;
  const found = await find(inputs, operation);
  if (!found) return send(inputs, operation);
  // An empty value clears a field that DLI has and the program no longer gives.
  const isSet = (name: string): boolean => [inputs.args[name], state.args[name], found[restKey(name)]].some(Boolean);
  try {
    await ensure(operation, {
      goal: `the ${describe(inputs)} to be updated`,
      repeatable: true,
      send: () =>
        operation.client.updateAuth(nameOf(inputs), toFields(inputs.args, CHANGEABLE.filter(isSet)), operation),
      // No read shows a password, so only a reply confirms this write.
      tookEffect: () => Promise.resolve(false),
    });
    return updated;
  } catch (error) {
    if (!(error instanceof Unconfirmed)) throw failure(operation, `update the ${describe(inputs)}`, error);
    const left = `The ${describe(inputs)} may have its old values or its new ones.`;
    throw new Unfinished(`${error.message}\n${left}`, id, { ...state, pending: { step: "redefine", left } });
  }
}

async function remove(_id: string, state: State, operation: Operation): Promise<void> {
  const what = `the ${describe(state)}`;
  // What DLI answers when it is asked to delete a missing one is not documented.
  if (isHandedOver(keyOf(state), state, what, operation) || !(await find(state, operation))) return;
  await ensure(operation, {
    goal: `${what} to be deleted`,
    send: () => operation.client.deleteAuth(nameOf(state), operation),
    tookEffect: async () => !(await find(state, operation)),
  }).catch((error: unknown) => {
    throw failure(operation, `delete ${what}`, error);
  });
}

export const datasourceAuthLifecycle: Lifecycle = {
  stateSchema: {},
  plan,
  deployment: {
    create: async (inputs, operation) => ({ id: plan.id(inputs), state: await create(inputs, operation) }),
    read,
    update,
    delete: remove,
  },
};
