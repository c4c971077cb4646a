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
  /** Resources that it needs, although no argument refers to them. */
  readonly dependsOn?: readonly Resource[];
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

/** The value of the setting `dli:database`. */
export class DatabaseSetting {
  readonly key = "database";
}

/** A job's SQL or a view's query, with what comes from the configuration set apart. */
export class Sql {
  constructor(readonly parts: readonly (string | Secret | DatabaseSetting)[]) {}
}

/** A value with the lines of a comment about it. */
export class Commented {
  constructor(
    readonly value: unknown,
    readonly lines: readonly string[],
  ) {}
}
