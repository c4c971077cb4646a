import { z } from "zod";

/** Pairs, not an object: they keep their order, and `__proto__` is a key like any other. */
export const pairs = z.array(z.tuple([z.string(), z.string()]).readonly()).readonly();

const column = z.object({ name: z.string(), type: z.string(), comment: z.string().optional() }).readonly();

export const grant = z
  .object({
    user: z.string(),
    project: z.string().optional(),
    column: z.string().optional(),
    privileges: z.array(z.string()).readonly(),
  })
  .readonly();

/** Its name is as SHOW PARTITIONS prints it, such as `year=2024/city=Le Mans`. */
const partition = z.object({ name: z.string(), location: z.string() }).readonly();

const storage = z.object({ serde: z.string(), inputFormat: z.string(), outputFormat: z.string() }).readonly();

export const table = z.object({
  name: z.string(),
  kind: z.enum(["associated", "obs", "managed", "view"]),
  provider: z.string().optional(),
  columns: z.array(column).readonly(),
  /** In the Hive syntax, these are the properties of the SerDe. */
  options: pairs,
  properties: pairs,
  comment: z.string().optional(),
  location: z.string().optional(),
  /** The names of the last columns. */
  partitionedBy: z.array(z.string()).readonly().optional(),
  /** In the order of their names. */
  partitions: z.array(partition).readonly().optional(),
  /** Of a table in the Hive syntax. One from an earlier release has none, and counts as a text file. */
  storage: storage.optional(),
  query: z.string().optional(),
  createTime: z.number(),
  grants: z.array(grant).readonly(),
});

export type Column = z.infer<typeof column>;
export type Partition = z.infer<typeof partition>;
export type Storage = z.infer<typeof storage>;

/** A folder in OBS that holds files. It outlives the table that wrote them. */
export const folder = z.object({ name: z.string() });
