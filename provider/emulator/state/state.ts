import { z } from "zod";

/** Pairs, not an object: they keep their order, and `__proto__` is a key like any other. */
const pairs = z.array(z.tuple([z.string(), z.string()]).readonly()).readonly();

const column = z.object({ name: z.string(), type: z.string(), comment: z.string().optional() }).readonly();

const grant = z
  .object({ user: z.string(), column: z.string().optional(), privileges: z.array(z.string()).readonly() })
  .readonly();

const table = z.object({
  name: z.string(),
  kind: z.enum(["associated", "obs", "managed", "view"]),
  provider: z.string().optional(),
  columns: z.array(column).readonly(),
  options: pairs,
  properties: pairs,
  comment: z.string().optional(),
  location: z.string().optional(),
  query: z.string().optional(),
  createTime: z.number(),
  grants: z.array(grant).readonly(),
});

const database = z.object({ name: z.string(), comment: z.string(), properties: pairs, tables: z.array(table) });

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
});

const auth = z.object({
  name: z.string(),
  fields: z.record(z.string(), z.string()),
  createTime: z.number(),
  updateTime: z.number(),
});

/** The state as plain data. */
export const contents = z.object({
  databases: z.array(database),
  jobs: z.array(job),
  lastJobId: z.int(),
  auths: z.array(auth),
});

export type Pairs = z.infer<typeof pairs>;
/** A table is replaced, never edited, so that its JSON can be kept. */
export type TableRecord = Readonly<z.infer<typeof table>>;
export type JobRecord = z.infer<typeof job>;
export type AuthRecord = z.infer<typeof auth>;
export type DatabaseRecord = Omit<z.infer<typeof database>, "tables"> & { readonly tables: Map<string, TableRecord> };

/** Everything that outlives a run. Databases and tables are keyed by their lower-case names. */
export interface EmulatorState {
  readonly databases: Map<string, DatabaseRecord>;
  readonly jobs: Map<number, JobRecord>;
  lastJobId: number;
  readonly auths: Map<string, AuthRecord>;
}

export function emptyState(): EmulatorState {
  const initial: DatabaseRecord = { name: "default", comment: "default database", properties: [], tables: new Map() };
  return { databases: byName([initial]), jobs: new Map(), lastJobId: 0, auths: new Map() };
}

export function replaceTable(databases: EmulatorState["databases"], database: string, changed: TableRecord): void {
  databases.get(database.toLowerCase())?.tables.set(changed.name, changed);
}

export function byName<T extends { name: string }>(items: readonly T[]): Map<string, T> {
  return new Map(items.map((item) => [item.name, item]));
}
