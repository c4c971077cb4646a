import { z } from "zod";
import { Answered, Count } from "./answers";
import type { PartitionClient } from "./dli-client";
import { allPages } from "./paging";
import type { Api } from "./request";

const Info = z.object({ partition_name: z.string(), locations: z.array(z.string()).nullish() });
const Listed = Answered.extend({
  partitions: z.object({ total_count: Count, partition_infos: z.array(Info).nullish() }),
});

export function partitions(api: Api): PartitionClient {
  return {
    async list({ database, name }, call) {
      const path = ["databases", database, "tables", name, "partitions"];
      const infos = await allPages("partitions", async (query) => {
        const { partitions: page } = await api("v1.0", { method: "GET", path, query, answer: Listed }, call);
        return { total: page.total_count, items: page.partition_infos };
      });
      return infos.map((info) => ({ name: info.partition_name, locations: info.locations ?? [] }));
    },
  };
}
