import { z } from "zod";

/** The query of a list that is read in pages. */
export const paging = z.object({
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).default(100),
});

export function pageOf<T>(items: readonly T[], { offset, limit }: z.infer<typeof paging>): T[] {
  return items.slice(offset, offset + limit);
}
