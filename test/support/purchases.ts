/** What has to hold of pools, queues and connections after any run, because they cost money. */
import type { Emulator, Fault, LoggedRequest } from "pulumi-dli/emulator";
import type { SimulatedStack } from "./simulated-stack";

const LOSSES: Fault["kind"][] = ["lost-reply", "lost-request", "late-work", "hang"];

function objectsIn(dli: Emulator) {
  const all = { ResourcePool: dli.pools(), Queue: dli.queues(), DatasourceConnection: dli.connections() };
  return Object.entries(all).flatMap(([kind, objects]) => objects.map(({ name }) => `${kind} ${name}`));
}

/** The objects in DLI that the stack's state does not have. */
export function unrecorded(stack: SimulatedStack) {
  const recorded = JSON.parse(stack.stored()).map(({ outputs }: any) => `${outputs.__dli.kind} ${outputs.name}`);
  return objectsIn(stack.dli).filter((object) => !recorded.includes(object));
}

export function twins(dli: Emulator) {
  return objectsIn(dli)
    .filter((object, index, all) => all.indexOf(object) < index)
    .map((object) => `there is a second ${object}`);
}

function purchaseOf({ method, path, body }: LoggedRequest) {
  const isPurchase = method === "POST" && /\/(elastic-resource-pools|queues|enhanced-connections)$/.test(path);
  return isPurchase ? JSON.stringify(body) : undefined;
}

/** `foreign` is what was unrecorded before the run, and `nth` the request of the run that the fault hit first. */
export function faultsInPurchases(stack: SimulatedStack, foreign: string[], fault: Fault, nth: number) {
  const [hit, ...later] = stack.dli
    .requests()
    .slice(nth - 1)
    .map(purchaseOf);
  return [
    ...unrecorded(stack)
      .filter((object) => !foreign.includes(object))
      .map((object) => `the ${object} is missing from the state`),
    ...(hit && LOSSES.includes(fault.kind) && later.includes(hit) ? [`a create was sent again: ${hit}`] : []),
    ...twins(stack.dli),
  ];
}
