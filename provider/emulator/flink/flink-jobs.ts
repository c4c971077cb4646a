import { createHash } from "node:crypto";
import { badParameter, Refusal } from "../refusal";
import type { JobRecord, State } from "../state/state";
import { requireQueue, type Switches } from "../switches";
import { LIVE_FIELDS, merge, type FieldChanges, type Fields } from "./job-fields";
import { Progress } from "./progress";
import { scriptProblem } from "./script-problem";

const STOPPABLE = ["job_submitting", "job_running"];
const ACTIVE = [...STOPPABLE, "job_savepointing", "job_canceling"];

/** Whether a job starts if it can, stays submitting, or fails for this reason. */
export type Start = "normal" | "hang" | { readonly reason: string };

/** The life of Flink jobs. Each method works on the state that it is given. */
export class FlinkJobs {
  private readonly progress = new Progress();

  constructor(private readonly switches: () => Switches) {}

  /** Shows the jobs that `choose` picks, each moved on by one step. */
  poll(state: State, choose: (jobs: JobRecord[]) => JobRecord[]): JobRecord[] {
    return choose(this.visible(state)).map((job) => {
      this.progress.fade(job.id);
      return this.progress.poll(job);
    });
  }

  create(state: State, fields: Fields): JobRecord {
    this.checkNames(state, fields);
    const now = Date.now();
    const id = ++state.lastJobId;
    const job = { id, fields, status: "job_init", reason: "", createTime: now, updateTime: now, resumed: false };
    state.jobs.set(id, job);
    return job;
  }

  update(job: JobRecord, state: State, changes: FieldChanges): void {
    const { status } = this.progress.current(job);
    const blocked = Object.keys(changes).filter((field) => !LIVE_FIELDS.includes(field));
    if (ACTIVE.includes(status) && blocked.length > 0) {
      throw new Refusal("DLI.0007", `The job is in the state ${status}. Stop it to change ${blocked.join(", ")}.`);
    }
    this.edit(job, state, changes);
  }

  /** Changes any field in any state, as stopping, editing and running the job would. */
  edit(job: JobRecord, state: State, changes: FieldChanges): void {
    const fields = merge(job.fields, changes);
    this.checkNames(state, changes, job.id);
    job.fields = fields;
    job.updateTime = Date.now();
  }

  run(job: JobRecord, resume: boolean, start: Start): void {
    const before = this.progress.current(job);
    if (ACTIVE.includes(before.status)) {
      throw new Refusal("DLI.0007", `A job in the state ${before.status} cannot be run.`);
    }
    if (resume && job.savepoint === undefined) throw badParameter("The job has no savepoint to resume from.");
    requireQueue(this.switches(), queueOf(job.fields));

    const reason = typeof start === "object" ? start.reason : obstacle(job, resume);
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
      this.settle(job, "job_running");
      job.resumed = resume;
      delete job.savepoint;
    }
    this.progress.begin(before, ["job_submitting"], this.switches().staleStatusPolls);
  }

  stop(job: JobRecord, savepoint: boolean): void {
    const before = this.progress.current(job);
    if (!STOPPABLE.includes(before.status)) {
      throw new Refusal("DLI.0007", `A job in the state ${before.status} cannot be stopped.`);
    }
    const saves = savepoint && before.status === "job_running";
    if (saves) job.savepoint = shapeOf(job.fields);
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

  delete(job: JobRecord, state: State, lingerPolls: number): void {
    state.jobs.delete(job.id);
    this.progress.linger(job, lingerPolls);
  }

  private visible(state: State): JobRecord[] {
    return [...state.jobs.values(), ...this.progress.lingering()];
  }

  private checkNames(state: State, fields: Readonly<Record<string, unknown>>, id?: number): void {
    requireQueue(this.switches(), queueOf(fields));
    const namesake = this.visible(state).find((job) => job.fields.name === fields.name && job.id !== id);
    if (namesake) throw new Refusal("DLI.0006", `A job named ${namesake.fields.name} already exists.`);
  }
}

function queueOf({ queue_name }: Readonly<Record<string, unknown>>): string | undefined {
  return typeof queue_name === "string" ? queue_name : undefined;
}

function obstacle({ fields, savepoint }: JobRecord, resume: boolean): string | undefined {
  if (resume && savepoint !== shapeOf(fields)) {
    return "The job cannot resume from its savepoint, since its script or parallelism has changed.";
  }
  return scriptProblem(fields.job_type === "flink_sql_job" ? "stream" : "flink", fields.sql_body);
}

function shapeOf({ sql_body, parallel_number }: Fields): string {
  return createHash("sha256")
    .update(JSON.stringify([sql_body, parallel_number]))
    .digest("hex");
}
