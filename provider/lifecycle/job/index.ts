import { mapValues } from "../../arguments/tree";
import { enumerate } from "../../arguments/wording";
import { withFound } from "../compare";
import { failure } from "../ensure";
import type { Created, Lifecycle } from "../lifecycle";
import type { Operation } from "../operation";
import { alreadyExists, cannotAdopt, claim, isHandedOver, release } from "../ownership";
import type { Inputs, State } from "../state";
import { ensureCreated, Unfinished } from "../unfinished";
import { applyChange } from "./apply";
import { JobControl } from "./control";
import { JOB_TYPES, jobOf, type DeclaredJob } from "./declared";
import { describeDifferences } from "./describe-differences";
import { observe, scriptIn } from "./observe";
import { plan } from "./plan";
import { masksIn, scriptDiffers } from "./script";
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
  try {
    const { status } = await applyChange(control, await control.settled(), {
      settings: mapValues(job.settings, (value, name) => (afterwards.includes(name) ? value : undefined)),
      script: undefined,
      running: job.running,
      takeSavepoint: job.savepoint,
      mayResume: job.savepoint,
    });
    return { id, state: { ...state, status } };
  } catch (error) {
    // The job stays, and with it the logs that say why it failed.
    const left = `The ${job.what} exists (id ${id}), but may not be ${job.running ? "running" : "stopped"}.`;
    const { message } = failure(operation, `deploy the ${job.what}`, error);
    throw new Unfinished(`${message}\n${left}`, id, { ...state, pending: { step: "finish", left } });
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
  const masked = [...masksIn(script).keys()].map((key) => `'${key}'`);
  if (masked.length > 0)
    control.operation.warn(
      `Adopted the ${declared.what} without comparing ${enumerate(masked)}, which DLI does not show.`,
    );
  return { ...inputs, owner: claim(keyOf(control.id)) };
}

async function read(id: string, state: State, operation: Operation): Promise<State | undefined> {
  if (state.pending?.step === "confirm") return state;
  const declared = jobOf(state);
  // No job ever gets this id again, so even with work pending, a deleted job is gone.
  const job = await new JobControl(operation, id, declared.what).find();
  if (!job) return undefined;
  const script = scriptIn(job, operation);
  const found = withFound(state, observe(state.args, declared, job, script), operation);
  return {
    ...found,
    status: job.status,
    drifted: scriptDiffers(declared.dialect, jobOf(found).script, script) || undefined,
  };
}

async function remove(id: string, state: State, operation: Operation): Promise<void> {
  const job = jobOf(state);
  if (isHandedOver(keyOf(id), state, `the ${job.what}`, operation)) return;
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
