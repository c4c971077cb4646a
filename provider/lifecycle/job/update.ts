import { isDeepStrictEqual } from "node:util";
import { mapValues, valueAt, type Args } from "../../arguments/tree";
import type { Job } from "../../client/dli-client";
import { ProviderError } from "../errors";
import { Unfinished } from "../unfinished";
import type { Operation } from "../operation";
import type { Inputs, State } from "../state";
import { JobControl } from "./control";
import { jobOf, type DeclaredJob } from "./declared";
import { scriptIn } from "./observe";
import { compareScripts, masksIn, scriptDiffers } from "./script";
import { differingSettings, isUpdateOnly, needsRestart, settingsIn, toFields, withRemovals } from "./settings";
import { isActive, isFinished, isStarting } from "./status";

/** What to make of a job. */
export interface Change {
  /** The settings to send. */
  readonly settings: Args;
  /** The script, if it is to be sent. */
  readonly script: string | undefined;
  readonly running: boolean;
  readonly takeSavepoint: boolean;
  readonly mayResume: boolean;
}

/** Stops, updates and runs, leaving out each step that is not needed. `onWrite` is called before the job's fields are touched. */
export async function applyChange(control: JobControl, from: Job, change: Change, onWrite?: () => void): Promise<Job> {
  const names = Object.keys(change.settings);
  const restart = change.script !== undefined || needsRestart(names);
  const job = isActive(from) && (restart || !change.running) ? await control.stop(from, change.takeSavepoint) : from;
  if (restart || names.length > 0) {
    onWrite?.();
    await control.put({
      ...toFields(change.settings, names),
      ...(change.script !== undefined && { sql_body: change.script }),
    });
  }
  if (!change.running) return job;
  if (isStarting(job)) return control.started(job);
  if (isActive(job) || (isFinished(job) && !restart)) return job;
  return control.start(job, change.mayResume && job.hasSavepoint);
}

export async function updateJob(id: string, state: State, inputs: Inputs, operation: Operation): Promise<State> {
  const [old, next] = [jobOf(state), jobOf(inputs)];
  const control = new JobControl(operation, id, next.what);
  const before = await control.settled();
  const found = { settings: settingsIn(before), script: scriptIn(before, operation) };
  if (found.settings.name !== next.settings.name) await assertNameIsFree(next, operation);

  // DLI may hide a password or leave a field out, so what the program changed is sent even where no difference shows.
  const wanted = withRemovals(next.settings, old.settings);
  const unseen = (name: string): boolean =>
    found.settings[name] === undefined &&
    (!isDeepStrictEqual(wanted[name], old.settings[name]) || (state.pending !== undefined && isUpdateOnly(name)));
  const names = [...differingSettings(wanted, found.settings), ...Object.keys(wanted).filter(unseen)];
  const edited = state.pending?.step === "redefine" || compareScripts(next.dialect, old.script, next.script) !== "same";
  const newScript = scriptDiffers(next.dialect, next.script, found.script) || (edited && found.script !== next.script);

  const parallelism = (settings: Args): unknown[] => [
    settings.parallelNumber,
    valueAt(settings, ["resourceConfig", "parallelNumber"]),
  ];
  const reshaped =
    newScript ||
    edited ||
    names.includes("parallelNumber") ||
    names.includes("operatorConfig") ||
    !isDeepStrictEqual(parallelism(old.settings), parallelism(next.settings));
  const stale = reshaped || (state.staleSavepoint === true && !isActive(before));
  const change: Change = {
    settings: mapValues(wanted, (value, name) => (names.includes(name) ? value : undefined)),
    script: newScript ? next.script : undefined,
    running: next.running,
    takeSavepoint: next.savepoint,
    mayResume: next.savepoint && !stale,
  };

  const progress = { written: false };
  try {
    const job = await applyChange(control, before, change, () => (progress.written = true));
    const restarted = next.running && (newScript || needsRestart(names) || !isActive(before));
    if (restarted && next.savepoint && stale && (isActive(before) || before.hasSavepoint)) {
      operation.warn(
        `The ${next.what} started without its savepoint: Flink cannot resume after a change of script or parallelism.`,
      );
    }
    return { ...inputs, owner: state.owner, status: job.status, staleSavepoint: (stale && !next.running) || undefined };
  } catch (error) {
    const undo: Change = {
      settings: progress.written
        ? mapValues(change.settings, (_, name) => found.settings[name] ?? old.settings[name])
        : {},
      script: progress.written && newScript ? (masksIn(found.script).size > 0 ? old.script : found.script) : undefined,
      running: isActive(before),
      takeSavepoint: false,
      mayResume: next.savepoint,
    };
    throw await recover(
      control.renewed(),
      state,
      undo,
      `Could not update the ${next.what}: ${operation.reason(error)}`,
    );
  }
}

/** Found out before the job is stopped for a rename that cannot succeed. */
async function assertNameIsFree(next: DeclaredJob, operation: Operation): Promise<void> {
  if ((await operation.client.findJob(String(next.settings.name), operation)) === undefined) return;
  throw new ProviderError(
    `Another ${next.what} already exists, so this one was not renamed. Choose another name, or delete that job.`,
  );
}

/** Puts the job back as it was, and returns the error that says how far that got. */
async function recover(control: JobControl, state: State, undo: Change, report: string): Promise<ProviderError> {
  try {
    const job = await applyChange(control, await control.settled(), undo);
    return new ProviderError(
      `${report}\nThe job has its old script and settings, and is ${undo.running ? "running" : "not running"} (${job.status}).`,
    );
  } catch (error) {
    const status = (await control.find().catch(() => undefined))?.status;
    const left = `The job may have its old script and settings or its new ones, and ${status === undefined ? "may be stopped" : `is in the state ${status}`}.`;
    const message = `${report}\nCould not put it back either: ${control.operation.reason(error)}\n${left}`;
    return new Unfinished(message, control.id, {
      ...state,
      status: status ?? state.status,
      pending: { step: "redefine", left },
    });
  }
}
