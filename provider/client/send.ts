import { Backoff, RETRYING } from "./backoff";
import type { Call } from "./dli-client";
import { DliError } from "./dli-error";
import { failureOf } from "./failures";
import { ErrorWithRemedy, sentencesOf } from "./remedies";
import { prepare, routeOf, type Request, type Target } from "./request";
import { gaveUp } from "./timeouts";
import type { Transport } from "./transport";

/** Milliseconds to wait for one reply. */
const PATIENCE = 60_000;
/** Lost replies and failed connections in one call, after which it fails. */
const MOST_FAILED_TRIES = 4;
/** A retry with fewer milliseconds left would be cut off, and turn a known outcome into an unknown one. */
const TIME_FOR_A_RETRY = 100;

/** Sends a request until it is answered, repeating it only where that cannot do the work twice. */
export async function send<Answer>(
  transport: Transport,
  target: Target,
  request: Request<Answer>,
  call: Call,
): Promise<Answer> {
  const { patience = PATIENCE, repeatable = request.method === "GET" } = request;
  let backoff: Backoff | undefined;
  let failedTries = 0;

  if (Date.now() >= call.deadline) {
    const cause = "The time ran out before the request was sent.";
    throw new ErrorWithRemedy("timeout", [cause, { remedy: "raiseTimeout" }], { mayHaveRun: false });
  }
  for (;;) {
    const started = Date.now();
    const http = prepare(target, request);
    const awaited = request.awaited ?? `an answer to ${routeOf(http)}`;
    try {
      const reply = await transport(http, { patience, awaited }, call);
      const answer = reply.status < 300 ? request.answer.safeParse(reply.body) : undefined;
      if (answer?.success) return answer.data;
      throw failureOf(reply, http, target);
    } catch (error) {
      if (!(error instanceof DliError)) throw error;
      const { kind, status } = error;
      if (kind !== "throttled" && kind !== "unreachable" && !(kind === "lost" && repeatable)) throw error;
      // DLI holds a read for two minutes before its 408, and a cold queue outlasts several of those.
      const busy = kind === "throttled" || (status === 408 && Date.now() - started >= PATIENCE);
      if (!busy && ++failedTries === MOST_FAILED_TRIES) throw error;

      backoff ??= new Backoff(call, RETRYING);
      await backoff.pause(kind === "throttled" ? "DLI to stop throttling requests" : awaited).catch(() => {
        throw outOfTime(error, awaited);
      });
      if (call.deadline - Date.now() < TIME_FOR_A_RETRY) throw outOfTime(error, awaited);
    }
  }
}

function outOfTime(last: DliError, awaited: string): DliError {
  if (last.kind === "unreachable") return last;
  const { code, status } = last;
  if (last.kind === "throttled") {
    return new ErrorWithRemedy("throttled", [`${last.message}.`, { remedy: "outlastThrottling" }], { code, status });
  }
  return new ErrorWithRemedy("timeout", [gaveUp(awaited), last].flatMap(sentencesOf));
}
