import type { Fault, Loss } from "./faults";
import { json, refused, type HttpReply, type Outcome } from "./http";
import { noQueue, noRoute, Refusal, unauthenticated } from "./refusal";
import type { Timers } from "./timers";
import type { Subject } from "./trigger";

const LATE_BY = 100;

const LOSSES: Readonly<Record<Loss, () => Outcome>> = {
  408: timedOut,
  500: () => refused(new Refusal("DLI.0999", "Internal server error", 500)),
  502: () => refused(new Refusal("APIGW.0202", "Backend unavailable", 502)),
  503: () => page(503, "Service Unavailable"),
  504: () => refused(new Refusal("APIGW.0203", "Backend timeout", 504)),
  reset: () => "reset",
  garbage: () => page(200, "Welcome to the proxy"),
};

/** Serves a request as a fault would have it. Faults that reach into a SQL or Flink job are passed on to `serve`. */
export async function disturb(
  fault: Fault,
  subject: Subject,
  serve: (fault?: Fault) => Promise<HttpReply>,
  timers: Timers,
): Promise<Outcome> {
  switch (fault.kind) {
    case "refusal":
    case "soft-failure":
    case "failed-job":
      if (subject.statement !== undefined) return serve(fault);
      return fault.kind === "refusal" ? refused(refusalOf(fault)) : softFailure(refusalOf(fault), subject);
    case "failed-start":
    case "early-crash":
      return serve(fault);
    case "hang":
      return subject.statement !== undefined || fault.script !== undefined
        ? serve(fault)
        : new Promise(() => undefined);
    case "lost-request":
      return LOSSES[fault.as ?? "reset"]();
    case "lost-reply":
      await serve();
      return LOSSES[fault.as ?? "reset"]();
    case "late-work":
      timers.after(fault.delay ?? LATE_BY, () => void serve());
      return timedOut();
    case "throttled":
      return refused(new Refusal("APIGW.0308", "The request is throttled: the threshold has been reached", 429));
    case "unauthenticated":
      return refused(unauthenticated("the credentials are not valid"));
    case "denied":
      return refused(new Refusal("APIGW.0302", "The IAM user is not authorized to access the API", 403));
    case "missing-route":
      return refused(noRoute());
    case "missing-queue":
      return refused(noQueue(subject.queue ?? "default"));
  }
}

export function refusalOf(fault: { code?: string; message?: string; status?: number }): Refusal {
  return new Refusal(fault.code ?? "DLI.0999", fault.message ?? "The emulator was told to fail.", fault.status);
}

export function timedOut(): HttpReply {
  return refused(new Refusal("DLI.0019", "The request timed out", 408));
}

function softFailure({ summary }: Refusal, { request }: Subject): HttpReply {
  const body = { is_success: request.includes("/streaming/") ? "false" : false, message: summary };
  return json(/\/streaming\/jobs\/(run|stop)$/.test(request) ? [body] : body);
}

function page(status: number, title: string): HttpReply {
  return { status, contentType: "text/html", body: `<html><body><h1>${title}</h1></body></html>` };
}
