import { z } from "zod";
import { withoutNulls } from "../fields";
import { success, type HttpReply } from "../http";
import { bind, bindingStanding, queueBindings, unbind, type Target } from "../infrastructure/bindings";
import { addRoute, createConnection, deleteConnection, removeRoute } from "../infrastructure/connections";
import { connectionWithId, liveConnection } from "../infrastructure/lookup";
import { badParameter, validate } from "../refusal";
import type { BindingRecord, ConnectionRecord } from "../state/infrastructure";
import type { EmulatorState } from "../state/state";
import type { Switches } from "../switches";
import { tagList } from "../tags";
import { pageOf, paging } from "./paging";
import type { Backend, Route, RouteCall } from "./route";
import { save } from "./save";

const pathIn = (version: string): string => `/${version}/:project/datasource/enhanced-connections`;
const PATH = pathIn("v2.0");

const names = z.array(z.string().min(1).toLowerCase()).default([]);
const targeting = z.object({ elastic_resource_pools: names, queues: names });

const hostName = z
  .string()
  .regex(/^[a-z][\w.-]{0,127}$/i, "expected a letter, then up to 127 letters, digits, _, - and .");
const hosts = z.array(z.object({ name: hostName, ip: z.ipv4() })).max(20_000);
const hosting = z.object({ hosts });

const creation = targeting.extend({
  name: z.string().regex(/^\w{1,64}$/, "expected 1 to 64 letters, digits and _"),
  dest_vpc_id: z.string().min(1),
  dest_network_id: z.string().min(1),
  routetable_id: z.string().optional(),
  hosts: hosts.default([]),
  tags: tagList.default([]),
});

const routing = z.object({
  name: z.string().regex(/^[\w-]{1,64}$/, "expected 1 to 64 letters, digits, - and _"),
  cidr: z.cidrv4(),
});

const listing = paging.extend({
  name: z.string().default(""),
  status: z.string().toUpperCase().default("ACTIVE"),
  limit: z.coerce
    .number()
    .int()
    .min(0)
    .default(100)
    .transform((limit) => limit || Infinity),
});

const essentials = [
  "is_success",
  "connections",
  "id",
  "name",
  "status",
  "available_queue_info",
  "elastic_resource_pools",
];

export const connectionRoutes: readonly Route[] = [
  { method: "POST", path: PATH, essentials: ["connection_id"], serve: create },
  { method: "GET", path: PATH, essentials, serve: list },
  { method: "GET", path: `${PATH}/:id`, essentials, serve: get },
  { method: "DELETE", path: `${PATH}/:id`, serve: editing(deleteConnection) },
  {
    method: "PUT",
    path: `${PATH}/:id`,
    serve: editing((connection, { body }) => {
      connection.hosts = validate(hosting, body).hosts;
    }),
  },
  {
    method: "POST",
    path: `${PATH}/:id/associate-queue`,
    serve: editing((connection, { body }, state, switches) => bind(state, switches, connection, someTargets(body))),
  },
  {
    method: "POST",
    path: `${PATH}/:id/disassociate-queue`,
    serve: editing((connection, { body }) => unbind(connection, someTargets(body))),
  },
  ...routingRoutes("v3", "routes-v3"),
  ...routingRoutes("v2.0", "routes-v2"),
];

function routingRoutes(version: string, group: "routes-v3" | "routes-v2"): Route[] {
  const place = { path: `${pathIn(version)}/:id/routes`, groups: [group] };
  return [
    {
      ...place,
      method: "POST",
      serve: editing((connection, { body }) => addRoute(connection, validate(routing, body))),
    },
    {
      ...place,
      method: "DELETE",
      path: `${place.path}/:name`,
      serve: editing((connection, { param }) => removeRoute(connection, param("name"))),
    },
  ];
}

/** Serves a change to the connection that the path names. */
function editing(
  edit: (connection: ConnectionRecord, call: RouteCall, state: EmulatorState, switches: Switches) => void,
): Route["serve"] {
  return (call, backend) =>
    save(backend, (state) => edit(liveConnection(state, call.param("id")), call, state, backend.switches));
}

function targetsOf({ elastic_resource_pools: pools, queues }: z.infer<typeof targeting>): Target[] {
  return [
    ...pools.map((name): Target => ({ type: "pool", name })),
    ...queues.map((name): Target => ({ type: "queue", name })),
  ];
}

function someTargets(body: unknown): Target[] {
  const targets = targetsOf(validate(targeting, withoutNulls(body)));
  if (targets.length === 0) throw badParameter("The request must name queues or elastic_resource_pools.");
  return targets;
}

async function create({ body }: RouteCall, { store, switches }: Backend): Promise<HttpReply> {
  const given = validate(creation, withoutNulls(body));
  const connection = {
    name: given.name,
    vpcId: given.dest_vpc_id,
    subnetId: given.dest_network_id,
    routetableId: given.routetable_id,
    hosts: given.hosts,
    tags: given.tags,
  };
  const id = await store.change((state) => createConnection(state, switches, connection, targetsOf(given)));
  return success({ connection_id: id }, 201);
}

function list({ query }: RouteCall, { store }: Backend): HttpReply {
  const { name, status, ...page } = validate(listing, query);
  const state = store.read();
  const found = [...state.connections.values()].filter((each) => each.name.includes(name) && statusOf(each) === status);
  return success({ count: found.length, connections: pageOf(found, page).map((each) => entryOf(state, each)) });
}

function get({ param }: RouteCall, { store, switches }: Backend): HttpReply {
  const state = store.read();
  const connection = connectionWithId(state, param("id"));
  return success({ ...entryOf(state, connection), routes: switches.showRoutes ? connection.routes : undefined });
}

function statusOf({ deleted }: ConnectionRecord): string {
  return deleted ? "DELETED" : "ACTIVE";
}

function entryOf(state: EmulatorState, connection: ConnectionRecord): object {
  const bindingEntry = (binding: BindingRecord): object => {
    const { status, reason = "" } = bindingStanding(binding);
    return { name: binding.name, status, err_msg: reason, update_time: binding.updateTime };
  };
  return {
    id: connection.id,
    name: connection.name,
    status: statusOf(connection),
    dest_vpc_id: connection.vpcId,
    dest_network_id: connection.subnetId,
    elastic_resource_pools: connection.bindings.filter(({ type }) => type === "pool").map(bindingEntry),
    available_queue_info: queueBindings(state, connection).map(bindingEntry),
    hosts: connection.hosts,
    create_time: connection.createTime,
  };
}
