/** Work that DLI does in the background. Only its end is stored, so every process sees the same, and no timer is needed. */
import type { Setup } from "../state/infrastructure";

/** Work that takes no time has no end to store, so it is over even for a process whose clock is behind. */
export function endAfter(milliseconds: number): number | undefined {
  return milliseconds > 0 ? Date.now() + milliseconds : undefined;
}

export function lastsUntil(end: number | undefined): boolean {
  return end !== undefined && Date.now() < end;
}

export function beginSetup(milliseconds: number, failure: string | undefined): Setup {
  return { readyTime: endAfter(milliseconds), failure: failure || undefined };
}

export interface Standing {
  readonly status: string;
  /** Why it has failed. */
  readonly reason?: string;
}

/** `success` is the status after a setup that has not failed. */
export function standingOf({ readyTime, failure }: Setup, success: string): Standing {
  if (lastsUntil(readyTime)) return { status: "CREATING" };
  return failure === undefined ? { status: success } : { status: "FAILED", reason: failure };
}
