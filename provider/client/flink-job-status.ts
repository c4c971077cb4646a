import type { Job } from "./dli-client";

type Status = Pick<Job, "status">;

const STARTING = ["job_submitting", "job_downloading"];
const RUNNING = ["job_running", "job_idle"];
const IN_TRANSIT = ["job_canceling", "job_savepointing", "job_arrearage_recovering"];
const STOPPED = ["job_cancel_success", "job_arrearage_stopped"];

export const isNew = ({ status }: Status): boolean => status === "job_init";

export const isStarting = ({ status }: Status): boolean => STARTING.includes(status);

export const isRunning = ({ status }: Status): boolean => RUNNING.includes(status);

export const isFinished = ({ status }: Status): boolean => status === "job_finish";

export const isStopped = ({ status }: Status): boolean => STOPPED.includes(status);

export const hasFailedToSubmit = ({ status }: Status): boolean => status === "job_submit_fail";

export const failedToStop = ({ status }: Status): boolean => status === "job_cancel_fail";

/** It has to be stopped before it can change. */
export const isActive = (job: Status): boolean => isStarting(job) || isRunning(job) || failedToStop(job);

/** It is on its way to another state, and takes no request until it gets there. */
export const isInTransit = ({ status }: Status): boolean => IN_TRANSIT.includes(status);

/** It was never started, or was stopped on request: nothing has gone wrong with it. */
export const isAtRest = (job: Status): boolean => isNew(job) || job.status === "job_cancel_success";
