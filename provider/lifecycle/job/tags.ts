import { isDeepStrictEqual } from "node:util";
import { isObject, mapValues, own, withPaths } from "../../arguments/tree";
import type { JobTagClient, Tags } from "../../client/dli-client";
import { groupOf, MissingGroup } from "../../client/groups";
import { ensure, failedWith } from "../ensure";
import type { Operation } from "../operation";
import type { Inputs, State } from "../state";
import { jobOf } from "./declared";

function tagsOf(inputs: Inputs): Tags {
  const { tags } = jobOf(inputs).settings;
  return mapValues(isObject(tags) ? tags : {}, String);
}

/** A state that also lists the tags of `old`, so that the next update still knows to remove them. */
export function withOldTags(state: State, old: Inputs): State {
  if (old.args.tags === undefined) return state;
  return {
    ...state,
    args: { ...state.args, tags: { ...tagsOf(old), ...tagsOf(state) } },
    secrets: withPaths(
      state.secrets,
      old.secrets.filter(([name]) => name === "tags"),
    ),
  };
}

/** Gives a job the program's tags. A tag that the program never had stays. */
export async function updateTags(id: string, state: State, inputs: Inputs, operation: Operation): Promise<void> {
  const [old, wanted] = [tagsOf(state), tagsOf(inputs)];
  const mayDiffer = !isDeepStrictEqual(old, wanted) || (state.pending !== undefined && Object.keys(old).length > 0);
  if (!mayDiffer) return;
  const { what } = jobOf(inputs);
  try {
    const client = groupOf(operation.client, "jobTags");
    await replaceTags(client, id, { old, wanted, goal: `the tags of the ${what} to change` }, operation);
  } catch (error) {
    if (!failedWith(error, "no-route")) throw error;
    const unchanged = `The tags of the ${what} were not changed`;
    operation.warn(
      error instanceof MissingGroup
        ? `${unchanged}, so change them in DLI's console. ${error.message}`
        : `${unchanged}, because DLI has no API for that in this region. Change them in DLI's console.`,
    );
  }
}

async function replaceTags(
  client: JobTagClient,
  id: string,
  { old, wanted, goal }: { old: Tags; wanted: Tags; goal: string },
  operation: Operation,
): Promise<void> {
  const found = await client.list(id, operation);
  const isOurs = (key: string): boolean => Object.hasOwn(old, key) || Object.hasOwn(wanted, key);
  // DLI does not say what adding a key twice does, so a tag with a new value is removed first.
  const steps = {
    remove: mapValues(found, (value, key) => (isOurs(key) && own(wanted, key) !== value ? value : undefined)),
    add: mapValues(wanted, (value, key) => (own(found, key) !== value ? value : undefined)),
  };
  for (const step of ["remove", "add"] as const) {
    const tags = steps[step];
    if (Object.keys(tags).length === 0) continue;
    await ensure(operation, {
      goal,
      send: () => client[step](id, tags, operation),
      tookEffect: async () => {
        const now = await client.list(id, operation);
        return Object.entries(tags).every(([key, value]) => (own(now, key) === value) === (step === "add"));
      },
    });
  }
}
