import { ProviderError } from "../errors";
import type { Operation } from "../operation";
import type { Inputs, State } from "../state";
import { Unfinished } from "../unfinished";
import { applyChange, restarts, type Change } from "./apply";
import { JobControl } from "./control";
import { jobOf, type DeclaredJob } from "./declared";
import { scriptIn } from "./observe";
import { revise } from "./revise";
import { settingsIn } from "./settings";
import { isActive } from "./status";

export async function updateJob(id: string, state: State, inputs: Inputs, operation: Operation): Promise<State> {
  const next = jobOf(inputs);
  const control = new JobControl(operation, id, next.what);
  const before = await control.settled();
  const { change, stale, undo } = revise(state, next, before, scriptIn(before, operation));
  if (settingsIn(before).name !== next.settings.name) await assertNameIsFree(next, operation);

  const progress = { written: false };
  try {
    const job = await applyChange(control, before, change, () => (progress.written = true));
    const restarted = next.running && (restarts(change) || !isActive(before));
    if (restarted && next.savepoint && stale && (isActive(before) || before.hasSavepoint)) {
      operation.warn(
        `The ${next.what} started without its savepoint: Flink cannot resume after a change of script or parallelism.`,
      );
    }
    return { ...inputs, owner: state.owner, status: job.status, staleSavepoint: (stale && !next.running) || undefined };
  } catch (error) {
    const report = `Could not update the ${next.what}: ${operation.reason(error)}`;
    throw await recover(control.renewed(), state, undo(progress.written), report);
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
