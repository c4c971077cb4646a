import { mapValues } from "../../arguments/tree";
import { enumerate } from "../../arguments/wording";
import { failure } from "../ensure";
import { ProviderError } from "../errors";
import type { Created, Lifecycle } from "../lifecycle";
import type { Operation } from "../operation";
import { alreadyExists, cannotAdopt, claim, isHandedOver, release } from "../ownership";
import type { Inputs, State } from "../state";
import { ensureCreated, Unfinished } from "../unfinished";
import { PROTECTED } from "./announce";
import { JobControl, JobFailed } from "./control";
import { JOB_TYPES, jobOf, watchSecondsOf, type DeclaredJob } from "./declared";
import { describeDifferences } from "./describe-differences";
import { afterSeeing, holdsState, lastRunOf } from "./last-run";
import { maskedKeys } from "./masks";
import { scriptIn, stateFound } from "./observe";
import { plan } from "./plan";
import { Rollout } from "./rollout";
import { scriptDiffers } from "./script";
import { splitForCreate, toFields } from "./settings";
import { updateJob } from "./update";

const keyOf = (id: string): string => `job ${id}`;

function findByName(job: DeclaredJob, operation: Operation): Promise<string | undefined> {
  return operation.client.findJob(String(job.settings.name), operation);
}

async function create(inputs: Inputs, operation: Operation): Promise<Created> {
  const job = jobOf(inputs);
  const existing = await findByName(job, operation);
  if (existing !== undefined && inputs.args.adopt !== true) {
    throw alreadyExists(`The ${job.what}`, "To recreate it, add the `deleteBeforeReplace` option to `--replace`.");
  }
  const id = existing ?? (await saveDraft(inputs, job, operation));
  const control = new JobControl(operation, id, job.what);
  const state = existing === undefined ? inputs : await adopt(inputs, job, control);

  const afterwards = existing === undefined ? splitForCreate(job.settings).afterwards : [];
  const settings = mapValues(job.settings, (value, name) => (afterwards.includes(name) ? value : undefined));
  let rollout: Rollout | undefined;
  try {
    const found = await control.settled();
    const { status, startTime } = found;
    const last = { ...lastRunOf({ ...state, status }), startTime };
    rollout = new Rollout(control, found, afterSeeing(found, state, last), false);
    await rollout.write(inputs, { settings, script: undefined });
    await rollout.run(watchSecondsOf(job, operation));
    return { id, state: rollout.state };
  } catch (error) {
    // The job stays, and with it the logs that say why it failed.
    const left = `The ${job.what} exists (id ${id}), but may not be ${job.running ? "running" : "stopped"}.`;
    const { message } = failure(operation, `deploy the ${job.what}`, error);
    // A new job that crashes at once has no state that is worth protecting.
    if (existing === undefined && error instanceof JobFailed) rollout?.restoreRecord(lastRunOf(state));
    throw new Unfinished(
      `${message}\n${left}`,
      id,
      rollout?.unfinished(left) ?? { ...state, pending: { step: "finish", left } },
    );
  }
}

async function saveDraft(inputs: Inputs, job: DeclaredJob, operation: Operation): Promise<string> {
  const fields = {
    ...toFields(job.settings, splitForCreate(job.settings).atOnce),
    job_type: JOB_TYPES[job.dialect],
    sql_body: job.script,
  };
  let id = "";
  await ensureCreated(operation, job.what, plan.id(inputs), inputs, {
    send: async () => {
      id = await operation.client.createJob(fields, operation);
    },
    tookEffect: async () => (id = (await findByName(job, operation)) ?? "") !== "",
  });
  release(keyOf(id));
  return id;
}

async function adopt(inputs: Inputs, declared: DeclaredJob, control: JobControl): Promise<State> {
  const job = await control.settled();
  const script = scriptIn(job, control.operation);
  const differences = describeDifferences(inputs, declared, job, script);
  if (differences.length > 0) throw cannotAdopt(`the ${declared.what}`, differences);
  const masked = maskedKeys(declared.dialect, script).map((key) => `'${key}'`);
  if (masked.length > 0)
    control.operation.warn(
      `Adopted the ${declared.what} without comparing ${enumerate(masked)}, which DLI does not show.`,
    );
  return { ...inputs, owner: claim(keyOf(control.id)) };
}

async function read(id: string, state: State, operation: Operation): Promise<State | undefined> {
  if (state.pending?.step === "confirm") return state;
  // No job ever gets this id again, so even with work pending, a deleted job is gone.
  const job = await new JobControl(operation, id, jobOf(state).what).find();
  return job && stateFound(state, job, scriptIn(job, operation), operation);
}

async function remove(id: string, state: State, operation: Operation, successor: Inputs | undefined): Promise<void> {
  const job = jobOf(state);
  if (isHandedOver(keyOf(id), state, `the ${job.what}`, operation)) return;
  // Pulumi does not ask a provider about a replacement that the user forces, so no preview could refuse it.
  if (successor && jobOf(successor).protectState && holdsState(lastRunOf(state)))
    throw new ProviderError(`The ${job.what} was not deleted: its replacement would lose its state. ${PROTECTED}`);
  try {
    const actualId = state.pending?.step === "confirm" ? await findOwnDraft(job, operation) : id;
    if (actualId !== undefined) await new JobControl(operation, actualId, job.what).delete();
  } catch (error) {
    throw failure(operation, `delete the ${job.what}`, error);
  }
}

/** The draft that an unconfirmed create left, if it left one. */
async function findOwnDraft(declared: DeclaredJob, operation: Operation): Promise<string | undefined> {
  const id = await findByName(declared, operation);
  const job = id === undefined ? undefined : await operation.client.getJob(id, operation);
  return job?.status === "job_init" && !scriptDiffers(declared.dialect, declared.script, scriptIn(job, operation))
    ? id
    : undefined;
}

export const flinkJob: Lifecycle = { plan, deployment: { create, read, update: updateJob, delete: remove } };
