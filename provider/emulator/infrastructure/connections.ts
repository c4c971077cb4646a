/** The life of enhanced datasource connections. */
import { Refusal } from "../refusal";
import type { ConnectionRecord } from "../state/infrastructure";
import type { EmulatorState } from "../state/state";
import type { Switches } from "../switches";
import { bind, bindingStanding, type Target } from "./bindings";

type NewConnection = Pick<ConnectionRecord, "name" | "vpcId" | "subnetId" | "routetableId" | "hosts" | "tags">;

/** Returns its id, which counts the connections there have been. So two runs of one program get the same ids. */
export function createConnection(
  state: EmulatorState,
  switches: Switches,
  given: NewConnection,
  targets: readonly Target[],
): string {
  let serial = state.connections.size + 1;
  // Someone may have removed a record from the file.
  while (state.connections.has(idOf(serial))) serial++;
  const connection = { id: idOf(serial), ...given, bindings: [], routes: [], createTime: Date.now() };
  bind(state, switches, connection, targets);
  state.connections.set(connection.id, connection);
  return connection.id;
}

function idOf(serial: number): string {
  return `00000000-0000-4000-8000-${String(serial).padStart(12, "0")}`;
}

export function deleteConnection(connection: ConnectionRecord): void {
  if (connection.bindings.some((binding) => bindingStanding(binding).status === "CREATING")) {
    throw new Refusal("DLI.0007", `The connection ${connection.name} cannot be deleted while a binding is CREATING.`);
  }
  connection.deleted = true;
  connection.bindings = [];
}

export function addRoute({ routes }: ConnectionRecord, route: ConnectionRecord["routes"][number]): void {
  const twin = routes.find(({ name, cidr }) => name === route.name || cidr === route.cidr);
  if (twin) throw new Refusal("DLI.0006", `The route ${twin.name} to ${twin.cidr} already exists.`);
  routes.push(route);
}

export function removeRoute({ routes }: ConnectionRecord, name: string): void {
  const index = routes.findIndex((route) => route.name === name);
  if (index < 0) throw new Refusal("DLI.0002", `There is no route named ${name}.`);
  routes.splice(index, 1);
}
