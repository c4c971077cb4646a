/** What ties a connection to pools and queues. The name of a target is in lower case. */
import { badParameter, Refusal } from "../refusal";
import type { BindingRecord, ConnectionRecord } from "../state/infrastructure";
import type { EmulatorState } from "../state/state";
import type { Switches } from "../switches";
import { beginSetup, standingOf, type Standing } from "./background";
import { overlap } from "./cidr";
import { availablePool, DEFAULT_QUEUE, liveConnections, poolNamed, queuesIn, requireQueue } from "./lookup";

export type Target = Pick<BindingRecord, "type" | "name">;

const includes = (targets: readonly Target[], { type, name }: Target): boolean =>
  targets.some((each) => each.type === type && each.name === name);

export const bindingStanding = (binding: BindingRecord): Standing => standingOf(binding, "ACTIVE");

const hasFailed = (binding: BindingRecord): boolean => bindingStanding(binding).status === "FAILED";

/** Binds all of the targets or, when one is refused, none. A binding that has failed is made again. */
export function bind(
  state: EmulatorState,
  switches: Switches,
  connection: ConnectionRecord,
  targets: readonly Target[],
): void {
  const bindings = connection.bindings.filter((binding) => !(hasFailed(binding) && includes(targets, binding)));
  for (const target of targets) {
    const { type, name } = target;
    if (type === "pool") availablePool(state, name, "SCALING");
    else if (name === DEFAULT_QUEUE) throw badParameter(`The queue ${name} cannot be bound to a connection.`);
    else requireQueue(state, switches, name);
    if (includes(bindings, target)) {
      throw new Refusal("DLI.0006", `The ${type} ${name} is already bound to the connection ${connection.name}.`);
    }
    const failure = switches.bindingFailure || clashOf(state, { ...connection, bindings }, target);
    bindings.push({ type, name, updateTime: Date.now(), ...beginSetup(switches.bindingDuration, failure) });
  }
  connection.bindings = bindings;
}

/** A VPC cannot have two peers with the same addresses. */
function clashOf(state: EmulatorState, connection: ConnectionRecord, { type, name }: Target): string | undefined {
  if (type !== "pool") return undefined;
  const { id, vpcId } = connection;
  const range = poolNamed(state, name).cidrInVpc;
  const rival = [connection, ...liveConnections(state).filter((other) => other.id !== id && other.vpcId === vpcId)]
    .flatMap(({ bindings }) => bindings)
    .filter((binding) => binding.type === "pool" && binding.failure === undefined)
    .find((binding) => overlap(range, poolNamed(state, binding.name).cidrInVpc));
  if (!rival) return undefined;
  return rival.name === name
    ? `Another connection already binds the pool ${name} to the VPC ${vpcId}.`
    : `The range ${range} overlaps that of the pool ${rival.name}, which is bound to the VPC ${vpcId}.`;
}

export function unbind(connection: ConnectionRecord, targets: readonly Target[]): void {
  const stranger = targets.find((target) => !includes(connection.bindings, target));
  if (stranger) {
    throw badParameter(`The ${stranger.type} ${stranger.name} is not bound to the connection ${connection.name}.`);
  }
  const failed = connection.bindings.find((binding) => hasFailed(binding) && includes(targets, binding));
  if (failed) throw badParameter(`The binding of the ${failed.type} ${failed.name} has failed, and cannot be undone.`);
  forget(connection, targets);
}

function forget(connection: ConnectionRecord, targets: readonly Target[]): void {
  connection.bindings = connection.bindings.filter((binding) => !includes(targets, binding));
}

/** For a pool or a queue that has been deleted. */
export function forgetBindings(state: EmulatorState, target: Target): void {
  for (const connection of state.connections.values()) forget(connection, [target]);
}

/** The queues that are bound themselves, and those in the bound pools, each of which has the status of its pool's binding. */
export function queueBindings(state: EmulatorState, { bindings }: ConnectionRecord): BindingRecord[] {
  const own = bindings.filter(({ type }) => type === "queue");
  const inherited = bindings
    .filter(({ type }) => type === "pool")
    .flatMap((pool) => queuesIn(state, pool.name).map(({ name }): BindingRecord => ({ ...pool, type: "queue", name })));
  return [...own, ...inherited.filter((binding) => !includes(own, binding))];
}

/** Whether the queue, or its pool, has an active binding. */
export function isConnected(state: EmulatorState, queue: string): boolean {
  const targets: Target[] = [
    { type: "queue", name: queue },
    { type: "pool", name: state.queues.get(queue)?.pool ?? "" },
  ];
  return liveConnections(state)
    .flatMap(({ bindings }) => bindings)
    .some((binding) => includes(targets, binding) && bindingStanding(binding).status === "ACTIVE");
}
