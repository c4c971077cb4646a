import { z } from "zod";
import { Answered, Count, optional, saysSomething } from "./answers";
import type { SqlJobClient } from "./dli-client";
import type { Api } from "./request";
import { hasEnded } from "./sql-job-status";

const Listed = Answered.extend({
  job_count: Count,
  jobs: z.array(z.object({ job_id: z.string(), status: z.string(), statement: optional(z.string()) })).nullish(),
}).refine(({ is_success: success, job_count: count, jobs }) => saysSomething(success, count, jobs));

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
      const { jobs } = await api("v1.0", { method: "GET", path: ["jobs"], query, answer: Listed }, call);
      return jobs?.find(
        ({ status, statement }) => !hasEnded(status) && statement?.toLowerCase().includes(sql.toLowerCase()),
      )?.job_id;
    },
  };
}
