import type { Job } from "../../client/dli-client";
import { failedWith } from "../ensure";
import { ProviderError } from "../errors";
import type { Inputs, Pending, State } from "../state";
import { announcement, isForbidden, PROTECTED } from "./announce";
import type { JobControl } from "./control";
import { jobOf } from "./declared";
import { forecast, lossIn } from "./forecast";
import { afterSeeing, lastRunOf, withLastRun, type LastRun } from "./last-run";
import { restarts, type Change } from "./revise";
import { settingsIn, toFields } from "./settings";
import { isActive, isStarting, isStopped } from "./status";

/** Takes a job to a declaration step by step. It keeps `state` true after each step, so that a failure can record it. */
export class Rollout {
  /** The furthest request that may have reached DLI. */
  reached: "nothing" | "stop" | "write" | "start" = "nothing";
  /** How the job was last asked to start. */
  private start: "fresh" | "resumed" | undefined;
  private isWriteInDoubt: boolean;

  /** `known` describes `job`. `isLossForeseen`: the user has already been told that the job may lose its state. */
  constructor(
    private control: JobControl,
    public job: Job,
    private known: State,
    private isLossForeseen: boolean,
  ) {
    this.isWriteInDoubt = known.pending?.step === "redefine";
  }

  get state(): State {
    return this.known;
  }

  /** The job was asked to resume, and has not been seen running since. */
  get isResuming(): boolean {
    return this.start === "resumed" && lastRunOf(this.known).end !== "running";
  }

  /** The state to record when the rollout ends here. `left` says for people what is left. */
  unfinished(left: string): State {
    const step: Pending["step"] = this.isWriteInDoubt ? "redefine" : "finish";
    const last = lastRunOf(this.known);
    // A start without the savepoint may have used it up.
    const end = last.end === "saved" && this.start === "fresh" && this.reached === "start" ? "maybeSaved" : last.end;
    return withLastRun({ ...this.known, pending: { step, left } }, { ...last, end });
  }

  /** Looks at the job again after a failure, with a new deadline. */
  async lookAgain(): Promise<void> {
    this.control = this.control.renewed();
    this.see(await this.control.settled());
  }

  /** Treats a start that failed as if it had not happened. */
  restoreRecord(last: LastRun): void {
    this.known = withLastRun(this.known, { ...last, startTime: this.job.startTime });
  }

  /** Stops the job if it has to, and sends the fields. */
  async write(target: Inputs, change: Change): Promise<void> {
    const { running, savepoint } = jobOf(target);
    if (isActive(this.job) && (restarts(change) || !running)) await this.stop(savepoint, change);
    const fields = {
      ...toFields(change.settings, Object.keys(change.settings)),
      ...(change.script !== undefined && { sql_body: change.script }),
    };
    if (Object.keys(fields).length > 0) {
      this.reached = "write";
      this.isWriteInDoubt ||= restarts(change);
      await this.control.put(fields);
      this.isWriteInDoubt = false;
    }
    const { owner, status } = this.known;
    const { kind, args, secrets } = target;
    this.known = withLastRun({ kind, args, secrets, owner, status }, lastRunOf(this.known));
  }

  /** Starts the job if its declaration asks for that, and watches it for some time. */
  async run(watchSeconds: number): Promise<void> {
    const { running, what } = jobOf(this.known);
    const outlook = forecast(this.known, this.known);
    if (!running || (outlook.action === "none" && !isStarting(this.job))) return;
    if (isForbidden(outlook, this.known))
      throw new ProviderError(`The ${what} ${announcement(outlook, this.known) ?? ""} ${PROTECTED}`);
    if (lossIn(outlook)) this.warnOfLoss(`The ${what} ${announcement(outlook, this.known) ?? ""}`);

    this.reached = "start";
    if (!isStarting(this.job)) await this.requestStart(outlook.state === "resumed" || outlook.state === "maybeResumed");
    const job = await this.control.started(this.job);
    this.known = withLastRun(this.known, { end: "running", ran: this.known, startTime: job.startTime });
    this.see(job);
    this.see(await this.control.watch(job, watchSeconds));
  }

  private async stop(withSavepoint: boolean, { settings }: Change): Promise<void> {
    if (withSavepoint && settings.obsBucket && !settingsIn(this.job).obsBucket) {
      // The savepoint needs the bucket that this change brings.
      this.reached = "write";
      await this.control.put(toFields(settings, ["obsBucket"]));
    }
    if (this.reached === "nothing") this.reached = "stop";
    const last = lastRunOf(this.known);
    const job = await this.control.stop(this.job, withSavepoint);
    const end = last.end !== "running" ? last.end : withSavepoint && isStopped(job) ? "saved" : "lost";
    // A job that finished at the last moment is seen as such, and so is one whose savepoint DLI denies.
    this.see(job, { ...last, end, startTime: job.startTime });
  }

  private async requestStart(resume: boolean): Promise<void> {
    this.start = resume ? "resumed" : "fresh";
    try {
      await this.control.requestStart(this.job, resume);
    } catch (error) {
      const { protectState, what } = jobOf(this.known);
      // Where DLI does not say whether there is a savepoint, asking for it is the only way to find out.
      const wasTrial = resume && lastRunOf(this.known).end === "maybeSaved";
      if (!wasTrial || protectState || !failedWith(error, "refused")) throw error;
      this.control.operation.warn(
        `The ${what} starts without its state, because DLI refused to resume it: ${this.control.operation.reason(error)}`,
      );
      await this.requestStart(false);
    }
  }

  private see(job: Job, last = lastRunOf(this.known)): void {
    this.job = job;
    this.known = afterSeeing(job, this.known, last);
  }

  private warnOfLoss(message: string): void {
    if (!this.isLossForeseen) this.control.operation.warn(message);
    this.isLossForeseen = true;
  }
}
