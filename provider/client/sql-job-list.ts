import { z } from "zod";
import { Answered, Count, optional, saysSomething } from "./answers";
import type { Call, SqlJobClient } from "./dli-client";
import { allPages, type Paging } from "./paging";
import type { Api } from "./request";
import type { Query } from "./signing";
import { hasEnded } from "./sql-job-status";

const Summary = z.object({
  job_id: z.string(),
  status: z.string(),
  statement: optional(z.string()),
  queue_name: optional(z.string()),
});
const Listed = Answered.extend({
  job_count: Count,
  jobs: z.array(Summary).nullish(),
}).refine(({ is_success: success, job_count: count, jobs }) => saysSomething(success, count, jobs));

const byPageNumber: Paging = (offset, size) => [
  ["current-page", String(Math.floor(offset / size) + 1)],
  ["page-size", String(size)],
];

export function sqlJobList(api: Api): SqlJobClient {
  return {
    async findUnfinished(sql, call) {
      // The pattern may be a regular expression, so it ends before the first sign that could spoil the match.
      const pattern = sql.replace(/[^\w .`][^]*/, "");
      // DLI lists the newest first, so one page is enough.
      const query = [
        ["sql_pattern", pattern],
        ["page-size", "100"],
      ] as const;
      const { jobs } = await page(api, query, call);
      return jobs?.find(
        ({ status, statement }) => !hasEnded(status) && statement?.toLowerCase().includes(sql.toLowerCase()),
      )?.job_id;
    },
  };
}

export function listSqlJobs(api: Api, filter: Query, call: Call): Promise<z.infer<typeof Summary>[]> {
  return allPages(
    "SQL jobs",
    async (paging) => {
      const { job_count: total, jobs } = await page(api, [...filter, ...paging], call);
      return { total, items: jobs };
    },
    byPageNumber,
  );
}

function page(api: Api, query: Query, call: Call): Promise<z.infer<typeof Listed>> {
  return api("v1.0", { method: "GET", path: ["jobs"], query, answer: Listed }, call);
}
