import type { AuthFields, Grant, Job, Tags } from "../client/dli-client";
import type { FoundConnection, PoolSettings, QueuePolicy, QueueSettings } from "../client/infrastructure";

export interface EmulatedDatabase {
  readonly name: string;
  readonly description: string;
}

/** A table or view, with nothing masked. Its name and its database's are in lower case. */
export interface EmulatedTable {
  readonly database: string;
  readonly name: string;
  /** An associated table's rows are in a data source, an OBS table's in the user's files, and a managed table's in DLI. */
  readonly kind: "associated" | "obs" | "managed" | "view";
  /** The data source after `USING`. */
  readonly provider?: string;
  readonly columns: readonly { readonly name: string; readonly type: string; readonly comment?: string }[];
  /** For a table in the Hive syntax, the properties of its SerDe. */
  readonly options: Readonly<Record<string, string>>;
  readonly properties: Readonly<Record<string, string>>;
  readonly comment?: string;
  /** The folder of an OBS table, without a slash at its end. */
  readonly location?: string;
  /** The names of its partition columns, which are the last of `columns`. */
  readonly partitionedBy?: readonly string[];
  /** Of a partitioned table. Each is named as by `SHOW PARTITIONS`, such as `year=2024/month=5`. */
  readonly partitions?: readonly { readonly name: string; readonly location: string }[];
  /** The classes that read and write a table in the Hive syntax. */
  readonly storage?: { readonly serde: string; readonly inputFormat: string; readonly outputFormat: string };
  /** Of a view, as it was written. */
  readonly query?: string;
  readonly grants: readonly Grant[];
}

/** A Flink job, in the state in which it settles. Its `fields` are as they were written, with DLI's defaults. */
export interface EmulatedJob extends Job {
  readonly id: string;
  readonly name: string;
  /** Its `sql_body`, with nothing masked. */
  readonly script: string;
  /** Whether its last start was from a savepoint. */
  readonly resumed: boolean;
  /** How often it has begun to run without a savepoint, its first run included. Each further time, it lost its state. */
  readonly freshStarts: number;
}

export interface EmulatedAuth {
  readonly name: string;
  /** Passwords included. */
  readonly fields: AuthFields;
}

interface EmulatedResource {
  readonly name: string;
  /** What the routes for tags take. Of a pool or a queue, it is DLI's `resource_id`. */
  readonly id: string;
  readonly tags: Tags;
  /** In epoch milliseconds. */
  readonly createTime: number;
}

/** An elastic resource pool. Its name is in lower case. */
export interface EmulatedPool extends EmulatedResource, Required<PoolSettings> {
  /** `CREATING`, `AVAILABLE`, `SCALING` or `FAILED`. */
  readonly status: string;
  /** Why it has failed. */
  readonly reason?: string;
  readonly actualCu: number;
  readonly queues: readonly string[];
}

/** A queue that was created. Its name is in lower case. A classic queue has an empty `pool`, and no policies. */
export interface EmulatedQueue extends EmulatedResource, Required<QueueSettings> {
  readonly policies: readonly QueuePolicy[];
}

/** An enhanced datasource connection. Its `bindings` leave out the queues that are bound only through their pool. */
export interface EmulatedConnection extends EmulatedResource, Required<FoundConnection> {
  readonly routetableId?: string;
}

export interface LoggedStatement {
  readonly sql: string;
  readonly queue: string;
  readonly status: "RUNNING" | "FINISHED" | "FAILED" | "CANCELLED";
}

export interface LoggedRequest {
  readonly method: string;
  readonly path: string;
  readonly query: Readonly<Record<string, string>>;
  /** The JSON that was sent, if any. */
  readonly body: unknown;
  /** The reply's HTTP status, once there is one. */
  readonly status?: number;
}
