/** DLI does not say which logic a savepoint belongs to, or which one a job has finished. So the provider keeps track. */
import { compact } from "../../arguments/tree";
import type { Job } from "../../client/dli-client";
import type { Inputs, RunEnd, State } from "../state";
import { jobOf } from "./declared";
import { editsBetween } from "./edits";
import { hasFailedToSubmit, isActive, isFinished, isInTransit, isNew, isStarting, isStopped } from "./status";

export interface LastRun {
  readonly end: RunEnd;
  /** What the job ran. `undefined` stands for some logic that is no longer known. */
  readonly ran: Inputs | undefined;
  readonly startTime: number | undefined;
}

export function lastRunOf(state: State): LastRun {
  const { lastRun, kind, args, secrets } = state;
  const end = lastRun?.end ?? endByStatus(state);
  const isUnknown = end === "running" ? state.drifted : state.staleSavepoint;
  return {
    end,
    ran: isUnknown ? undefined : { kind, args, secrets, ...lastRun?.ran },
    startTime: lastRun?.startTime,
  };
}

/** For a state that has no record: that of a new or adopted job, or one from a release that kept none. */
function endByStatus(state: State): RunEnd {
  const job = { status: state.status ?? "job_init" };
  if (isNew(job) || hasFailedToSubmit(job)) return "none";
  if (isActive(job)) return "running";
  if (isFinished(job)) return "finished";
  return jobOf(state).savepoint && (isStopped(job) || isInTransit(job)) ? "maybeSaved" : "lost";
}

/** Whether the job has a state to lose. */
export function holdsState({ end }: LastRun): boolean {
  return end === "running" || end === "saved" || end === "maybeSaved";
}

/** A state with this record. What the job ran is stored only where its logic differs from that of the state. */
export function withLastRun(state: State, { end, ran, startTime }: LastRun): State {
  const matters = end !== "none" && end !== "lost";
  const differs = matters && ran !== undefined && editsBetween(ran, state).some(({ isLogic }) => isLogic);
  return {
    ...state,
    lastRun: compact({ end, startTime, ran: differs ? { args: ran.args, secrets: ran.secrets } : undefined }),
    staleSavepoint: (matters && ran === undefined) || undefined,
  };
}

/** Brings the record up to date with a job as DLI shows it. `found` declares the script and settings that it has now. */
export function afterSeeing(job: Job, found: State, last: LastRun): State {
  return withLastRun({ ...found, status: job.status }, nextRecord(job, found, last));
}

function nextRecord(job: Job, found: State, last: LastRun): LastRun {
  // A start changes nothing until the job runs.
  if (isStarting(job)) return last;
  const { startTime } = job;
  const present = found.drifted ? undefined : found;
  if (isActive(job)) return { end: "running", ran: present, startTime };

  const isSameStart = startTime === undefined || last.startTime === undefined || startTime === last.startTime;
  const isSameRun = isSameStart || hasFailedToSubmit(job);
  const ran = isSameRun && last.end !== "none" && last.end !== "lost" ? last.ran : present;
  return { end: endOf(job, isSameRun ? last.end : "running"), ran, startTime };
}

/** `known` is what was last known of the same run. */
function endOf(job: Job, known: RunEnd): RunEnd {
  if (isFinished(job) || known === "finished") return "finished";
  if (job.hasSavepoint) return "saved";
  if (isNew(job) || (known === "none" && !isStopped(job))) return "none";
  if (isInTransit(job)) return known === "running" ? "maybeSaved" : known;
  if (job.fields.has_savepoint === false) return known === "none" ? known : "lost";
  // DLI does not say, so the record stands. Whoever else stopped the job may have taken a savepoint.
  if (known !== "running" && known !== "none") return known;
  return isStopped(job) ? "maybeSaved" : "lost";
}
