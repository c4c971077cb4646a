import { requireQueue } from "../infrastructure/lookup";
import { badParameter, Refusal } from "../refusal";
import type { JobRecord, EmulatorState } from "../state/state";
import type { Switches } from "../switches";
import { dialectOf, isOnQueue, LIVE_FIELDS, merge, queueOf, type FieldChanges, type Fields } from "./job-fields";
import { Progress } from "./progress";
import { fitsSavepoint, savepointOf } from "./savepoint";
import { scriptProblem } from "./script-problem";

const STOPPABLE = ["job_submitting", "job_running"];
const ACTIVE = [...STOPPABLE, "job_savepointing", "job_canceling"];

/** Whether a job starts if it can, stays submitting, fails to start for a reason, or starts and then crashes. */
export type Start = "normal" | "hang" | { readonly reason: string } | { readonly crash: string };

/** The life of Flink jobs. Each method works on the state that it is given. */
export class FlinkJobs {
  private readonly progress = new Progress();

  constructor(private readonly switches: () => Switches) {}

  /** Shows the jobs that `choose` picks, each moved on by one step. */
  poll(state: EmulatorState, choose: (jobs: JobRecord[]) => JobRecord[]): JobRecord[] {
    return choose(this.visible(state)).map((job) => {
      this.progress.fade(job.id);
      return this.progress.poll(job);
    });
  }

  /** Whether a job on the queue has begun and not ended. */
  uses(state: EmulatorState, queue: string): boolean {
    return [...state.jobs.values()].some(
      (job) => isOnQueue(job.fields, queue) && ACTIVE.includes(this.progress.current(job).status),
    );
  }

  create(state: EmulatorState, fields: Fields): JobRecord {
    this.checkNames(state, fields);
    const now = Date.now();
    const id = ++state.lastJobId;
    const job = { id, fields, status: "job_init", reason: "", createTime: now, updateTime: now, resumed: false };
    state.jobs.set(id, job);
    return job;
  }

  update(job: JobRecord, state: EmulatorState, changes: FieldChanges): void {
    const { status } = this.progress.current(job);
    const blocked = Object.keys(changes).filter((field) => !LIVE_FIELDS.includes(field));
    if (ACTIVE.includes(status) && blocked.length > 0) {
      throw new Refusal("DLI.0007", `The job is in the state ${status}. Stop it to change ${blocked.join(", ")}.`);
    }
    this.edit(job, state, changes);
  }

  /** Changes any field in any state, as stopping, editing and running the job would. */
  edit(job: JobRecord, state: EmulatorState, changes: FieldChanges): void {
    const fields = merge(job.fields, changes);
    this.checkNames(state, changes, job.id);
    // An older file has a digest of the script's exact text, which cannot be recognised after an edit.
    if (fitsSavepoint(job)) job.savepoint = savepointOf(job.fields);
    job.fields = fields;
    job.updateTime = Date.now();
  }

  run(job: JobRecord, state: EmulatorState, resume: boolean, start: Start): void {
    const before = this.progress.current(job);
    if (ACTIVE.includes(before.status)) {
      throw new Refusal("DLI.0007", `A job in the state ${before.status} cannot be run.`);
    }
    if (resume && job.savepoint === undefined) throw badParameter("The job has no savepoint to resume from.");
    requireQueue(state, this.switches(), queueOf(job.fields), "general");

    const reason = typeof start === "object" && "reason" in start ? start.reason : obstacle(job, resume);
    const crash = typeof start === "object" && "crash" in start && reason === undefined ? start.crash : undefined;
    job.startTime = Math.max(Date.now(), (job.startTime ?? 0) + 1);
    job.resumed = false;
    if (start === "hang") {
      this.settle(job, "job_submitting");
    } else if (reason !== undefined) {
      this.settle(
        job,
        "job_submit_fail",
        this.switches().echoStatements ? `${reason}\n${job.fields.sql_body}` : reason,
      );
    } else {
      this.settle(job, crash === undefined ? "job_running" : "job_running_exception", crash);
      job.resumed = resume;
      if (!resume) job.freshStarts = (job.freshStarts ?? 0) + 1;
      delete job.savepoint;
    }
    const states = crash === undefined ? ["job_submitting"] : ["job_submitting", "job_running"];
    this.progress.begin(before, states, this.switches().staleStatusPolls);
  }

  stop(job: JobRecord, savepoint: boolean): void {
    const before = this.progress.current(job);
    if (!STOPPABLE.includes(before.status)) {
      throw new Refusal("DLI.0007", `A job in the state ${before.status} cannot be stopped.`);
    }
    const saves = savepoint && before.status === "job_running";
    if (saves) job.savepoint = savepointOf(job.fields);
    this.settle(job, "job_cancel_success");
    const states = saves ? ["job_savepointing", "job_canceling"] : ["job_canceling"];
    this.progress.begin(before, states, this.switches().staleStatusPolls);
  }

  /** Puts a job in a state at once. */
  settle(job: JobRecord, status: string, reason = ""): void {
    job.status = status;
    job.reason = reason;
    this.progress.settle(job.id);
  }

  delete(job: JobRecord, state: EmulatorState, lingerPolls: number): void {
    state.jobs.delete(job.id);
    this.progress.linger(job, lingerPolls);
  }

  private visible(state: EmulatorState): JobRecord[] {
    return [...state.jobs.values(), ...this.progress.lingering()];
  }

  private checkNames(state: EmulatorState, fields: Readonly<Record<string, unknown>>, id?: number): void {
    requireQueue(state, this.switches(), queueOf(fields));
    const namesake = this.visible(state).find((job) => job.fields.name === fields.name && job.id !== id);
    if (namesake) throw new Refusal("DLI.0006", `A job named ${namesake.fields.name} already exists.`);
  }
}

function obstacle(job: JobRecord, resume: boolean): string | undefined {
  const problem = scriptProblem(dialectOf(job.fields), job.fields.sql_body);
  if (problem !== undefined || !resume || fitsSavepoint(job)) return problem;
  return "The job cannot resume from its savepoint, since its statements, columns or parallelism have changed.";
}
