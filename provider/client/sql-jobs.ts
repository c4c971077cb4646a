import { z } from "zod";
import { Acknowledged, Answered } from "./answers";
import { Backoff, POLLING } from "./backoff";
import type { Call, DliClient, SqlRow, SqlStatement } from "./dli-client";
import { DliError } from "./dli-error";
import { jobFailure } from "./failures";
import { ErrorWithRemedy, sentencesOf } from "./remedies";
import type { Api, Request } from "./request";
import { gaveUp } from "./timeouts";

/** DLI itself gives up on a synchronous statement after two minutes. */
const SUBMIT_PATIENCE = 150_000;
/** Milliseconds past the deadline that are allowed for cancelling. */
const CANCEL_GRACE = 10_000;

/** A cell is text or null, and whatever else JSON holds is given as its text. */
const Cell = z.union([z.string(), z.null(), z.unknown().transform((value) => JSON.stringify(value))]);
const Rows = z.array(z.array(Cell));

const Started = Answered.extend({ job_mode: z.literal("async"), job_id: z.string().min(1) });
const Finished = Answered.extend({ job_mode: z.literal("sync") });
const Executed = z.discriminatedUnion("job_mode", [Started, Finished]);
const Queried = z.discriminatedUnion("job_mode", [Started, Finished.extend({ rows: Rows })]);
const Preview = Answered.extend({ rows: Rows });

/** A job that did not finish may come with either value of `is_success`. */
const Status = z.union([
  z.object({ status: z.enum(["FAILED", "CANCELLED"]), message: z.string().trim().min(1).optional().catch(undefined) }),
  Answered.extend({ status: z.string().min(1), message: z.undefined().catch(undefined) }),
]);
type Status = z.infer<typeof Status>;

export function sqlJobs(api: Api): Pick<DliClient, "query" | "execute"> {
  return {
    async query(statement, call) {
      const job = await api("v1.0", submission(statement, "sync", Queried), call);
      if (job.job_mode === "sync") return job.rows;
      await finish(api, job.job_id, statement.queue, call);
      return preview(api, job.job_id, statement.queue, call);
    },

    async execute(statement, call) {
      const job = await api("v1.0", submission(statement, "async", Executed), call);
      if (job.job_mode === "async") await finish(api, job.job_id, statement.queue, call);
    },
  };
}

/** Reads are synchronous because only then does DLI return the rows of SHOW and DESCRIBE. */
function submission<Answer>(
  { sql, queue }: SqlStatement,
  mode: "sync" | "async",
  answer: z.ZodType<Answer>,
): Request<Answer> {
  return {
    method: "POST",
    path: ["jobs", "submit-job"],
    // The setting's default differs between the clouds.
    body: { sql, queue_name: queue, conf: [`dli.sql.sqlasync.enabled=${String(mode === "async")}`] },
    answer,
    repeatable: mode === "sync",
    patience: SUBMIT_PATIENCE,
    awaited: `a SQL statement on queue ${queue}`,
  };
}

async function finish(api: Api, id: string, queue: string, call: Call): Promise<void> {
  const awaited = `SQL job ${id} on queue ${queue}`;
  const { status, message } = await poll(api, id, awaited, call).catch(async (error: unknown) => {
    if (!(error instanceof DliError)) throw error;
    const expired = error.kind === "timeout" || error.kind === "throttled" || Date.now() >= call.deadline;
    if (!expired) throw afterAcceptance(`DLI accepted ${awaited}, but its outcome is unknown.`, error);
    const fate = (await cancel(api, id, call)) ? "and cancelled it" : "and could not cancel it, so it may still run";
    throw gaveUp(`${awaited}, ${fate}`);
  });
  if (status === "FAILED") throw jobFailure(id, message);
  if (status === "CANCELLED") {
    // Cancelling does not undo what the statement had done by then.
    throw new DliError("refused", `${awaited} was cancelled${message ? `: ${message}` : "."}`, { mayHaveRun: true });
  }
}

async function poll(api: Api, id: string, awaited: string, call: Call): Promise<Status> {
  const backoff = new Backoff(call, POLLING);
  for (;;) {
    const job = await api("v1.0", { method: "GET", path: ["jobs", id, "status"], answer: Status, awaited }, call);
    if (["FINISHED", "FAILED", "CANCELLED"].includes(job.status)) return job;
    await backoff.pause(awaited);
  }
}

function cancel(api: Api, id: string, call: Call): Promise<boolean> {
  const grace: Call = { deadline: Date.now() + CANCEL_GRACE, waiting: (what) => call.waiting(what) };
  return api("v1.0", { method: "DELETE", path: ["jobs", id], answer: Acknowledged }, grace).then(
    () => true,
    () => false,
  );
}

async function preview(api: Api, id: string, queue: string, call: Call): Promise<SqlRow[]> {
  try {
    const query = [["queue-name", queue]] as const;
    return (await api("v1.0", { method: "GET", path: ["jobs", id, "preview"], query, answer: Preview }, call)).rows;
  } catch (error) {
    if (!(error instanceof DliError)) throw error;
    throw afterAcceptance(`DLI ran SQL job ${id} asynchronously, against the request, and gave no rows.`, error);
  }
}

/** A later call's refusal and code are not the statement's: "no such object" here must not pass for a missing table. */
function afterAcceptance(context: string, error: DliError): DliError {
  const kind = error.kind === "refused" ? "lost" : error.kind;
  return new ErrorWithRemedy(kind, [context, ...sentencesOf(error)], { status: error.status, mayHaveRun: true });
}
