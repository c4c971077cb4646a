import { mapValues, without } from "../../arguments/tree";
import { failure } from "../ensure";
import type { Operation } from "../operation";
import type { Inputs } from "../state";
import { Unfinished } from "../unfinished";
import { reportOf } from "./announce";
import { JobControl, JobFailed } from "./control";
import { jobOf, watchSecondsOf } from "./declared";
import { forecast, lossIn } from "./forecast";
import { afterSeeing, lastRunOf } from "./last-run";
import { Rollout } from "./rollout";
import { splitForCreate } from "./settings";
import type { JobState } from "./state";
import { updateJobTags } from "./tags";

/** Takes a new draft, or a job that has just been adopted, to where the program wants it. */
export async function deployFirst(
  id: string,
  inputs: Inputs,
  adopted: boolean,
  operation: Operation,
): Promise<JobState> {
  const job = jobOf(inputs);
  const control = new JobControl(operation, id, job.what);
  const afterwards = adopted ? [] : splitForCreate(job.settings).afterwards;
  const settings = mapValues(job.settings, (value, name) => (afterwards.includes(name) ? value : undefined));
  let rollout: Rollout | undefined;
  try {
    const found = await control.settled();
    const known = afterSeeing(found, { ...inputs, status: found.status });
    // No preview could know what a job that is adopted has to lose.
    const outlook = forecast(known, inputs);
    if (outlook.action === "stop" && lossIn(outlook)) operation.warn(reportOf(outlook, inputs));
    rollout = new Rollout(control, found, known, false);
    await rollout.write(inputs, { settings, script: undefined });
    await rollout.run(watchSecondsOf(job, operation));
    if (adopted) await updateJobTags(id, { ...inputs, args: without(inputs.args, ["tags"]) }, inputs, operation);
    return rollout.state;
  } catch (error) {
    // The job stays, and with it the logs that say why it failed.
    const left = `The ${job.what} exists (id ${id}), but may not be ${job.running ? "running" : "stopped"}.`;
    const { message } = failure(operation, `deploy the ${job.what}`, error);
    // A new job that crashes at once has no state that is worth protecting.
    if (!adopted && error instanceof JobFailed) rollout?.restoreRecord(lastRunOf(inputs));
    throw new Unfinished(
      `${message}\n${left}`,
      id,
      rollout?.unfinished(left) ?? { ...inputs, pending: { step: "finish", left } },
    );
  }
}
