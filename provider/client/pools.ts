import { z } from "zod";
import { Answered, Count, Flag, optional, saysSomething, UpperCase } from "./answers";
import { DliError } from "./dli-error";
import type { FoundPool, PoolClient, QueuePolicy } from "./infrastructure";
import { isSameName } from "./names";
import { allPages } from "./paging";
import type { Api } from "./request";
import { tagList } from "./tags";
import { unlessEmpty, writer } from "./writes";

const POOLS = "elastic-resource-pools";

const text = optional(z.string());
const number = optional(Count);

const Pool = z.object({
  elastic_resource_pool_name: z.string().min(1),
  status: optional(UpperCase),
  fail_reason: optional(z.string().trim().min(1)),
  resource_id: optional(z.string().min(1)),
  label: optional(z.object({ spec: text })),
  min_cu: number,
  max_cu: number,
  actual_cu: number,
  description: text,
  cidr_in_vpc: text,
  enterprise_project_id: text,
  queues: optional(z.array(z.string())),
  create_time: number,
});
const Listed = Answered.extend({ count: Count, elastic_resource_pools: z.array(Pool).nullish() }).refine(
  ({ is_success: success, count, elastic_resource_pools: listed }) => saysSomething(success, count, listed),
);

const requiredNumber = Count.pipe(z.number());
/** `8:00` and `08:00:00` both become `08:00`. */
const Time = z
  .string()
  .transform((time) => time.replace(/^(\d\d?)(:00){0,2}$/, (_, hour: string) => `${hour.padStart(2, "0")}:00`));
const Policy = z
  .object({
    priority: requiredNumber,
    impact_start_time: Time,
    impact_stop_time: Time,
    min_cu: requiredNumber,
    max_cu: requiredNumber,
    inherit_elastic_resource_pool_max_cu: optional(Flag),
  })
  .transform((policy): QueuePolicy => ({
    priority: policy.priority,
    impactStartTime: policy.impact_start_time,
    impactStopTime: policy.impact_stop_time,
    minCu: policy.min_cu,
    maxCu: policy.max_cu,
    inheritElasticResourcePoolMaxCu: policy.inherit_elastic_resource_pool_max_cu,
  }));
const Member = z.object({ queue_name: z.string().min(1), queue_scaling_policies: optional(z.array(Policy)) });
const Members = Answered.extend({ count: Count, queues: z.array(Member).nullish() }).refine(
  ({ is_success: success, count, queues }) => saysSomething(success, count, queues),
);

export function pools(api: Api): PoolClient {
  const write = writer(api, "v3");
  // DLI is known to lower the case of a name when it stores it, but not when it looks for one.
  const pathOf = (name: string): string[] => [POOLS, name.toLowerCase()];

  return {
    async find(name, call) {
      // No route reads one pool, and the filter of the list matches parts of names.
      const listed = await allPages("elastic resource pools", async (paging) => {
        const query = [["name", name.toLowerCase()] as const, ...paging];
        const page = await api("v3", { method: "GET", path: [POOLS], query, answer: Listed }, call);
        return { total: page.count, items: page.elastic_resource_pools };
      });
      const pool = listed.find((candidate) => isSameName(candidate.elastic_resource_pool_name, name));
      return pool && toPool(pool);
    },

    async create(name, settings, call) {
      const body = {
        elastic_resource_pool_name: name,
        min_cu: settings.minCu,
        max_cu: settings.maxCu,
        description: settings.description,
        cidr_in_vpc: settings.cidrInVpc,
        enterprise_project_id: settings.enterpriseProjectId,
        // The standard edition has no label of its own.
        label: settings.edition === "basic" ? { spec: "basic" } : undefined,
        tags: unlessEmpty(tagList(settings.tags)),
      };
      await write("POST", [POOLS], body, call);
    },

    update: async (name, { minCu, maxCu, description }, call) =>
      write("PUT", pathOf(name), { min_cu: minCu, max_cu: maxCu, description }, call),

    delete: async (name, call) => write("DELETE", pathOf(name), undefined, call),

    async listQueues(name, call) {
      const members = await allPages("queues in the pool", async (query) => {
        const page = await api(
          "v3",
          { method: "GET", path: [...pathOf(name), "queues"], query, answer: Members },
          call,
        );
        return { total: page.count, items: page.queues };
      });
      return members.map((member) => ({ name: member.queue_name, policies: member.queue_scaling_policies }));
    },

    setPolicies: async (name, queue, policies, call) =>
      write(
        "PUT",
        [...pathOf(name), "queues", queue.toLowerCase()],
        { queue_scaling_policies: policies.map(policyFields) },
        call,
      ),
  };
}

function toPool(pool: z.infer<typeof Pool>): FoundPool {
  if (!pool.status) {
    throw new DliError("lost", `DLI listed the pool ${pool.elastic_resource_pool_name} without its status. Try again.`);
  }
  return {
    status: pool.status,
    reason: pool.fail_reason,
    id: pool.resource_id,
    edition: pool.label && (pool.label.spec === "basic" ? "basic" : "standard"),
    minCu: pool.min_cu,
    maxCu: pool.max_cu,
    actualCu: pool.actual_cu,
    description: pool.description,
    cidrInVpc: pool.cidr_in_vpc,
    enterpriseProjectId: pool.enterprise_project_id,
    queues: pool.queues,
    createTime: pool.create_time,
  };
}

function policyFields(policy: QueuePolicy): z.input<typeof Policy> {
  return {
    priority: policy.priority,
    impact_start_time: policy.impactStartTime,
    impact_stop_time: policy.impactStopTime,
    min_cu: policy.minCu,
    max_cu: policy.maxCu,
    inherit_elastic_resource_pool_max_cu: policy.inheritElasticResourcePoolMaxCu,
  };
}
