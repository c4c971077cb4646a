import { mapValues, without } from "../../arguments/tree";
import { enumerate } from "../../arguments/wording";
import { failure } from "../ensure";
import { ProviderError } from "../errors";
import type { Created, Lifecycle } from "../lifecycle";
import type { Operation } from "../operation";
import { alreadyExists, cannotAdopt, claim, isHandedOver, release } from "../ownership";
import type { Inputs } from "../state";
import { ensureCreated, Unfinished } from "../unfinished";
import { PROTECTED, reportOf } from "./announce";
import { JobControl, JobFailed } from "./control";
import { JOB_TYPES, jobOf, watchSecondsOf, type DeclaredJob } from "./declared";
import { describeDifferences } from "./describe-differences";
import { forecast, lossIn } from "./forecast";
import { afterSeeing, holdsState, lastRunOf } from "./last-run";
import { maskedKeys } from "./masks";
import { scriptIn, stateFound } from "./observe";
import { plan } from "./plan";
import { Rollout } from "./rollout";
import { scriptDiffers } from "./script";
import { splitForCreate, toFields } from "./settings";
import { JOB_STATE, type JobState } from "./state";
import { isActive } from "./status";
import { updateTags } from "./tags";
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
    const known = afterSeeing(found, { ...state, status: found.status });
    // No preview could know what a job that is adopted has to lose.
    const outlook = forecast(known, inputs);
    if (outlook.action === "stop" && lossIn(outlook)) operation.warn(reportOf(outlook, inputs));
    rollout = new Rollout(control, found, known, false);
    await rollout.write(inputs, { settings, script: undefined });
    await rollout.run(watchSecondsOf(job, operation));
    if (existing !== undefined)
      await updateTags(id, { ...inputs, args: without(inputs.args, ["tags"]) }, inputs, operation);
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

async function adopt(inputs: Inputs, declared: DeclaredJob, control: JobControl): Promise<JobState> {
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

async function read(id: string, state: JobState, operation: Operation): Promise<JobState | undefined> {
  if (state.pending?.step === "confirm") return state;
  // No job ever gets this id again, so even with work pending, a deleted job is gone.
  const job = await new JobControl(operation, id, jobOf(state).what).find();
  return job && stateFound(state, job, scriptIn(job, operation), operation);
}

async function remove(id: string, state: JobState, operation: Operation, successor: Inputs | undefined): Promise<void> {
  const job = jobOf(state);
  if (isHandedOver(keyOf(id), state, `the ${job.what}`, operation)) return;
  try {
    const actualId = state.pending?.step === "confirm" ? await findOwnDraft(job, operation) : id;
    if (actualId === undefined) return;
    const control = new JobControl(operation, actualId, job.what);
    if (successor && jobOf(successor).protectState) await assertNoState(control, state);
    await control.delete();
  } catch (error) {
    throw failure(operation, `delete the ${job.what}`, error);
  }
}

/** A preview is not asked about a replacement that the user forces, and does not know what the job has done since the last run. */
async function assertNoState(control: JobControl, state: JobState): Promise<void> {
  const job = await control.find();
  if (job && (isActive(job) || holdsState(lastRunOf(afterSeeing(job, state)))))
    throw new ProviderError(`Its replacement would lose its state. ${PROTECTED}`);
}

/** The draft that an unconfirmed create left, if it left one. */
async function findOwnDraft(declared: DeclaredJob, operation: Operation): Promise<string | undefined> {
  const id = await findByName(declared, operation);
  const job = id === undefined ? undefined : await operation.client.getJob(id, operation);
  return job?.status === "job_init" && !scriptDiffers(declared.dialect, declared.script, scriptIn(job, operation))
    ? id
    : undefined;
}

export const jobLifecycle: Lifecycle = {
  stateSchema: JOB_STATE,
  plan,
  deployment: { create, read, update: updateJob, delete: remove },
};
