import { z } from "zod";
import { connection, pool, queue } from "./infrastructure";
import { folder, grant, pairs, table } from "./tables";

/** A list in the file, and in memory a map by name. */
function named<Item extends { name: string }>(item: z.ZodType<Item>): z.ZodType<Map<string, Item>> {
  return z.array(item).transform((items) => new Map(items.map((each) => [each.name, each])));
}

/** The same, by id. */
function identified<Item extends { id: unknown }>(item: z.ZodType<Item>): z.ZodType<Map<Item["id"], Item>> {
  return z.array(item).transform((items) => new Map(items.map((each) => [each.id, each])));
}

const grants = z.array(grant).readonly();

const database = z.object({
  name: z.string(),
  comment: z.string(),
  properties: pairs,
  grants: grants.optional(),
  tables: named<TableRecord>(table),
});

const job = z.object({
  id: z.int(),
  fields: z.looseObject({ name: z.string(), sql_body: z.string() }),
  status: z.string(),
  reason: z.string(),
  createTime: z.number(),
  updateTime: z.number(),
  startTime: z.number().optional(),
  resumed: z.boolean(),
  freshStarts: z.int().optional(),
  /** A digest of what must stay the same for the job to resume. */
  savepoint: z.string().optional(),
  grants: grants.optional(),
});

const auth = z.object({
  name: z.string(),
  fields: z.record(z.string(), z.string()),
  createTime: z.number(),
  updateTime: z.number(),
});

/**
 * Everything that outlives a run. This is the only list of it: the state's type, the empty state and the file all follow
 * from it. A new member must be a list in the file, and a map in memory of records that are plain JSON.
 */
export const contents = z.object({
  databases: named(database),
  jobs: identified(job),
  lastJobId: z.int(),
  auths: named(auth),
  queueGrants: named(z.object({ name: z.string(), grants })),
  folders: named(folder),
  pools: named(pool),
  queues: named(queue),
  connections: identified(connection),
});

export type Pairs = z.infer<typeof pairs>;
/** A table is replaced, never edited, so that its JSON can be kept. */
export type TableRecord = Readonly<z.infer<typeof table>>;
export type JobRecord = z.infer<typeof job>;
export type AuthRecord = z.infer<typeof auth>;
export type DatabaseRecord = z.infer<typeof database>;
/** Databases, tables, pools and queues are keyed by their lower-case names. */
export type EmulatorState = z.infer<typeof contents>;

export function replaceTable(databases: EmulatorState["databases"], database: string, changed: TableRecord): void {
  databases.get(database.toLowerCase())?.tables.set(changed.name, changed);
}
