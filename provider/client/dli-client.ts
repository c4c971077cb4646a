import type { ConnectionClient, PoolClient, QueueClient, ResourceTagClient } from "./infrastructure";
import type { Call, Tags } from "./shared-types";

export type { Call, Tags };

/**
 * Everything that the provider asks of DLI. A method that fails throws a `DliError`; any other error is taken to mean
 * that the outcome is unknown. A client may repeat a read, but never a write that may have reached DLI: the provider
 * looks at what happened first.
 *
 * These sixteen methods are all that a client will ever need. What is newer comes in groups, which it may leave out.
 */
export interface DliClient extends Partial<ClientGroups> {
  /** The id of the project that this client works in. */
  projectId(call: Call): Promise<string>;

  /** Runs a Spark SQL statement that changes nothing, and returns its rows. */
  query(statement: SqlStatement, call: Call): Promise<SqlRow[]>;
  /** Runs a Spark SQL statement that changes the catalog, and returns once it has finished. */
  execute(statement: SqlStatement, call: Call): Promise<void>;

  /** The grants on a table and on its columns. `columns` names those, for a client that has to ask about each. */
  listGrants(table: TableName & { readonly columns?: readonly string[] }, call: Call): Promise<Grant[]>;
  /** Adds to what the grantee already has. */
  grant(table: TableName, grant: Grant, call: Call): Promise<void>;

  /** Returns `undefined` only when DLI itself says that there is no such job. */
  getJob(id: string, call: Call): Promise<Job | undefined>;
  /** The id of the job with exactly this name. */
  findJob(name: string, call: Call): Promise<string | undefined>;
  /** Saves a draft and returns its id. */
  createJob(fields: JobFields, call: Call): Promise<string>;
  /** Fields that are left out keep their values. */
  updateJob(id: string, fields: JobFields, call: Call): Promise<void>;
  /** Returns when DLI has accepted the request, not when the job runs. */
  runJob(id: string, options: { resumeSavepoint: boolean }, call: Call): Promise<void>;
  /** Returns when DLI has accepted the request, not when the job has stopped. */
  stopJob(id: string, options: { triggerSavepoint: boolean }, call: Call): Promise<void>;
  /** Succeeds when the job is already gone. */
  deleteJob(id: string, call: Call): Promise<void>;

  /** The datasource authentication with exactly this name. DLI never returns its passwords. */
  findAuth(name: string, call: Call): Promise<AuthFields | undefined>;
  createAuth(name: string, fields: AuthFields, call: Call): Promise<void>;
  updateAuth(name: string, fields: AuthFields, call: Call): Promise<void>;
  deleteAuth(name: string, call: Call): Promise<void>;
}

/** The optional parts of a client. Once a group has been released, it gains no methods: users have written it too. */
export interface ClientGroups {
  /** Without it, the tags of a job that exists stay as they are, and a warning says so. */
  readonly jobTags: JobTagClient;
  /** Without it, the partitions of an OBS table are looked up with one SQL statement each. */
  readonly partitions: PartitionClient;
  /** Without it, a `Permission` cannot be deployed. */
  readonly permissions: PermissionClient;
  /** Without it, an OBS table that exists cannot get `dataDelegated` or `externalTablePurge`. */
  readonly sqlJobs: SqlJobClient;
  /** Without it, a `ResourcePool` or a `Queue` cannot be deployed. */
  readonly pools: PoolClient;
  /** Without it, a `Queue` cannot be deployed. */
  readonly queues: QueueClient;
  /** Without it, a `DatasourceConnection` cannot be deployed. */
  readonly connections: ConnectionClient;
  /** Without it, the tags of a pool, a queue or a connection that exists stay as they are, and a warning says so. */
  readonly resourceTags: ResourceTagClient;
}

export interface SqlJobClient {
  /** The id of a job, on any queue, that has not ended, and whose statement contains `sql`. The case of letters does not count. */
  findUnfinished(sql: string, call: Call): Promise<string | undefined>;
}

/** What one user may do with one object. */
export interface PermissionClient {
  /**
   * The privileges on the object itself, without those on its table or its database. An owner or an administrator has
   * `ALL`. Returns `undefined` only when DLI itself says that there is no such object.
   */
  list(user: string, on: PermissionObject, call: Call): Promise<string[] | undefined>;
  /** Adds to what the user already has. */
  grant(user: string, on: PermissionObject, privileges: readonly string[], call: Call): Promise<void>;
  /** Leaves the user's other privileges as they are. */
  revoke(user: string, on: PermissionObject, privileges: readonly string[], call: Call): Promise<void>;
}

/** A database, a table or view, a column, a queue, or the Flink job with this id. */
export type PermissionObject =
  | { readonly database: string; readonly table?: string; readonly column?: string }
  | { readonly queue: string }
  | { readonly job: string };

export interface PartitionClient {
  /** Every partition of a partitioned table. */
  list(table: TableName, call: Call): Promise<Partition[]>;
}

export interface Partition {
  /** As `SHOW PARTITIONS` spells it, such as `day=2026-01-31/site=north`. */
  readonly name: string;
  /** The folders that hold its files. It is empty where DLI does not say. */
  readonly locations: readonly string[];
}

/** The tags of the Flink job with this id. */
export interface JobTagClient {
  list(id: string, call: Call): Promise<Tags>;
  add(id: string, tags: Tags, call: Call): Promise<void>;
  remove(id: string, tags: Tags, call: Call): Promise<void>;
}

export interface SqlStatement {
  readonly sql: string;
  readonly queue: string;
}

export type SqlRow = readonly (string | null)[];

export interface TableName {
  readonly database: string;
  readonly name: string;
}

/** What one grantee may do with a table, or with one of its columns. */
export interface Grant {
  /** Empty where the grantee is a project, or is not named by DLI. */
  readonly user: string;
  /** The id of the project that holds the grant, if a project does. */
  readonly project?: string;
  readonly column?: string;
  readonly privileges: readonly string[];
}

/** A Flink job's fields under their REST names, in the form in which they are written, such as `sql_body` and `cu_number`. */
export type JobFields = Readonly<Record<string, unknown>>;

export interface Job {
  /** One of DLI's states, such as `job_running`. */
  readonly status: string;
  /** Why the job is in that state. */
  readonly reason: string;
  /** When the job was last started, in epoch milliseconds. */
  readonly startTime?: number;
  /** DLI does not always say. So `false` is taken as certain only if `fields.has_savepoint` is `false` too. */
  readonly hasSavepoint: boolean;
  /** The job's own fields together with those of its `job_config`. Null values are left out. */
  readonly fields: JobFields;
}

/** An authentication's fields under their REST names, such as `datasource_type` and `user_name`. */
export type AuthFields = Readonly<Record<string, string>>;

/** The `dli:` settings that say where DLI is and who is calling, from the stack's configuration and the environment. */
export interface DliSettings {
  readonly region?: string;
  readonly projectId?: string;
  /** The project to look up when its id is not set. It comes from the environment, and defaults to the region. */
  readonly projectName?: string;
  readonly endpoint?: string;
  readonly iamEndpoint?: string;
  readonly accessKey?: string;
  readonly secretKey?: string;
  readonly securityToken?: string;
  readonly token?: string;
}

/** The clients that ship with the provider, for a client of your own to wrap. */
export interface BuiltInClients {
  rest(settings: DliSettings): DliClient;
  emulator(): DliClient;
}

/** What a module named in `dli:client` exports as `createClient`. */
export type CreateClient = (settings: DliSettings, builtIn: BuiltInClients) => DliClient;
