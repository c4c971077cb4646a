import type { Call } from "./dli-client";
import { gaveUp } from "./timeouts";

/** The pauses of one wait. Each is a fraction of the time waited so far, so a short wait ends promptly and a long one costs few calls. */
interface Pace {
  readonly shortest: number;
  readonly longest: number;
  readonly fraction: number;
}

/** For work that is under way. */
export const POLLING: Pace = { shortest: 25, longest: 5_000, fraction: 0.1 };

/** For work that takes minutes. */
export const PROVISIONING: Pace = { shortest: 200, longest: 10_000, fraction: 0.2 };

/** For a service that is in trouble: the pauses double. */
export const RETRYING: Pace = { shortest: 200, longest: 30_000, fraction: 1 };

/** Paces one loop, and ends it at the call's deadline. */
export class Backoff {
  private readonly start = Date.now();

  constructor(
    private readonly call: Call,
    private readonly pace: Pace,
  ) {}

  /** Milliseconds since the wait began. */
  get elapsed(): number {
    return Date.now() - this.start;
  }

  /** Sleeps before the next try, or throws a `timeout` that names `what` is awaited. */
  async pause(what: string): Promise<void> {
    const left = this.call.deadline - Date.now();
    if (left <= 0) throw gaveUp(what);
    this.call.waiting(what);
    const { shortest, longest, fraction } = this.pace;
    const nominal = Math.min(longest, Math.max(shortest, this.elapsed * fraction));
    // Jitter keeps resources that were throttled together from coming back together.
    const jittered = nominal * (0.75 + Math.random() / 2);
    await new Promise((resolve) => setTimeout(resolve, Math.min(left, jittered)));
  }
}
