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

export const table = z.object({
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

/** A folder in OBS that holds files. It outlives the table that wrote them. */
export const folder = z.object({ name: z.string() });
