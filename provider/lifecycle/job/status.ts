import type { Job } from "../../client/dli-client";

const STARTING = ["job_submitting", "job_downloading"];
const RUNNING = ["job_running", "job_idle"];
const IN_TRANSIT = ["job_canceling", "job_savepointing", "job_arrearage_recovering"];

export const isStarting = ({ status }: Job): boolean => STARTING.includes(status);

export const isRunning = ({ status }: Job): boolean => RUNNING.includes(status);

export const isFinished = ({ status }: Job): boolean => status === "job_finish";

export const failedToStop = ({ status }: Job): boolean => status === "job_cancel_fail";

/** It has to be stopped before it can change. */
export const isActive = (job: Job): boolean => isStarting(job) || isRunning(job) || failedToStop(job);

/** It is on its way to another state, and takes no request until it gets there. */
export const isInTransit = ({ status }: Job): boolean => IN_TRANSIT.includes(status);

/** It was never started, or was stopped on request: nothing has gone wrong with it. */
export const isAtRest = ({ status }: Job): boolean => status === "job_init" || status === "job_cancel_success";

/** The value of `running` that a job satisfies. A finished one satisfies either. */
export function runningAs(job: Job, declared: boolean): boolean {
  return isFinished(job) ? declared : isActive(job);
}
