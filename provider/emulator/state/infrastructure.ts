/** How pools, queues and connections are stored. No status is stored: it follows from the times, so a read writes nothing. */
import { z } from "zod";

const tags = z.array(z.object({ key: z.string(), value: z.string() }));

/** Of something that DLI sets up in the background. */
const setup = z.object({
  /** When the setup ends. Absent if it took no time. */
  readyTime: z.number().optional(),
  /** Why it fails at that time. */
  failure: z.string().optional(),
});

export const pool = setup.extend({
  name: z.string(),
  id: z.string(),
  edition: z.enum(["basic", "standard"]),
  minCu: z.int(),
  maxCu: z.int(),
  description: z.string(),
  cidrInVpc: z.string(),
  enterpriseProjectId: z.string(),
  tags,
  createTime: z.number(),
  updateTime: z.number(),
  /** When its last scaling ends. Absent if that took no time. */
  scaledTime: z.number().optional(),
});

const policy = z.object({
  priority: z.int(),
  impactStartTime: z.string(),
  impactStopTime: z.string(),
  minCu: z.int(),
  maxCu: z.int(),
  inheritElasticResourcePoolMaxCu: z.boolean(),
});

export const queue = z.object({
  name: z.string(),
  id: z.string(),
  /** Empty for a classic queue, which has no policies either. */
  pool: z.string(),
  type: z.enum(["sql", "general"]),
  cuCount: z.int(),
  description: z.string(),
  enterpriseProjectId: z.string(),
  policies: z.array(policy),
  tags,
  createTime: z.number(),
});

const binding = setup.extend({ type: z.enum(["pool", "queue"]), name: z.string(), updateTime: z.number() });

export const connection = z.object({
  id: z.string(),
  name: z.string(),
  vpcId: z.string(),
  subnetId: z.string(),
  routetableId: z.string().optional(),
  bindings: z.array(binding),
  hosts: z.array(z.object({ name: z.string(), ip: z.string() })),
  routes: z.array(z.object({ name: z.string(), cidr: z.string() })),
  tags,
  createTime: z.number(),
  /** DLI still shows a deleted connection. Keeping it also keeps its id from being given again. */
  deleted: z.literal(true).optional(),
});

export type Setup = z.infer<typeof setup>;
export type PoolRecord = z.infer<typeof pool>;
export type PolicyRecord = z.infer<typeof policy>;
export type QueueRecord = z.infer<typeof queue>;
export type BindingRecord = z.infer<typeof binding>;
export type ConnectionRecord = z.infer<typeof connection>;
