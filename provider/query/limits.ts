/** Bounds on the work for one script, so that no input can exhaust the stack or the memory. */
export const LIMITS = {
  /** Each pair of brackets, call and subquery is a level. */
  depth: 200,
  /** A table counts each time that it is named, and so does a `*`. */
  columns: 1_000_000,
} as const;

export class OverLimit extends Error {
  constructor(
    readonly excess: keyof typeof LIMITS,
    readonly at: number,
  ) {
    super(`The script is over the limit for ${excess}.`);
  }
}
