import { z } from "zod";
import { ACCOUNT } from "../account";
import { success, type HttpReply } from "../http";
import { poolNamed, queuesIn } from "../infrastructure/lookup";
import { setPolicies } from "../infrastructure/queues";
import { validate } from "../refusal";
import type { PolicyRecord, QueueRecord } from "../state/infrastructure";
import { pageOf, paging } from "./paging";
import { POOLS } from "./pools";
import type { Backend, Route, RouteCall } from "./route";
import { save } from "./save";

const hour = z.string().regex(/^([01]\d|2[0-4]):00$/, "expected a whole hour, such as 08:00");

const policy = z
  .object({
    priority: z.int().min(1).max(100),
    impact_start_time: hour,
    impact_stop_time: hour,
    min_cu: z.int().min(0),
    max_cu: z.int().min(1),
    inherit_elastic_resource_pool_max_cu: z.boolean().nullish(),
  })
  .transform((given): PolicyRecord => ({
    priority: given.priority,
    impactStartTime: given.impact_start_time,
    impactStopTime: given.impact_stop_time,
    minCu: given.min_cu,
    maxCu: given.max_cu,
    inheritElasticResourcePoolMaxCu: given.inherit_elastic_resource_pool_max_cu ?? false,
  }));

const change = z.object({ queue_scaling_policies: z.array(policy) });

const listing = paging.extend({ queue_name: z.string().toLowerCase().default("") });

const groups = ["pool-queues"] as const;

export const poolQueueRoutes: readonly Route[] = [
  {
    method: "GET",
    path: `${POOLS}/:pool/queues`,
    groups,
    essentials: ["is_success", "queues", "queue_name"],
    serve: list,
  },
  { method: "PUT", path: `${POOLS}/:pool/queues/:queue`, groups, serve: update },
];

function update({ param, body }: RouteCall, backend: Backend): Promise<HttpReply> {
  const { queue_scaling_policies: policies } = validate(change, body);
  const names = { pool: param("pool"), queue: param("queue") };
  return save(backend, (state) => setPolicies(state, backend.switches, names, policies));
}

function list({ param, query }: RouteCall, { store }: Backend): HttpReply {
  const { queue_name: part, offset, limit } = validate(listing, query);
  const state = store.read();
  const found = queuesIn(state, poolNamed(state, param("pool")).name).filter(({ name }) => name.includes(part));
  // As in DLI, an offset counts only together with a limit.
  const page = pageOf(found, { offset: "limit" in query ? offset : 0, limit });
  return success({ count: found.length, queues: page.map(entryOf) });
}

function entryOf(queue: QueueRecord): object {
  return {
    queue_name: queue.name,
    queue_type: queue.type,
    enterprise_project_id: queue.enterpriseProjectId,
    owner: ACCOUNT.user,
    create_time: queue.createTime,
    queue_scaling_policies: queue.policies.map((each) => ({
      priority: each.priority,
      impact_start_time: each.impactStartTime,
      impact_stop_time: each.impactStopTime,
      min_cu: each.minCu,
      max_cu: each.maxCu,
      inherit_elastic_resource_pool_max_cu: each.inheritElasticResourcePoolMaxCu,
    })),
  };
}
