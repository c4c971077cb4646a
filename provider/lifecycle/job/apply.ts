import type { Args } from "../../arguments/tree";
import type { Job } from "../../client/dli-client";
import { JobControl } from "./control";
import { needsRestart, toFields } from "./settings";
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

/** Whether a running job has to stop for a change. */
export function restarts({ script, settings }: Change): boolean {
  return script !== undefined || needsRestart(Object.keys(settings));
}

/** Stops, updates and runs, leaving out each step that is not needed. `onWrite` is called before the job's fields are touched. */
export async function applyChange(control: JobControl, from: Job, change: Change, onWrite?: () => void): Promise<Job> {
  const names = Object.keys(change.settings);
  const restart = restarts(change);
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
