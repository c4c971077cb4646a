import { z } from "zod";
import type { AccessKeys } from "../client/signing";
import { disturb } from "./disturb";
import { Faults, type Fault } from "./faults";
import { FlinkJobs } from "./flink/flink-jobs";
import { Hooks } from "./hooks";
import { bodyOf, refused, splitTarget, type HttpReply, type HttpRequest, type Outcome } from "./http";
import { ConnectivityTests } from "./infrastructure/connectivity";
import { Refusal } from "./refusal";
import type { Backend } from "./routes/route";
import { route } from "./routes/router";
import { verifySignature } from "./signature";
import { SqlJobs } from "./spark/sql-jobs";
import type { Store } from "./state/store";
import type { Switches } from "./switches";
import { Timers } from "./timers";
import type { Subject } from "./trigger";

const clues = z.object({ sql: z.string(), queue_name: z.string().nullable(), job_ids: z.array(z.number()) }).partial();

/** DLI's REST API, whatever carries the requests. */
export class Service implements Backend {
  readonly faults = new Faults();
  readonly before = new Hooks();
  readonly after = new Hooks();
  readonly sqlJobs: SqlJobs;
  readonly flinkJobs = new FlinkJobs(() => this.switches);
  readonly connectivityTests = new ConnectivityTests(() => this.switches);
  private readonly timers = new Timers();
  private readonly unanswered = new Set<(outcome: Outcome) => void>();
  private isClosed = false;

  constructor(
    readonly store: Store,
    public switches: Switches,
    /** Signatures are checked only when there are keys. */
    private readonly keys?: AccessKeys,
  ) {
    this.sqlJobs = new SqlJobs(store, this.timers, () => this.switches);
  }

  handle(request: HttpRequest): Promise<Outcome> {
    if (this.isClosed) return Promise.resolve("reset");
    return new Promise((resolve, reject) => {
      this.unanswered.add(resolve);
      void this.process(request)
        .then(resolve, reject)
        .finally(() => this.unanswered.delete(resolve));
    });
  }

  /** Abandons the work that has not begun, and the requests that wait for it. */
  close(): void {
    this.isClosed = true;
    this.timers.clear();
    for (const answer of this.unanswered) answer("reset");
  }

  private async process(request: HttpRequest): Promise<Outcome> {
    const subject = this.subjectOf(request);
    await this.before.run(subject);
    if (this.isClosed) return "reset";
    const fault = this.faults.take(subject);
    const serve = (inner?: Fault): Promise<HttpReply> => this.serve(request, inner);
    const outcome = await (fault ? disturb(fault, subject, serve, this.timers) : serve());
    await this.after.run(subject);
    return outcome;
  }

  private async serve(request: HttpRequest, fault?: Fault): Promise<HttpReply> {
    try {
      if (this.keys) verifySignature(request, this.keys);
      return await route(request, this, fault);
    } catch (error) {
      return refused(Refusal.from(error));
    }
  }

  private subjectOf(request: HttpRequest): Subject {
    const { path } = splitTarget(request.target);
    const { sql, queue_name, job_ids = [] } = clues.safeParse(bodyOf(request)).data ?? {};
    return {
      request: `${request.method} ${path}`,
      statement: path.endsWith("/jobs/submit-job") ? sql : undefined,
      script: path.endsWith("/streaming/jobs/run") ? this.scriptsOf(job_ids) : undefined,
      queue: queue_name ?? undefined,
    };
  }

  private scriptsOf(ids: readonly number[]): string | undefined {
    try {
      const { jobs } = this.store.read();
      return ids.map((id) => jobs.get(id)?.fields.sql_body ?? "").join("\n");
    } catch {
      // The route meets the same trouble with the state file, and reports it.
      return undefined;
    }
  }
}
