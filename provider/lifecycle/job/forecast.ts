/** What a program means for a job and its state. The preview, the update and the recovery all follow this one decision. */
import { isKnown } from "../../arguments/placeholder";
import { isActive, isInTransit, isStarting, isStopped } from "../../client/flink-job-status";
import type { Inputs } from "../state";
import { changesDialect, jobOf } from "./declared";
import { editsBetween, type Edit } from "./edits";
import { holdsState, lastRunOf, newLogicSince, type LastRun } from "./last-run";
import type { JobState } from "./state";

/** Why a job loses its state. */
export type Loss = "newLogic" | "noSavepoint" | "crashed" | "stoppedWithout" | "replaced";

export interface Forecast {
  /** `rerun` starts a job that has finished. */
  readonly action: "none" | "stop" | "start" | "restart" | "rerun" | "replace";
  /**
   * - `untouched`: there is no state, or it stays where it is.
   * - `maybeResumed`: DLI does not say whether there is a savepoint.
   * - `outdated`: the job does not start now, but its savepoint no longer fits.
   */
  readonly state: "untouched" | "resumed" | "maybeResumed" | "outdated" | { readonly loss: Loss };
  /** The edits that lead to this. An empty path stands for a change that the arguments do not show. */
  readonly causes: readonly Edit[];
  /** It depends on how a start ends that is under way. */
  readonly isDoubtful?: true;
}

const NOTHING: Forecast = { action: "none", state: "untouched", causes: [] };

export function lossIn({ state }: Forecast): Loss | undefined {
  return typeof state === "object" ? state.loss : undefined;
}

/** Whether a forecast holds whatever the unknown values turn out to be. */
export function isCertain({ causes, isDoubtful }: Forecast, { args }: Inputs): boolean {
  if (isDoubtful) return false;
  return isKnown([args.running, args.savepoint, args.protectState]) && (causes.length === 0 || hasCertain(causes));
}

function hasCertain(edits: readonly Edit[]): boolean {
  return edits.some((edit) => edit.isCertain);
}

export function forecast(state: JobState, inputs: Inputs): Forecast {
  const [job, last] = [{ status: state.status ?? "" }, lastRunOf(state)];
  if (!isStarting(job)) return forecastFrom(job, last, state, inputs);

  const ifRunning = forecastFrom(job, { ...last, end: "running", ran: state }, state, inputs);
  const ifFailed = forecastFrom({ status: "job_submit_fail" }, last, state, inputs);
  const [first, second] = [ifRunning, ifFailed].filter((each) => lossIn(each) ?? each.action === "rerun");
  return first && !second ? { ...first, isDoubtful: true } : (first ?? ifRunning);
}

function forecastFrom(job: { status: string }, last: LastRun, state: JobState, inputs: Inputs): Forecast {
  const next = jobOf(inputs);
  if (changesDialect(jobOf(state), next)) {
    const causes = [{ path: ["tables"], isLogic: true, isCertain: true }];
    return { action: "replace", state: holdsState(last) ? { loss: "replaced" } : "untouched", causes };
  }

  const edits = [...editsBetween(state, inputs), ...hiddenEdits(state)];
  const logic = newLogicSince(last, inputs);
  if (!next.running) {
    const action = isActive(job) ? "stop" : "none";
    if (last.end === "running" && !next.savepoint) return { action, state: { loss: "noSavepoint" }, causes: [] };
    const isOutdated = holdsState(last) && logic.length > 0 && edits.some(({ isLogic }) => isLogic);
    return isOutdated ? { action, state: "outdated", causes: logic } : { ...NOTHING, action };
  }

  if (isActive(job) && edits.length === 0) return NOTHING;
  const [action, causes] = isActive(job) ? (["restart", edits] as const) : (["start", []] as const);
  switch (last.end) {
    case "none":
      return { action, state: "untouched", causes };
    case "finished":
      return logic.length > 0 ? { action: "rerun", state: "untouched", causes: logic } : NOTHING;
    case "lost":
      return { action, state: { loss: isStopped(job) || isInTransit(job) ? "stoppedWithout" : "crashed" }, causes };
    case "running":
    case "saved":
    case "maybeSaved":
      if (hasCertain(logic) || (logic.length > 0 && next.savepoint))
        return { action, state: { loss: "newLogic" }, causes: logic };
      if (!next.savepoint) return { action, state: { loss: "noSavepoint" }, causes };
      return { action, state: last.end === "maybeSaved" ? "maybeResumed" : "resumed", causes };
  }
}

/** DLI's job may differ from the state's arguments: by drift that they cannot express, or after a write without an answer. */
function hiddenEdits({ drifted, pending }: JobState): Edit[] {
  if (drifted) return [{ path: [], isLogic: true, isCertain: true }];
  return pending?.step === "redefine" ? [{ path: [], isLogic: false, isCertain: false }] : [];
}
