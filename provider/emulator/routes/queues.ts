import { z } from "zod";
import { ACCOUNT } from "../account";
import { plainName, withoutNulls } from "../fields";
import { json, success, type HttpReply } from "../http";
import { knownQueues, queueNamed, type KnownQueue } from "../infrastructure/lookup";
import { createQueue, deleteQueue } from "../infrastructure/queues";
import { validate } from "../refusal";
import { tagList } from "../tags";
import type { Backend, Route, RouteCall } from "./route";
import { save } from "./save";

export const QUEUES = "/v1.0/:project/queues";

const creation = z.object({
  queue_name: plainName.toLowerCase(),
  queue_type: z.enum(["sql", "general"]).default("sql"),
  cu_count: z.int().min(1),
  elastic_resource_pool_name: z.string().toLowerCase().default(""),
  description: z.string().default(""),
  enterprise_project_id: z.string().default("0"),
  tags: tagList.default([]),
});

const listing = z.object({ queue_type: z.enum(["sql", "general", "all"]).default("sql") });

export const queueRoutes: readonly Route[] = [
  { method: "POST", path: QUEUES, serve: create },
  { method: "GET", path: QUEUES, essentials: ["is_success", "queues", "queue_name"], serve: list },
  {
    method: "GET",
    path: `${QUEUES}/:queue`,
    groups: ["queue-detail"],
    essentials: ["is_success", "queueName"],
    serve: get,
  },
  { method: "DELETE", path: `${QUEUES}/:queue`, serve: remove },
  {
    // The emulator runs no Spark jobs, but a client asks for them before it deletes a queue.
    method: "GET",
    path: "/v2.0/:project/batches",
    groups: ["spark-jobs"],
    essentials: ["total"],
    serve: () => json({ from: 0, total: 0, sessions: [] }),
  },
];

function create({ body }: RouteCall, backend: Backend): Promise<HttpReply> {
  const given = validate(creation, withoutNulls(body));
  const queue = {
    name: given.queue_name,
    pool: given.elastic_resource_pool_name,
    type: given.queue_type,
    cuCount: given.cu_count,
    description: given.description,
    enterpriseProjectId: given.enterprise_project_id,
    tags: given.tags,
  };
  return save(backend, (state) => createQueue(state, backend.switches, queue), { queue_name: queue.name });
}

function list({ query }: RouteCall, { store, switches }: Backend): HttpReply {
  const { queue_type: wanted } = validate(listing, query);
  const queues = knownQueues(store.read(), switches)
    .filter(({ type = wanted }) => wanted === "all" || type === wanted)
    .map((queue) => ({
      queue_name: queue.name,
      queue_type: queue.type,
      cu_count: queue.cuCount,
      ...sharedFields(queue),
    }));
  return success({ queues });
}

function get({ param }: RouteCall, { store, switches }: Backend): HttpReply {
  const queue = queueNamed(store.read(), switches, param("queue"));
  return success({ queueName: queue.name, queueType: queue.type, cuCount: queue.cuCount, ...sharedFields(queue) });
}

/** The fields that DLI spells in the same way in the list and for one queue. */
function sharedFields(queue: KnownQueue): object {
  return {
    resource_id: queue.id,
    elastic_resource_pool_name: queue.pool,
    description: queue.description,
    enterprise_project_id: queue.enterpriseProjectId,
    resource_mode: 1,
    owner: ACCOUNT.user,
    create_time: queue.createTime,
  };
}

function remove({ param }: RouteCall, backend: Backend): Promise<HttpReply> {
  const { switches, flinkJobs, sqlJobs } = backend;
  const name = param("queue");
  return save(backend, (state) =>
    deleteQueue(state, switches, name, flinkJobs.uses(state, name) || sqlJobs.uses(name)),
  );
}
