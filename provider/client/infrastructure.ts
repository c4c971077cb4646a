/** The groups of a client for pools, queues and connections. What DLI does not say of an object is left out of the result. */
import type { Call, TagClient, Tags } from "./shared-types";

/** Elastic resource pools. DLI keeps the names of pools and queues in lower case, and reads them in any case. */
export interface PoolClient {
  /** Returns `undefined` only with proof that no pool has this name. */
  find(name: string, call: Call): Promise<FoundPool | undefined>;
  /** Returns when DLI has accepted the order, not when the pool is available. */
  create(name: string, settings: PoolSettings & { readonly tags?: Tags }, call: Call): Promise<void>;
  update(name: string, settings: Pick<PoolSettings, "minCu" | "maxCu" | "description">, call: Call): Promise<void>;
  delete(name: string, call: Call): Promise<void>;
  /** Every queue in the pool. */
  listQueues(name: string, call: Call): Promise<{ name: string; policies?: QueuePolicy[] }[]>;
  /** Replaces all the scaling policies of a queue in the pool. */
  setPolicies(name: string, queue: string, policies: readonly QueuePolicy[], call: Call): Promise<void>;
}

export interface PoolSettings {
  readonly edition: "basic" | "standard";
  readonly minCu: number;
  readonly maxCu: number;
  readonly description?: string;
  readonly cidrInVpc?: string;
  readonly enterpriseProjectId?: string;
}

export interface FoundPool extends Partial<PoolSettings> {
  /** `CREATING`, `AVAILABLE`, `SCALING` or `FAILED`. The provider waits for any other to end. */
  readonly status: string;
  /** Why it has failed. */
  readonly reason?: string;
  /** DLI's `resource_id`. */
  readonly id?: string;
  /** The CUs that it has at the moment. */
  readonly actualCu?: number;
  readonly queues?: readonly string[];
  /** In epoch milliseconds. */
  readonly createTime?: number;
}

/** The CUs that a queue may have in one period of the day. The times are such as `08:00`. */
export interface QueuePolicy {
  readonly priority: number;
  readonly impactStartTime: string;
  readonly impactStopTime: string;
  readonly minCu: number;
  readonly maxCu: number;
  readonly inheritElasticResourcePoolMaxCu?: boolean;
}

export interface QueueClient {
  /** Returns `undefined` only with proof that no queue, of either type, has this name. */
  find(name: string, call: Call): Promise<FoundQueue | undefined>;
  create(name: string, settings: QueueSettings & { readonly tags?: Tags }, call: Call): Promise<void>;
  delete(name: string, call: Call): Promise<void>;
  /** The jobs on the queue that have not ended, each as a message names it, such as `Flink job copy` or `SQL job 42`. */
  listUnfinishedJobs(name: string, call: Call): Promise<string[]>;
}

export interface QueueSettings {
  readonly pool: string;
  /** `sql` or `general`. */
  readonly type: string;
  readonly cuCount: number;
  readonly description?: string;
  readonly enterpriseProjectId?: string;
}

/** Its `pool` is empty where DLI says that it is in none. */
export interface FoundQueue extends Partial<QueueSettings> {
  /** DLI's `resource_id`. */
  readonly id?: string;
  /** In epoch milliseconds. */
  readonly createTime?: number;
}

/** Enhanced datasource connections. One that DLI shows as deleted counts as missing. */
export interface ConnectionClient {
  /** Returns `undefined` only with proof that no connection has this id. */
  get(id: string, call: Call): Promise<FoundConnection | undefined>;
  /** The id of the connection with exactly this name. It fails if several have the name. */
  find(name: string, call: Call): Promise<string | undefined>;
  /** Returns the id when DLI has accepted the request, not when the bindings are active. */
  create(name: string, settings: ConnectionSettings & { readonly tags?: Tags }, call: Call): Promise<string>;
  delete(id: string, call: Call): Promise<void>;
  /** Binds it. Returns when DLI has accepted the request, not when the binding is active. */
  associate(id: string, to: BindingTarget, call: Call): Promise<void>;
  disassociate(id: string, from: BindingTarget, call: Call): Promise<void>;
  /** Replaces all its hosts. */
  setHosts(id: string, hosts: ConnectionSettings["hosts"], call: Call): Promise<void>;
  addRoute(id: string, name: string, cidr: string, call: Call): Promise<void>;
  removeRoute(id: string, name: string, call: Call): Promise<void>;
  /** Starts a test of whether a queue can reach `host:port`, and returns the test's id. */
  startTest(queue: string, address: string, call: Call): Promise<string>;
  /** What DLI says of a test so far, such as `REACHABLE`. It is empty while DLI says nothing. */
  getTest(queue: string, id: string, call: Call): Promise<string>;
}

export interface ConnectionSettings {
  readonly vpcId: string;
  readonly subnetId: string;
  readonly routetableId?: string;
  readonly pools: readonly string[];
  readonly queues: readonly string[];
  readonly hosts: readonly { readonly name: string; readonly ip: string }[];
}

export interface BindingTarget {
  readonly type: "pool" | "queue";
  readonly name: string;
}

export interface FoundConnection extends Partial<Pick<ConnectionSettings, "vpcId" | "subnetId" | "hosts">> {
  /** A `status` is `CREATING`, `ACTIVE` or `FAILED`, and `reason` says why a binding has failed. */
  readonly bindings: readonly (BindingTarget & { readonly status: string; readonly reason?: string })[];
  readonly routes?: readonly { readonly name: string; readonly cidr: string }[];
  /** In epoch milliseconds. */
  readonly createTime?: number;
}

/** The tags of a pool, a queue or a connection. */
export type ResourceTagClient = TagClient<TaggedResource>;

export interface TaggedResource {
  readonly type: "pool" | "queue" | "connection";
  readonly id: string;
}
