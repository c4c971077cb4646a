import { z } from "zod";
import { Acknowledged } from "./answers";
import type { Call, JobTagClient, Tags } from "./dli-client";
import type { ResourceTagClient, TaggedResource } from "./infrastructure";
import type { Api } from "./request";
import type { TagClient } from "./shared-types";

const Tag = z.object({ key: z.string(), value: z.string().nullish() });
/** This reply has no flag, so it is empty for an object without tags. */
const Listed = Acknowledged.extend({ tags: z.array(Tag).nullish() });

const RESOURCE_TYPES: Record<TaggedResource["type"], string> = {
  pool: "dli_elastic_resource_pool",
  queue: "dli_queue",
  connection: "dli_enhanced_datasource",
};

export function jobTags(api: Api): JobTagClient {
  return tagClient(api, (id: string) => ["dli_flink_job", id, "tags"]);
}

export function resourceTags(api: Api): ResourceTagClient {
  return tagClient(api, ({ type, id }: TaggedResource) => [RESOURCE_TYPES[type], id, "tags"]);
}

/** Tags as a request holds them. */
export function tagList(tags: Tags = {}): { key: string; value: string }[] {
  return Object.entries(tags).map(([key, value]) => ({ key, value }));
}

function tagClient<Owner>(api: Api, pathOf: (on: Owner) => string[]): TagClient<Owner> {
  const change = (action: string) => async (on: Owner, tags: Tags, call: Call) => {
    const body = { tags: tagList(tags) };
    // Huawei's SDK gives these replies no fields, so an empty body or plain text is a success too.
    const answer = z.union([Acknowledged, z.string(), z.undefined()]);
    await api("v3", { method: "POST", path: [...pathOf(on), action], body, answer }, call);
  };

  return {
    async list(on, call) {
      const { tags } = await api("v3", { method: "GET", path: pathOf(on), answer: Listed }, call);
      return Object.fromEntries((tags ?? []).map(({ key, value }) => [key, value ?? ""]));
    },
    add: change("create"),
    remove: change("delete"),
  };
}
