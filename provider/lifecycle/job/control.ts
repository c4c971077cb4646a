import { isDeepStrictEqual } from "node:util";
import { Backoff, POLLING } from "../../client/backoff";
import type { Job, JobFields } from "../../client/dli-client";
import { ensure } from "../ensure";
import { ProviderError } from "../errors";
import type { Operation } from "../operation";
import { failedToStop, isActive, isAtRest, isFinished, isInTransit, isRunning, isStarting } from "./status";

/** For this long after a request, DLI may still report the state from before it. */
const STALE_MS = 20_000;

/** Takes one job from state to state. Each method returns when the job has got there. */
export class JobControl {
  constructor(
    readonly operation: Operation,
    readonly id: string,
    /** Such as `job enrich-orders`. */
    private readonly what: string,
  ) {}

  renewed(): JobControl {
    return new JobControl(this.operation.renewed(), this.id, this.what);
  }

  find(): Promise<Job | undefined> {
    return this.operation.client.getJob(this.id, this.operation);
  }

  /** The job, once it takes requests. */
  settled(): Promise<Job> {
    return this.until("come to rest", undefined, (job) => !isInTransit(job));
  }

  async put(fields: JobFields): Promise<void> {
    await ensure(this.operation, {
      goal: `the ${this.what} to be updated`,
      repeatable: true,
      send: () => this.operation.client.updateJob(this.id, fields, this.operation),
      tookEffect: async () => {
        const job = await this.get();
        return isDeepStrictEqual({ ...job.fields, ...fields }, { ...job.fields });
      },
    });
  }

  async stop(before: Job, triggerSavepoint: boolean): Promise<Job> {
    await ensure(this.operation, {
      goal: `the ${this.what} to stop`,
      send: () => this.operation.client.stopJob(this.id, { triggerSavepoint }, this.operation),
      tookEffect: async () => !isActive(await this.get()),
    });
    const job = await this.until("stop", before, (now, fresh) =>
      failedToStop(now) ? fresh : !isActive(now) && !isInTransit(now),
    );
    if (failedToStop(job)) throw this.failed("stop", job);
    return job;
  }

  async start(before: Job, resumeSavepoint: boolean): Promise<Job> {
    await ensure(this.operation, {
      goal: `the ${this.what} to start`,
      send: () => this.operation.client.runJob(this.id, { resumeSavepoint }, this.operation),
      tookEffect: async () => {
        const job = await this.get();
        return job.status !== before.status || job.startTime !== before.startTime;
      },
    });
    return this.started(before);
  }

  async started(before: Job): Promise<Job> {
    const job = await this.until("start", before, (now, fresh) => {
      const notYet = isStarting(now) || isInTransit(now) || (isAtRest(now) && now.status === before.status);
      return isRunning(now) || (fresh && !notYet);
    });
    if (!isRunning(job) && !isFinished(job)) throw this.failed("start", job);
    return job;
  }

  async delete(): Promise<void> {
    const isGone = async (): Promise<boolean> => !(await this.find());
    const goal = `the ${this.what} to be deleted`;
    await ensure(this.operation, {
      goal,
      repeatable: true,
      send: () => this.operation.client.deleteJob(this.id, this.operation),
      tookEffect: isGone,
    });
    // Its name is free only once it is gone, and a replacement is about to want that name.
    const backoff = new Backoff(this.operation, POLLING);
    while (!(await isGone())) await backoff.pause(goal);
  }

  private async get(): Promise<Job> {
    const job = await this.find();
    if (!job)
      throw new ProviderError(
        `The ${this.what} has been deleted. Run \`pulumi refresh\`, and \`pulumi up\` will create it again.`,
      );
    return job;
  }

  /** Polls until `done`, which is also told whether the state can be trusted to be newer than `before`. */
  private async until(
    verb: string,
    before: Job | undefined,
    done: (job: Job, fresh: boolean) => boolean,
  ): Promise<Job> {
    const backoff = new Backoff(this.operation, POLLING);
    let moved = false;
    for (;;) {
      const job = await this.get();
      moved ||= job.status !== before?.status;
      if (done(job, moved || backoff.elapsed >= STALE_MS)) return job;
      await backoff.pause(`the ${this.what} (id ${this.id}, ${job.status}) to ${verb}`);
    }
  }

  private failed(verb: string, job: Job): ProviderError {
    return new ProviderError(
      `It did not ${verb} (${job.status}): ${this.operation.reason(job.reason || "DLI gave no reason")}`,
    );
  }
}
