/** The steps of Pulumi's plan, with the rules that hold for every kind of object. */
import { isDeepStrictEqual } from "node:util";
import { isKnown } from "../arguments/placeholder";
import { quote } from "../arguments/wording";
import { shown } from "./compare";
import { ProviderError } from "./errors";
import { afterRename, remaining, takeBack } from "./former-objects";
import type { Created, Deployment, Diff, Lifecycle } from "./lifecycle";
import type { Declared } from "./program";
import { stillDeclared } from "./refusals";
import type { Run } from "./run";
import type { Inputs, State } from "./state";
import { Unfinished } from "./unfinished";

export function diffStep(run: Run, { plan, deployment }: Lifecycle, id: string, state: State, inputs: Inputs): Diff {
  run.assertSamePlace(state);
  // Most resources of most runs are exactly as recorded.
  const isAsRecorded = !state.pending && !state.drifted && isDeepStrictEqual(inputsIn(state), inputs);
  const diff = isAsRecorded ? { changes: false } : plan.diff(state, inputs);
  const declared = deployment && run.program.declarationOf(deployment.key(inputs));
  if (!deployment || !declared?.awaitsDiff) return diff;
  declared.awaitsDiff = false;

  if (!diff.replaces?.length) hold(run, deployment, { id, state: { ...state, ...inputs } });
  else if (deployment.key(state) === deployment.key(inputs)) declared.deletesFirst = true;
  else if (!diff.deleteBeforeReplace) {
    declared.renamedFrom = { id, state };
    run.warnOnce(renameWarning(deployment, state, declared));
  }

  const { errors = [], warnings = [] } = (diff.changes && plan.foresee?.(state, inputs, declared.surroundings)) || {};
  for (const warning of warnings) run.warnOnce(warning);
  if (errors.length > 0) throw new ProviderError(errors.join("\n"));
  return diff;
}

function renameWarning(deployment: Deployment, state: State, { inputs, surroundings }: Declared): string {
  const resource = `${inputs.kind} ${quote(surroundings.resourceName ?? shown(inputs, "name"))}`;
  const verb = isKnown([inputs.args.name, inputs.args.database]) ? "will" : "may";
  return (
    `${resource}: The ${deployment.describe(state)} ${verb} be replaced by the ${deployment.describe(inputs)}. ` +
    "Grants on the old one are not carried over, so grant them again on the new one."
  );
}

export async function createStep(run: Run, { plan, deployment }: Lifecycle, inputs: Inputs): Promise<Created> {
  if (!deployment) return { id: shown(inputs, "name"), state: inputs };
  const key = deployment.key(inputs);
  const declared = run.program.declarationOf(key);
  if (declared) declared.deletesFirst = false;
  const old = declared?.renamedFrom;
  try {
    const created = await run.operate("create", undefined, inputs, async (operation, keep) => {
      const all = old ? await afterRename(deployment, old, operation) : [];
      const namesake = all.find(({ state }) => deployment.key(state) === key);
      keep.formerObjects = all.filter((former) => former !== namesake);
      const takenBack = namesake && (await takeBack(plan, deployment, namesake, inputs, operation));
      const { id, state } = takenBack ?? (await deployment.create(inputs, operation));
      return { id, state: { ...state, ...keep } };
    });
    hold(run, deployment, created);
    return created;
  } catch (error) {
    // Pulumi records this resource too.
    if (error instanceof Unfinished) hold(run, deployment, error);
    throw error;
  }
}

export async function readStep(
  run: Run,
  { deployment }: Lifecycle,
  id: string,
  state: State,
): Promise<State | undefined> {
  if (!deployment) return state;
  return run.operate("read", state, undefined, async (operation) => {
    const found = await deployment.read(id, state, operation);
    return found && { ...found, formerObjects: await remaining(deployment, state.formerObjects ?? [], operation) };
  });
}

export async function updateStep(
  run: Run,
  { deployment }: Lifecycle,
  id: string,
  state: State,
  inputs: Inputs,
): Promise<State> {
  if (!deployment) return inputs;
  return run.operate("update", state, inputs, async (operation, keep) => ({
    ...(await deployment.update(id, state, inputs, operation)),
    ...keep,
  }));
}

/** Never deletes an object that another resource of the program stands for. */
export async function deleteStep(run: Run, { plan, deployment }: Lifecycle, id: string, state: State): Promise<void> {
  if (!deployment) return;
  const key = deployment.key(state);
  const declared = run.program.declarationOf(key);
  const successor = declared?.deletesFirst ? declared.inputs : undefined;
  const holder = successor ? undefined : run.program.holderOf(deployment.idKey?.(id, state) ?? key);
  const what = `the ${deployment.describe(state)}`;
  // Where the resource that wants the object has not been created, this one has to stay in the state.
  const wanted = successor || run.program.holderOf(key) ? undefined : declared?.inputs;
  if (!holder && wanted && (wanted.args.adopt === true || !plan.diff(inputsIn(state), wanted).changes))
    throw stillDeclared(what);

  await run.operate("delete", state, holder, async (operation) => {
    if (!holder) return deployment.delete(id, state, operation, successor);
    await deployment.handOver?.(state, holder, operation);
    operation.warn(`Left ${what} in place, because the program still declares it.`);
  });
}

function inputsIn({ kind, args, secrets }: State): Inputs {
  return { kind, args, secrets };
}

function hold({ program }: Run, deployment: Deployment, { id, state }: Created): void {
  program.hold([deployment.key(state), deployment.idKey?.(id, state) ?? []].flat(), state);
}
