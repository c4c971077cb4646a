import type { Args } from "../arguments/tree";

/** One `new dli.X(...)` of the program. */
export interface Resource {
  /** The class, as a program names it after `dli.`. */
  readonly kind: string;
  /** Plain values, and the expressions below. `name` is always among them. */
  readonly args: Args;
  /** The database or the script that it belongs to, which tells it from another of the same name. */
  readonly scope?: string;
  /** Where it was found, for messages. */
  readonly origin: string;
  /** The lines of the comment above it. */
  readonly comments: readonly string[];
}

/** A value that the program reads from the stack's configuration. The value itself is not kept. */
export class Secret {
  constructor(
    /** The argument or the option key that it is the value of. */
    readonly label: string,
  ) {}
}

/** Another resource, or its `name` output. */
export class Reference {
  constructor(
    readonly resource: Resource,
    readonly output?: "name",
  ) {}
}

/** A job's SQL, with its secrets set apart. */
export class Sql {
  constructor(readonly parts: readonly (string | Secret)[]) {}
}

/** A value with the lines of a comment about it. */
export class Commented {
  constructor(
    readonly value: unknown,
    readonly lines: readonly string[],
  ) {}
}
