import { randomUUID } from "node:crypto";
import { Refusal } from "../refusal";
import type { Store } from "../state/store";
import type { Switches } from "../switches";
import type { Timers } from "../timers";
import { prepare } from "./prepare";
import type { Result } from "./statement";

interface Submission {
  readonly sql: string;
  readonly queue: string;
  /** The database of names that have none. */
  readonly database: string;
  mode: "sync" | "async";
}

export interface SqlJob extends Submission {
  readonly id: string;
  readonly type: "DDL" | "QUERY";
  readonly startTime: number;
  /** Whether it ends without any time passing. */
  readonly isInstant: boolean;
  status: "RUNNING" | "FINISHED" | "FAILED" | "CANCELLED";
  endTime?: number;
  result?: Result;
  failure?: Refusal;
}

export function isOnQueue(job: SqlJob, queue: string): boolean {
  return job.queue.toLowerCase() === queue.toLowerCase();
}

/** Whether a job does its work, never ends, or fails without trying. */
export type Fate = "run" | "hang" | Refusal;

interface Running {
  readonly waiters: (() => void)[];
  /** Absent once the work has begun, and can no longer be stopped. */
  stop?: () => void;
}

/** The statements that have been submitted. They are not saved: a job is of interest only to the run that began it. */
export class SqlJobs {
  private readonly jobs = new Map<string, SqlJob>();
  private readonly running = new Map<SqlJob, Running>();

  constructor(
    private readonly store: Store,
    private readonly timers: Timers,
    private readonly switches: () => Switches,
  ) {}

  start(submission: Submission, fate: Fate): SqlJob {
    const { statementDuration, previewReads } = this.switches();
    const job: SqlJob = {
      ...submission,
      id: randomUUID(),
      type: previewReads && /^\s*(SHOW|DESC)/i.test(submission.sql) ? "QUERY" : "DDL",
      startTime: Date.now(),
      isInstant: fate === "run" ? statementDuration === 0 : fate !== "hang",
      status: "RUNNING",
    };
    const running: Running = { waiters: [] };
    this.jobs.set(job.id, job);
    this.running.set(job, running);

    const work = (): void => {
      delete running.stop;
      this.execute(job).then(
        (result) => this.end(job, { status: "FINISHED", result }),
        (error: unknown) => this.fail(job, Refusal.from(error)),
      );
    };
    if (fate === "hang") running.stop = () => undefined;
    else if (fate !== "run") this.fail(job, fate);
    else if (job.isInstant) work();
    else running.stop = this.timers.after(statementDuration, work);
    return job;
  }

  /** In the order in which they were submitted. */
  all(): SqlJob[] {
    return [...this.jobs.values()];
  }

  /** Whether a job on the queue has not ended. */
  uses(queue: string): boolean {
    return [...this.running.keys()].some((job) => isOnQueue(job, queue));
  }

  find(id: string): SqlJob {
    const job = this.jobs.get(id);
    if (!job) throw new Refusal("DLI.0002", `There is no job with the id ${id}.`);
    return job;
  }

  /** Resolves when the job ends, or when `limit` milliseconds have passed. */
  wait(job: SqlJob, limit: number): Promise<void> {
    return new Promise((resolve) => {
      const waiters = this.running.get(job)?.waiters;
      if (!waiters) resolve();
      else waiters.push(resolve, this.timers.after(limit, resolve));
    });
  }

  cancel(id: string): void {
    const job = this.find(id);
    const stop = this.running.get(job)?.stop;
    if (!stop) throw new Refusal("DLI.0007", `Job ${id} has ended, and cannot be cancelled.`);
    stop();
    this.end(job, { status: "CANCELLED", failure: new Refusal("DLI.0999", "The job was cancelled.") });
  }

  private async execute({ sql, database }: SqlJob): Promise<Result> {
    const { changes, run } = prepare(sql, database, this.switches());
    return changes ? this.store.change(run) : run(this.store.read());
  }

  private fail(job: SqlJob, failure: Refusal): void {
    const echo = this.switches().echoStatements && !failure.message.includes(job.sql) ? `\n== SQL ==\n${job.sql}` : "";
    this.end(job, { status: "FAILED", failure: new Refusal(failure.code, failure.message + echo, failure.status) });
  }

  private end(job: SqlJob, ending: Pick<SqlJob, "status" | "result" | "failure">): void {
    Object.assign(job, ending, { endTime: Date.now() });
    this.running.get(job)?.waiters.forEach((wake) => wake());
    this.running.delete(job);
  }
}
