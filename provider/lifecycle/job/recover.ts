import { DliError } from "../../client/dli-error";
import type { Operation } from "../operation";
import type { Inputs, State } from "../state";
import { isForbidden } from "./announce";
import { JobFailed, Unseen } from "./control";
import { jobOf } from "./declared";
import { forecast, lossIn } from "./forecast";
import { holdsState, lastRunOf } from "./last-run";
import { NO_CHANGE, type Change } from "./revise";
import type { Rollout } from "./rollout";
import { isActive, isFinished, isRunning, isStarting } from "./status";

/** An update that failed. */
interface Failure {
  readonly error: unknown;
  /** The job as the update found it. */
  readonly found: State;
  /** What `undo` makes of it. */
  readonly previous: Inputs;
  readonly inputs: Inputs;
  readonly undo: Change;
}

/** What became of the job. With `left`, which `message` includes, the state has to record that. */
interface Recovery {
  readonly message: string;
  readonly left?: string;
}

const WITHOUT_SAVEPOINT =
  "If the savepoint itself is the cause, set savepoint and protectState to false for one `pulumi up`. The job then starts without its state.";

/** Puts the job back as it was, unless it may be running well as it is now. */
export async function recover(rollout: Rollout, failure: Failure, operation: Operation): Promise<Recovery> {
  const { error } = failure;
  const wasStarted = rollout.reached === "start";
  const advice = wasStarted && rollout.isResuming ? `\n${WITHOUT_SAVEPOINT}` : "";
  if (wasStarted && error instanceof Unseen) return leaveStarted();
  try {
    await rollout.lookAgain();
    if (wasStarted && mayBeHealthy(rollout, error)) return leaveStarted();
    const { message, left } = await putBack(rollout, failure);
    return { message: message + advice, left };
  } catch (second) {
    const { status } = rollout.job;
    const left = `The job may have its old script and settings or its new ones. It was last seen in the state ${status}.`;
    return { message: `Could not put it back either: ${operation.reason(second)}\n${left}${advice}`, left };
  }
}

function mayBeHealthy({ job }: Rollout, error: unknown): boolean {
  if (error instanceof JobFailed) return false;
  const hasTimedOut = error instanceof DliError && error.kind === "timeout";
  return isRunning(job) || isFinished(job) || (isStarting(job) && !hasTimedOut);
}

function leaveStarted(): Recovery {
  const left =
    "The job has its new script and settings. It was asked to start and may be running, so it was left as it is.";
  return { message: left, left };
}

async function putBack(rollout: Rollout, { found, previous, inputs, undo }: Failure): Promise<Recovery> {
  const { reached } = rollout;
  const last = lastRunOf(found);
  const { savepoint, protectState } = jobOf(inputs);
  // A job that someone else has started meanwhile is not this update's to stop.
  const running = isActive({ status: found.status ?? "" }) || (reached !== "start" && isActive(rollout.job));
  const target = { ...previous, args: { ...previous.args, running, savepoint, protectState } };

  await rollout.write(target, reached === "write" || reached === "start" ? undo : NO_CHANGE);
  // The old logic must not run a second time, and a job that never ran has no state to protect.
  if (reached === "start" && (last.end === "finished" || last.end === "none")) rollout.restoreRecord(last);
  const outlook = forecast(rollout.state, target);
  const isHeld = isForbidden(outlook, target);
  if (!isHeld) await rollout.run(0);

  const { job } = rollout;
  const sentences = [
    `The job has its old script and settings, and is ${isActive(job) ? "running" : "not running"} (${job.status}).`,
    lossIn(outlook) &&
      holdsState(last) &&
      (isHeld ? "It has no savepoint, so protectState did not let it start." : "It has lost its state."),
  ];
  const message = sentences.filter(Boolean).join(" ");
  return { message, left: isActive(job) || (reached !== "start" && !running) ? undefined : message };
}
