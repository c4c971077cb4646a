import { z } from "zod";
import { optional } from "../../client/answers";
import { groupOf } from "../../client/groups";
import type { FoundPool, PoolSettings } from "../../client/infrastructure";
import { DEFAULT_CIDR, resourcePool as declaration } from "../../declarations/resource-pool";
import { renamedArguments, shown } from "../compare";
import { ensure, failedWith } from "../ensure";
import { ProviderError } from "../errors";
import type { Lifecycle } from "../lifecycle";
import { NamedDeployment, type NamedObject } from "../named-object";
import type { Operation } from "../operation";
import type { Inputs } from "../state";
import { tagsOf } from "../tags";
import { assertEmpty, keptUntil } from "./guards";
import { argumentsOf, infrastructurePlan } from "./plan";
import { atFirst, INFRASTRUCTURE_STATE, Progress, type InfrastructureState } from "./state";
import { updateResourceTags } from "./tags";
import { compare, observe, withSeen, type Traits } from "./traits";
import { availablePool, despiteScaling, findPool, hasFailed, poolAtRest, poolFailure } from "./waiting";

const TRAITS: Traits = {
  declaration,
  noun: "pool",
  fixed: ["edition", "cidrInVpc", "enterpriseProjectId"],
  changeable: ["minCu", "maxCu", "description"],
  assumed: { cidrInVpc: DEFAULT_CIDR, enterpriseProjectId: "0" },
};

const settingsSchema: z.ZodType<PoolSettings> = z.object({
  edition: z.enum(["basic", "standard"]),
  minCu: z.number(),
  maxCu: z.number(),
  description: optional(z.string()),
  cidrInVpc: optional(z.string()),
  enterpriseProjectId: optional(z.string()),
});

const nameOf = ({ args }: Inputs): string => String(args.name);

function changeableOf({ args }: Inputs): Required<Pick<PoolSettings, "minCu" | "maxCu" | "description">> {
  const { minCu, maxCu, description = "" } = settingsSchema.parse(args);
  return { minCu, maxCu, description };
}

/** What DLI does not show is taken from the state, unless an unfinished update may have changed it. */
function isAsDeclared(found: FoundPool | undefined, state: InfrastructureState, inputs: Inputs): boolean {
  const [old, wanted] = [state.pending ? undefined : changeableOf(state), changeableOf(inputs)];
  return (["minCu", "maxCu", "description"] as const).every((name) => (found?.[name] ?? old?.[name]) === wanted[name]);
}

async function resize(state: InfrastructureState, inputs: Inputs, operation: Operation): Promise<FoundPool> {
  const name = nameOf(inputs);
  const client = groupOf(operation.client, "pools");
  await ensure(operation, {
    goal: `the pool ${name} to be updated`,
    repeatable: true,
    send: () => despiteScaling([name], operation, () => client.update(name, changeableOf(inputs), operation)),
    tookEffect: async () => isAsDeclared(await findPool(name, operation), state, inputs),
  });
  return availablePool(name, operation);
}

function converge(state: InfrastructureState, inputs: Inputs, operation: Operation): Promise<InfrastructureState> {
  const label = shown(inputs, "name");
  const progress = new Progress(label, `pool ${label}`, state, inputs);
  return progress.run(operation, async () => {
    const isNew = state.seen === undefined;
    let found = await progress.replaceIfFailed(availablePool(nameOf(inputs), operation, isNew));
    // Where DLI does not show a pool's age, our own clock tells when it can be deleted.
    const createTime = found.createTime ?? (isNew && inputs.args.adopt !== true ? Date.now() : undefined);
    progress.state = withSeen(TRAITS, { ...found, createTime }, state);
    if (!isAsDeclared(found, state, inputs)) found = await resize(state, inputs, operation);
    const { id } = found;
    await despiteScaling([nameOf(inputs)], operation, () => updateResourceTags("pool", id, state, inputs, operation));
    return withSeen(TRAITS, { ...found }, inputs, progress.state);
  });
}

const pool: NamedObject<FoundPool> = {
  noun: TRAITS.noun,
  ignoresCase: true,
  isProvisioned: true,
  deletesSlowly: true,
  toRecreate: "To delete it and buy it again, add the `deleteBeforeReplace` option to `--replace`.",

  find: (inputs, operation) => findPool(nameOf(inputs), operation),

  compare(found, inputs, operation) {
    const comparison = compare(TRAITS, { ...found }, inputs, operation);
    const failure = hasFailed(found) ? [poolFailure(nameOf(inputs), found, operation).message] : [];
    return { ...comparison, differences: [...failure, ...comparison.differences] };
  },

  observe(found, state, operation) {
    if (hasFailed(found)) operation.warn(poolFailure(nameOf(state), found, operation).message);
    return observe(TRAITS, { ...found }, state, operation);
  },

  createdAt: (found) => found.createTime?.toString(),

  create: (inputs, operation) =>
    groupOf(operation.client, "pools").create(
      nameOf(inputs),
      { ...settingsSchema.parse(inputs.args), tags: tagsOf(inputs) },
      operation,
    ),

  complete: (_id, inputs, adopted, operation) => converge(atFirst(inputs, adopted), inputs, operation),
  updateCompletes: true,

  update: (_found, state, inputs, operation) => converge(state, inputs, operation),

  async delete(_found, state: InfrastructureState, operation) {
    const name = nameOf(state);
    const found = await poolAtRest(name, operation);
    if (!found) return;
    await assertEmpty(name, found, operation);
    try {
      await despiteScaling([name], operation, () => groupOf(operation.client, "pools").delete(name, operation));
    } catch (error) {
      if (!failedWith(error, "refused")) throw error;
      const time = keptUntil(found.createTime ?? state.seen?.createTime);
      const remedy = time
        ? `Run this command again after ${time}, because DLI keeps a new pool for up to one hour.`
        : "If a connection is still bound to it, unbind it in DLI's console, and run this command again.";
      throw new ProviderError(
        `${operation.reason(error)}\nThe pool stays in the stack's state, and is still charged. ${remedy}`,
      );
    }
  },
};

function tooNew({ seen }: InfrastructureState): string[] {
  const time = keptUntil(seen?.createTime);
  return time ? [`DLI may refuse to delete the old pool before ${time}, because it is new.`] : [];
}

const plan = infrastructurePlan(TRAITS, {
  renames: (state, inputs) => renamedArguments(state, inputs, ["name"]).length > 0,
  interruptions: {
    deletedFirst: (state) => [
      "Its queues are deleted before it, so no statement and no job can run on them until they exist again.",
      ...tooNew(state),
      "To create the new ones first, give the pool and its queues new names.",
    ],
    createdFirst: (state) => [
      "DLI charges for both pools until the old one is deleted. Its queues are replaced too.",
      ...tooNew(state),
    ],
    inPlace(state, inputs) {
      const minCu = argumentsOf(inputs).number("minCu") ?? 0;
      const isAboveActual = minCu > Math.max(state.seen?.actualCu ?? Infinity, Number(state.args.minCu));
      return isAboveActual
        ? [
            "DLI does not raise minCu above the CUs that a pool has at that moment, and this pool had fewer when it was last read. If DLI refuses, first let the pool grow: raise the maxCu of a queue's scalingPolicies.",
          ]
        : [];
    },
  },
});

export const poolLifecycle: Lifecycle = {
  stateSchema: INFRASTRUCTURE_STATE,
  plan,
  deployment: new NamedDeployment(pool),
};
