import { checkArguments } from "../arguments/check-arguments";
import { SHARED_QUEUE } from "../arguments/names";
import { isKnown, textOf } from "../arguments/placeholder";
import { enumerate, quote } from "../arguments/wording";
import { database as declaration } from "../declarations/database";
import { spark } from "../sql";
import { contrast, isSecret, needsRecording, renamedArguments, shown } from "./compare";
import { ensure, failedWith, failure } from "./ensure";
import { ProviderError } from "./errors";
import type { Lifecycle, Plan } from "./lifecycle";
import type { Operation } from "./operation";
import { alreadyExists, cannotAdopt, claim, isHandedOver, release } from "./ownership";
import { Catalog } from "./spark/catalog";
import { isStagingName } from "./spark/declared";
import { dropTable } from "./spark/writes";
import type { Inputs, State } from "./state";
import { ensureCreated } from "./unfinished";

interface Database {
  readonly name: string;
  readonly description: string;
  readonly what: string;
  readonly key: string;
  readonly catalog: Catalog;
}

function descriptionOf({ args }: Inputs): string {
  return textOf(args.description) ?? "";
}

function databaseOf(inputs: Inputs, operation: Operation): Database {
  const name = String(inputs.args.name);
  return {
    name,
    description: descriptionOf(inputs),
    what: `database ${shown(inputs, "name")}`,
    key: `database ${name.toLowerCase()}`,
    catalog: new Catalog(operation, textOf(inputs.args.queue) ?? SHARED_QUEUE),
  };
}

const plan: Plan = {
  check(inputs, previous) {
    const { problems } = checkArguments(declaration, inputs.args);
    const same = previous && renamedArguments(previous, inputs, ["name"]).length === 0;
    if (!same || !isKnown(inputs.args.description) || descriptionOf(previous) === descriptionOf(inputs))
      return problems;
    const remedy = descriptionOf(previous) === "" ? "Remove it" : `Set it back to ${quote(descriptionOf(previous))}`;
    return [
      ...problems,
      `description cannot change, since DLI has no way to alter it. ${remedy}, or give the database a new name.`,
    ];
  },

  id: (inputs) => shown(inputs, "name"),

  diff: (state, inputs) => ({
    changes: state.pending !== undefined || needsRecording(state, inputs, Object.keys(declaration.fields)),
    replaces: renamedArguments(state, inputs, ["name"]),
  }),
};

async function create(inputs: Inputs, operation: Operation): Promise<State> {
  const { name, description, what, key, catalog } = databaseOf(inputs, operation);
  const found = await catalog.describeDatabase(name);
  if (!found) return send(inputs, operation);
  if (inputs.args.adopt !== true) throw alreadyExists(`The ${what}`);
  if (found.description === undefined) {
    operation.warn(`Adopted the ${what} without comparing its description, which DLI does not show.`);
  } else if (found.description !== description) {
    throw cannotAdopt(`the ${what}`, [
      contrast("description", found.description, description, isSecret(inputs, "description")),
    ]);
  }
  return { ...inputs, owner: claim(key) };
}

async function send(inputs: Inputs, operation: Operation): Promise<State> {
  const { name, description, what, key, catalog } = databaseOf(inputs, operation);
  await ensureCreated(operation, what, plan.id(inputs), inputs, {
    send: () => catalog.execute(spark.createDatabase({ name, comment: description || undefined })),
    tookEffect: () => catalog.hasDatabase(name),
  });
  release(key);
  return inputs;
}

async function read(_id: string, state: State, operation: Operation): Promise<State | undefined> {
  if (state.pending) return state;
  const { name, description, what, catalog } = databaseOf(state, operation);
  const found = await catalog.describeDatabase(name);
  // No update could mend this, so recording it would only block every later run.
  if (found?.description !== undefined && found.description !== description) {
    const difference = contrast("description", found.description, description, isSecret(state, "description"));
    operation.warn(`The ${what} was recreated by hand, and DLI has no way to alter its ${difference}.`);
  }
  return found && state;
}

async function update(_id: string, state: State, inputs: Inputs, operation: Operation): Promise<State> {
  const { name, catalog } = databaseOf(inputs, operation);
  return state.pending && !(await catalog.hasDatabase(name))
    ? send(inputs, operation)
    : { ...inputs, owner: state.owner };
}

async function remove(_id: string, state: State, operation: Operation): Promise<void> {
  const { name, what, key, catalog } = databaseOf(state, operation);
  if (isHandedOver(key, state, `the ${what}`, operation)) return;
  const drop = (): Promise<void> =>
    ensure(operation, {
      goal: `the ${what} to be dropped`,
      send: () => catalog.execute(spark.dropDatabase(name)),
      tookEffect: async () => !(await catalog.hasDatabase(name)),
    });
  try {
    await drop().catch(async (error: unknown) => {
      const tables = failedWith(error, "refused") ? await catalog.listTables(name).catch(() => []) : [];
      if (tables.length === 0) throw error;
      await dropOrphans(catalog, name, tables);
      await drop();
    });
  } catch (error) {
    throw failure(operation, `drop the ${what}`, error);
  }
}

/** A killed run can leave a staging table that outlives its resource. Any other table keeps the database alive. */
async function dropOrphans(catalog: Catalog, database: string, tables: readonly string[]): Promise<void> {
  const { scrubber } = catalog.operation;
  for (const name of tables) {
    if (tables.every(isStagingName) && (await catalog.showCreateTable({ database, name }))?.kind === "associated") {
      await dropTable(catalog, { database, name, label: scrubber.scrub(name) });
      continue;
    }
    const held = scrubber.scrub(enumerate(tables.length > 5 ? [...tables.slice(0, 5), "more"] : tables));
    throw new ProviderError(
      `it still holds ${held}, and is dropped only when it is empty. Drop or move what it holds, or keep it with \`retainOnDelete\`.`,
    );
  }
}

export const databaseLifecycle: Lifecycle = {
  stateSchema: {},
  plan,
  deployment: {
    create: async (inputs, operation) => ({ id: plan.id(inputs), state: await create(inputs, operation) }),
    read,
    update,
    delete: remove,
  },
};
