/** Finds pools, queues and connections, or refuses the request that needs them. */
import { badParameter, noQueue, Refusal } from "../refusal";
import type { ConnectionRecord, PoolRecord, QueueRecord } from "../state/infrastructure";
import type { EmulatorState } from "../state/state";
import type { Switches } from "../switches";
import { lastsUntil, standingOf, type Standing } from "./background";

/** DLI's own queue. */
export const DEFAULT_QUEUE = "default";

/** A queue that only the switch `queues` names has no id and no type: it takes every kind of job. */
export type KnownQueue = Pick<QueueRecord, "name" | "pool"> & Partial<QueueRecord>;

export function poolStanding(pool: PoolRecord): Standing {
  return standingOf(pool, lastsUntil(pool.scaledTime) ? "SCALING" : "AVAILABLE");
}

export function poolNamed(state: EmulatorState, name: string): PoolRecord {
  const pool = state.pools.get(name.toLowerCase());
  if (!pool) throw new Refusal("DLI.0002", `There is no elastic resource pool named ${name}.`);
  return pool;
}

/** The pool for a write to it or to one of its queues. `also` is another status in which this write is allowed. */
export function availablePool(state: EmulatorState, name: string, also?: "SCALING" | "FAILED"): PoolRecord {
  const pool = poolNamed(state, name);
  const { status } = poolStanding(pool);
  if (status === "AVAILABLE" || status === also) return pool;
  throw new Refusal("DLI.0007", `The elastic resource pool ${pool.name} is ${status}, and cannot take this request.`);
}

export function queuesIn(state: EmulatorState, pool: string): QueueRecord[] {
  return [...state.queues.values()].filter((queue) => queue.pool === pool);
}

/** The queues that are listed and found. */
export function knownQueues(state: EmulatorState, { queues }: Switches): KnownQueue[] {
  const names = new Set(queues === "all" ? [] : queues.map((name) => name.toLowerCase()));
  const classic = [...names].filter((name) => !state.queues.has(name)).map((name) => ({ name, pool: "" }));
  return [...classic, ...state.queues.values()];
}

export function queueNamed(state: EmulatorState, switches: Switches, name: string): KnownQueue {
  const queue = knownQueues(state, switches).find((each) => each.name === name.toLowerCase());
  if (!queue) throw noQueue(name);
  return queue;
}

/** Refuses work for a queue that does not exist, or that was created with another type than the work needs. */
export function requireQueue(
  state: EmulatorState,
  switches: Switches,
  name: string | undefined,
  needed?: QueueRecord["type"],
): void {
  if (!name) return;
  const queue = switches.queues === "all" ? state.queues.get(name.toLowerCase()) : queueNamed(state, switches, name);
  if (needed && queue?.type && queue.type !== needed) {
    throw badParameter(`The queue ${queue.name} has the type ${queue.type}, and this job needs the type ${needed}.`);
  }
}

export function liveConnections(state: EmulatorState): ConnectionRecord[] {
  return [...state.connections.values()].filter(({ deleted }) => !deleted);
}

/** It may be a deleted one. */
export function connectionWithId(state: EmulatorState, id: string): ConnectionRecord {
  const connection = state.connections.get(id);
  if (!connection) throw noConnection(id);
  return connection;
}

export function liveConnection(state: EmulatorState, id: string): ConnectionRecord {
  const connection = connectionWithId(state, id);
  if (connection.deleted) throw noConnection(id);
  return connection;
}

function noConnection(id: string): Refusal {
  return new Refusal("DLI.0002", `There is no connection with the id ${id}.`, 404);
}
