/** DLI does not say which logic a savepoint belongs to, or which one a job has finished. So the provider keeps track. */
import { compact } from "../../arguments/tree";
import type { Job } from "../../client/dli-client";
import {
  hasFailedToSubmit,
  isActive,
  isFinished,
  isInTransit,
  isNew,
  isStarting,
  isStopped,
} from "../../client/flink-job-status";
import type { Inputs } from "../state";
import { jobOf } from "./declared";
import { editsBetween, type Edit } from "./edits";
import type { JobState, RunEnd } from "./state";

export interface LastRun {
  readonly end: RunEnd;
  /** What the job ran. `undefined` stands for some logic that is no longer known. */
  readonly ran: Inputs | undefined;
  readonly startTime: number | undefined;
}

export function lastRunOf(state: JobState): LastRun {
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
function endByStatus(state: JobState): RunEnd {
  const job = { status: state.status ?? "job_init" };
  // Only a create left `finish` pending in such a state.
  if (isNew(job) || (hasFailedToSubmit(job) && state.pending?.step === "finish")) return "none";
  if (isActive(job)) return "running";
  if (isFinished(job)) return "finished";
  return jobOf(state).savepoint && mayHaveSavepoint(job) ? "maybeSaved" : "lost";
}

/** Only a job that runs uses up a savepoint, so one that has crashed has none. */
function mayHaveSavepoint(job: Pick<Job, "status">): boolean {
  return isStopped(job) || isInTransit(job) || hasFailedToSubmit(job);
}

/** Whether the job has a state to lose. */
export function holdsState({ end }: LastRun): boolean {
  return end === "running" || end === "saved" || end === "maybeSaved";
}

/** The edits since a run that a savepoint does not fit, or that a finished job has yet to run. */
export function newLogicSince({ ran, end }: LastRun, inputs: Inputs): Edit[] {
  if (!ran) return [{ path: [], isLogic: true, isCertain: true }];
  return editsBetween(ran, inputs).filter(
    ({ isLogic, keepsResults }) => isLogic && !(keepsResults && end === "finished"),
  );
}

/** A state with this record. What the job ran is stored only where its logic differs from that of the state. */
export function withLastRun(state: JobState, last: LastRun): JobState {
  const { end, ran, startTime } = last;
  const matters = end !== "none" && end !== "lost";
  const differs = matters && ran !== undefined && newLogicSince(last, state).length > 0;
  return {
    ...state,
    lastRun: compact({ end, startTime, ran: differs ? { args: ran.args, secrets: ran.secrets } : undefined }),
    staleSavepoint: (matters && ran === undefined) || undefined,
  };
}

/** Brings the record of `before` up to date with a job as DLI shows it. `found` declares the job as it is now. */
export function afterSeeing(job: Job, before: JobState, found = before): JobState {
  return withLastRun({ ...found, status: job.status }, nextRecord(job, before, found));
}

function nextRecord(job: Job, before: JobState, found: JobState): LastRun {
  const last = lastRunOf(before);
  // A start changes nothing until the job runs.
  if (isStarting(job)) return last;
  const { startTime } = job;
  const present = found.drifted ? undefined : found;
  if (isActive(job)) return { end: "running", ran: present, startTime };

  const mayHaveRunAgain = startTime !== undefined && startTime !== last.startTime && !hasFailedToSubmit(job);
  const hasRunAgain = mayHaveRunAgain && (last.startTime !== undefined || last.end === "none");
  // An edit after the start, such as that of an update that was killed, is not what the job ran.
  const ranPresent = mayHaveRunAgain && Number(job.fields.update_time) <= startTime;
  const ran = ranPresent ? present : hasRunAgain ? before : last.ran;
  return { end: endOf(job, hasRunAgain ? "running" : last.end), ran, startTime };
}

/** `known` is what was last known of the same run. */
function endOf(job: Job, known: RunEnd): RunEnd {
  if (isFinished(job) || known === "finished") return "finished";
  if (job.hasSavepoint) return "saved";
  if (known === "none") return known;
  if (job.fields.has_savepoint === false && !isInTransit(job)) return "lost";
  // DLI does not say, so the record stands. Whoever else stopped the job may have taken a savepoint.
  if (known !== "running") return known;
  return mayHaveSavepoint(job) ? "maybeSaved" : "lost";
}
