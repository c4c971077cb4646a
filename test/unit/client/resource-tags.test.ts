import { ok, simulate, within } from "./harness";

test.each([
  ["pool", "dli_elastic_resource_pool"],
  ["queue", "dli_queue"],
  ["connection", "dli_enhanced_datasource"],
] as const)("the tags of a %s are under %s", async (type, segment) => {
  const tags = [{ key: "team", value: "data" }];
  const { client, seen } = simulate([200, { tags }], ok());
  const on = { type, id: "r-1" };
  expect(await client.resourceTags.list(on, within())).toEqual({ team: "data" });
  await client.resourceTags.add(on, { team: "data" }, within());
  await client.resourceTags.remove(on, { team: "data" }, within());

  expect(seen.map(({ route, body }) => [route, body])).toEqual([
    [`GET /v3/p1/${segment}/r-1/tags`, undefined],
    [`POST /v3/p1/${segment}/r-1/tags/create`, { tags }],
    [`POST /v3/p1/${segment}/r-1/tags/delete`, { tags }],
  ]);
});
