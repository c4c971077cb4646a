/** What a preview can tell a job, a table, a view or a database about a queue that the same program declares. */
import { ours, quoted, say } from "../../arguments/problem";
import { flinkJob } from "../../declarations/flink-job";
import { DEFAULT_QUEUE_TYPE, queue } from "../../declarations/queue";
import { shown } from "../compare";
import { ProviderError } from "../errors";
import type { Review, ReviewContext } from "../lifecycle";
import type { Program } from "../program";
import type { Inputs } from "../state";
import { argumentsOf, reviewOf } from "./plan";

export function reviewQueueUse(
  inputs: Inputs,
  previous: Inputs | undefined,
  context: ReviewContext,
): Review | undefined {
  const name = argumentsOf(inputs).text("queue");
  const used = context.program.find(queue, name);
  const declared = used && argumentsOf(used.inputs);
  const type = declared?.lacks("type") ? DEFAULT_QUEUE_TYPE : declared?.text("type");
  const [needed, work] = inputs.kind === flinkJob.kind ? ["general", "Flink jobs"] : ["sql", "SQL statements"];
  if (type === undefined || type === needed) return undefined;
  const misfit = say`queue names ${quoted(name)}, which cannot run ${ours(work)}. Name a Queue that has type: "${ours(needed)}".`;
  const among = [{ inputs, previous }];
  const misfits =
    inputs.args.running === false ? { mistakes: [], doubts: [misfit], among } : { mistakes: [misfit], among };
  return reviewOf(misfits, inputs, context);
}

/** For a job that runs. Pulumi would delete the queue before it comes to the job, and that delete would be refused. */
export function assertQueueStays(job: Inputs, program: Program): void {
  const name = argumentsOf(job).text("queue");
  if (name === undefined || !program.deletesFirst(queue, name)) return;
  throw new ProviderError(
    `The job ${shown(job, "name")} runs on the queue ${shown(job, "queue")}, which would be deleted and created again. A queue is never deleted while a job runs on it. ` +
      "Give the queue a new name, so that the job can move to the new queue first. If its pool is replaced, give that a new name and a new cidrInVpc too. " +
      "Or stop the job with `running: false` in a `pulumi up` of its own, and make this change after that.",
  );
}
