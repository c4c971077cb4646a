/** Pools, queues and connections as they are at the moment, for inspection and for replies. */
import type { Tags } from "../../client/dli-client";
import type { ConnectionRecord, PoolRecord, QueueRecord } from "../state/infrastructure";
import type { EmulatorState } from "../state/state";
import type { TagList } from "../tags";
import type { EmulatedConnection, EmulatedPool, EmulatedQueue } from "../views";
import { bindingStanding } from "./bindings";
import { actualCu } from "./capacity";
import { poolStanding, queuesIn } from "./lookup";

const byKey = (tags: TagList): Tags => Object.fromEntries(tags.map(({ key, value }) => [key, value]));

export function viewPool(state: EmulatorState, pool: PoolRecord): EmulatedPool {
  const { name, id, edition, minCu, maxCu, description, cidrInVpc, enterpriseProjectId, createTime } = pool;
  const queues = queuesIn(state, name);
  return {
    name,
    id,
    edition,
    minCu,
    maxCu,
    description,
    cidrInVpc,
    enterpriseProjectId,
    createTime,
    ...poolStanding(pool),
    actualCu: actualCu(pool, queues),
    queues: queues.map((queue) => queue.name),
    tags: byKey(pool.tags),
  };
}

export function viewQueue(queue: QueueRecord): EmulatedQueue {
  return { ...queue, tags: byKey(queue.tags) };
}

export function viewConnection({ bindings, tags, ...connection }: ConnectionRecord): EmulatedConnection {
  return {
    ...connection,
    bindings: bindings.map((binding) => ({ type: binding.type, name: binding.name, ...bindingStanding(binding) })),
    tags: byKey(tags),
  };
}
