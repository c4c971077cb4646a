/** The life of elastic resource pools. */
import { randomUUID } from "node:crypto";
import { badParameter, Refusal } from "../refusal";
import type { PoolRecord } from "../state/infrastructure";
import type { EmulatorState } from "../state/state";
import type { Switches } from "../switches";
import { beginSetup, endAfter } from "./background";
import { forgetBindings } from "./bindings";
import { actualCu, checkCapacity, inheriting } from "./capacity";
import { availablePool, queuesIn } from "./lookup";

type Changeable = Pick<PoolRecord, "minCu" | "maxCu" | "description">;
type NewPool = Changeable & Pick<PoolRecord, "name" | "edition" | "cidrInVpc" | "enterpriseProjectId" | "tags">;

export function createPool(state: EmulatorState, switches: Switches, given: NewPool): void {
  const { name } = given;
  checkCapacity(given, []);
  if (state.pools.has(name)) throw new Refusal("DLI.0006", `The elastic resource pool ${name} already exists.`);
  const setup = beginSetup(switches.poolCreationDuration, switches.poolFailure);
  state.pools.set(name, { ...given, ...setup, id: randomUUID(), createTime: Date.now(), updateTime: Date.now() });
}

export function updatePool(state: EmulatorState, switches: Switches, name: string, changes: Partial<Changeable>): void {
  const pool = availablePool(state, name);
  const { minCu = pool.minCu, maxCu = pool.maxCu, description = pool.description } = changes;
  const changed = { ...pool, minCu, maxCu, description, updateTime: Date.now() };
  const before = queuesIn(state, pool.name);
  const after = before.map((queue) => ({ ...queue, policies: inheriting(queue.policies, changed) }));
  checkCapacity(changed, after);
  const actual = actualCu(pool, before);
  if (minCu > actual) throw badParameter(`The pool's min_cu cannot be raised above its actual_cu of ${actual}.`);

  if (minCu !== pool.minCu || maxCu !== pool.maxCu) startScaling(changed, switches.poolScalingDuration);
  state.pools.set(pool.name, changed);
  for (const queue of after) state.queues.set(queue.name, queue);
}

export function startScaling(pool: PoolRecord, milliseconds: number): void {
  pool.scaledTime = endAfter(milliseconds);
}

export function deletePool(state: EmulatorState, { poolMinimumAge }: Switches, given: string): void {
  const { name, createTime } = availablePool(state, given, "FAILED");
  const queues = queuesIn(state, name).map((queue) => queue.name);
  if (queues.length > 0) {
    throw new Refusal("DLI.0007", `The elastic resource pool ${name} still holds queues: ${queues.join(", ")}.`);
  }
  if (poolMinimumAge > 0 && Date.now() - createTime < poolMinimumAge) {
    throw new Refusal("DLI.0007", `The elastic resource pool ${name} is too new to be deleted. Try again later.`);
  }
  state.pools.delete(name);
  forgetBindings(state, { type: "pool", name });
}
