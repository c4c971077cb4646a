import { z } from "zod";

export const tagList = z.array(z.object({ key: z.string().max(128), value: z.string().max(255) })).max(20);

export type TagList = z.infer<typeof tagList>;
