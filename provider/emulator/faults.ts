import { z } from "zod";
import { validate } from "./refusal";
import { LONGEST_DELAY } from "./timers";
import { matchShape, Trigger, type Match, type Subject } from "./trigger";

/** What a client gets in place of an answer: an HTTP status, a connection reset, or a 200 whose body is not JSON. */
export type Loss = 408 | 500 | 502 | 503 | 504 | "reset" | "garbage";

/** Something that goes wrong with the requests that match. */
export type Fault = Match & {
  /** How many matching requests it hits, one after the other. Default 1; `Infinity` lasts until it is removed. */
  readonly times?: number;
} & (
    | {
        /**
         * DLI says no, and does nothing: by an HTTP error, by `is_success: false`, or by a SQL job that ends as
         * `FAILED`. The last matches only statements.
         */
        readonly kind: "refusal" | "soft-failure" | "failed-job";
        /** Default `DLI.0999`. */
        readonly code?: string;
        readonly message?: string;
        /** The HTTP status of a `refusal`. Default 400. */
        readonly status?: number;
      }
    | {
        /** No usable answer comes back. With `lost-reply` the work was done, and with `lost-request` it was not. */
        readonly kind: "lost-reply" | "lost-request";
        /** Default `"reset"`. */
        readonly as?: Loss;
      }
    | {
        /** The answer is HTTP 408, and the work is done a little later. */
        readonly kind: "late-work";
        /** In milliseconds. Default 100. */
        readonly delay?: number;
      }
    | {
        /**
         * A Flink job that is run ends in `job_submit_fail`. With `early-crash` it is seen running for one poll, and then
         * ends in `job_running_exception`. Both match only requests to run a job.
         */
        readonly kind: "failed-start" | "early-crash";
        /** The reason that DLI gives. */
        readonly message?: string;
      }
    | {
        /** HTTP 429, 401 and 403; the gateway's 404; and `DLI.0002` for the queue. */
        readonly kind: "throttled" | "unauthenticated" | "denied" | "missing-route" | "missing-queue";
      }
    | {
        /**
         * A statement runs until it is cancelled, and a job matched by `script` is submitting until it is stopped.
         * Any other request gets no answer.
         */
        readonly kind: "hang";
      }
  );

export interface InjectedFault {
  /** How many requests it has hit. */
  readonly fired: number;
  remove(): void;
}

const common = { ...matchShape, times: z.union([z.int().min(1), z.literal(Infinity)]).optional() };

const schema: z.ZodType<Fault> = z.discriminatedUnion("kind", [
  z.strictObject({
    ...common,
    kind: z.enum(["refusal", "soft-failure", "failed-job"]),
    code: z.string().optional(),
    message: z.string().optional(),
    status: z.int().min(400).max(599).optional(),
  }),
  z.strictObject({
    ...common,
    kind: z.enum(["lost-reply", "lost-request"]),
    as: z.literal([408, 500, 502, 503, 504, "reset", "garbage"]).optional(),
  }),
  z.strictObject({ ...common, kind: z.literal("late-work"), delay: z.number().min(0).max(LONGEST_DELAY).optional() }),
  z.strictObject({ ...common, kind: z.enum(["failed-start", "early-crash"]), message: z.string().optional() }),
  z.strictObject({
    ...common,
    kind: z.enum(["throttled", "unauthenticated", "denied", "missing-route", "missing-queue", "hang"]),
  }),
]);

export class Faults {
  private readonly armed = new Map<Trigger, Fault>();

  inject(given: Fault): InjectedFault {
    const fault = validate(schema, given, "Invalid fault");
    const trigger = new Trigger(fault, fault.times);
    this.armed.set(trigger, fault);
    return {
      get fired() {
        return trigger.fired;
      },
      remove: () => void this.armed.delete(trigger),
    };
  }

  clear(): void {
    this.armed.clear();
  }

  /** The fault that hits this request. Every fault counts it, and the oldest that is due wins. */
  take(subject: Subject): Fault | undefined {
    const [due] = [...this.armed].filter(([trigger, fault]) => canHit(fault, subject) && trigger.isDue(subject));
    if (!due) return undefined;
    const [trigger, fault] = due;
    trigger.fired++;
    return fault;
  }
}

function canHit({ kind }: Fault, { statement, script }: Subject): boolean {
  if (kind === "failed-job") return statement !== undefined;
  return (kind !== "failed-start" && kind !== "early-crash") || script !== undefined;
}
