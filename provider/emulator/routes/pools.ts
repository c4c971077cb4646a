import { z } from "zod";
import { ACCOUNT } from "../account";
import { plainName, withoutNulls } from "../fields";
import { success, type HttpReply } from "../http";
import { createPool, deletePool, updatePool } from "../infrastructure/pools";
import { viewPool } from "../infrastructure/views";
import { validate } from "../refusal";
import type { PoolRecord } from "../state/infrastructure";
import type { EmulatorState } from "../state/state";
import { tagList } from "../tags";
import { pageOf, paging } from "./paging";
import type { Backend, Route, RouteCall } from "./route";
import { save } from "./save";

export const POOLS = "/v3/:project/elastic-resource-pools";

const changeable = z.object({ min_cu: z.int(), max_cu: z.int(), description: z.string().max(256).optional() });

const creation = changeable.extend({
  elastic_resource_pool_name: plainName.toLowerCase(),
  cidr_in_vpc: z.cidrv4().default("172.16.0.0/12"),
  enterprise_project_id: z.string().default("0"),
  label: z.record(z.string(), z.string()).default({}),
  tags: tagList.default([]),
});

const change = changeable.partial();

const listing = paging.extend({ name: z.string().toLowerCase().default(""), status: z.string().optional() });

export const poolRoutes: readonly Route[] = [
  { method: "POST", path: POOLS, serve: create },
  {
    method: "GET",
    path: POOLS,
    essentials: ["is_success", "elastic_resource_pools", "elastic_resource_pool_name", "status"],
    serve: list,
  },
  { method: "PUT", path: `${POOLS}/:pool`, serve: update },
  {
    method: "DELETE",
    path: `${POOLS}/:pool`,
    serve: ({ param }, backend) => save(backend, (state) => deletePool(state, backend.switches, param("pool"))),
  },
];

function create({ body }: RouteCall, backend: Backend): Promise<HttpReply> {
  const given = validate(creation, withoutNulls(body));
  const pool = {
    name: given.elastic_resource_pool_name,
    edition: given.label.spec === "basic" ? "basic" : "standard",
    minCu: given.min_cu,
    maxCu: given.max_cu,
    description: given.description ?? "",
    cidrInVpc: given.cidr_in_vpc,
    enterpriseProjectId: given.enterprise_project_id,
    tags: given.tags,
  } as const;
  return save(backend, (state) => createPool(state, backend.switches, pool), { elastic_resource_pool_name: pool.name });
}

function update({ param, body }: RouteCall, backend: Backend): Promise<HttpReply> {
  const { min_cu: minCu, max_cu: maxCu, description } = validate(change, withoutNulls(body));
  return save(backend, (state) => updatePool(state, backend.switches, param("pool"), { minCu, maxCu, description }));
}

function list({ query }: RouteCall, { store }: Backend): HttpReply {
  const { name, status, ...page } = validate(listing, query);
  const state = store.read();
  const found = [...state.pools.values()]
    .filter((pool) => pool.name.includes(name))
    .map((pool) => entryOf(state, pool))
    .filter((entry) => !status || entry.status === status);
  return success({ count: found.length, elastic_resource_pools: pageOf(found, page) });
}

function entryOf(state: EmulatorState, pool: PoolRecord): Record<string, unknown> {
  const { status, reason, actualCu, queues } = viewPool(state, pool);
  return {
    elastic_resource_pool_name: pool.name,
    resource_id: pool.id,
    status,
    fail_reason: reason,
    description: pool.description,
    min_cu: pool.minCu,
    max_cu: pool.maxCu,
    actual_cu: actualCu,
    current_cu: actualCu,
    cidr_in_vpc: pool.cidrInVpc,
    enterprise_project_id: pool.enterpriseProjectId,
    label: pool.edition === "basic" ? { spec: "basic" } : {},
    charging_mode: 1,
    queues,
    owner: ACCOUNT.user,
    create_time: pool.createTime,
    update_time: pool.updateTime,
  };
}
