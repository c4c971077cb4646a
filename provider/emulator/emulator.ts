import type { AuthFields, DliClient, Grant, JobFields, PermissionObject, SqlRow } from "../client/dli-client";
import type { Fault, InjectedFault } from "./faults";
import type { Switches } from "./switches";
import type { Match } from "./trigger";
import type {
  EmulatedAuth,
  EmulatedConnection,
  EmulatedDatabase,
  EmulatedJob,
  EmulatedPool,
  EmulatedQueue,
  EmulatedTable,
  LoggedRequest,
  LoggedStatement,
} from "./views";

export interface EmulatorOptions extends Partial<Switches> {
  /** Whether to serve HTTP. Default `true`; without it, only `client()` reaches the emulator. */
  readonly listen?: boolean;
  /** The port on 127.0.0.1. Default 0, any free one. */
  readonly port?: number;
  /** The file that keeps the catalog, such as the one of `dli:emulatorState`. By default it is kept in memory. */
  readonly stateFile?: string;
  /** With both keys, every request must be signed with them. By default any credentials pass, or none. */
  readonly accessKey?: string;
  readonly secretKey?: string;
}

/** What the emulator holds. Every result is a copy. A table is named `database.table`, or `table` in `default`. */
export interface Inspection {
  databases(): EmulatedDatabase[];
  tables(): EmulatedTable[];
  table(name: string): EmulatedTable | undefined;
  jobs(): EmulatedJob[];
  job(name: string): EmulatedJob | undefined;
  auths(): EmulatedAuth[];
  auth(name: string): EmulatedAuth | undefined;
  pools(): EmulatedPool[];
  /** The queues that were created, not those of the switch `queues`. */
  queues(): EmulatedQueue[];
  /** The connections that have not been deleted. */
  connections(): EmulatedConnection[];
}

/** Changes such as a colleague makes in the console. They take effect at once, unlogged and beyond the reach of faults. */
export interface ChangesByHand {
  /** Runs one Spark SQL statement and returns its rows. Throws DLI's error if it fails. */
  sql(statement: string): SqlRow[];
  /** `on` is a table's name, or what a `Permission` takes, such as `{ queue: "etl" }`. */
  grant(on: string | PermissionObject, grant: Grant): void;
  revoke(on: string | PermissionObject, grant: Grant): void;
  /** The grants as the console lists them. Those of a table include those on its columns. */
  grants(on: string | PermissionObject): Grant[];
  /** Changes a job's fields, given under their REST names. The job stays in its state. */
  editJob(name: string, fields: JobFields): void;
  stopJob(name: string): void;
  crashJob(name: string, reason?: string): void;
  /** Ends a job as if its input had run out. */
  finishJob(name: string): void;
  deleteJob(name: string): void;
  /** Changes an authentication's fields, given under their REST names. An empty string clears one. */
  editAuth(name: string, fields: AuthFields): void;
  deleteAuth(name: string): void;
  /** Keeps a pool `SCALING` for this long from now, as when DLI scales it by itself. 0 ends a scaling. */
  scalePool(name: string, milliseconds: number): void;
}

/** DLI's REST API over a small catalog. */
export interface Emulator extends Inspection, ChangesByHand {
  /** Such as `http://127.0.0.1:41234`. With `listen: false` its port is 0, where nothing answers. */
  readonly url: string;
  /** The stack configuration that leads here, such as `{ "dli:endpoint": url }`. It names no queue. */
  readonly config: Readonly<Record<string, string>>;
  /** The provider's own REST client, connected without a socket. It works under fake timers. */
  client(): DliClient;

  /** The statements that were taken up as SQL jobs, oldest first. */
  statements(): LoggedStatement[];
  /** Every request, oldest first. */
  requests(): LoggedRequest[];
  clearLogs(): void;

  /** Changes the switches that are named, and leaves the rest. */
  set(switches: Partial<Switches>): void;
  inject(fault: Fault): InjectedFault;
  clearFaults(): void;
  /** Holds the next matching request, before its work, until `action` is done. Settles as the action does. */
  before(match: Match, action?: () => unknown): Promise<void>;
  /** Holds the reply to the next matching request until `action` is done. Settles as the action does. */
  after(match: Match, action?: () => unknown): Promise<void>;

  /** Stops serving, and drops unfinished work. The catalog and the logs can still be inspected. */
  close(): Promise<void>;
}
