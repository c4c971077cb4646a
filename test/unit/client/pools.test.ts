import { failure, fastForward, fault, noRoute, ok, simulate, useFakeTimers, within, type Seen } from "./harness";

useFakeTimers();

const ROUTE = "/v3/p1/elastic-resource-pools";
const pool = (name: string, fields = {}) => ({ elastic_resource_pool_name: name, status: "AVAILABLE", ...fields });
const listing = (...pools: object[]) => ok({ count: pools.length, elastic_resource_pools: pools });
const found = (fields: object) => simulate(listing(pool("lake", fields))).client.pools.find("lake", within());

const night = { priority: 5, impactStartTime: "02:00", impactStopTime: "24:00", minCu: 16, maxCu: 32 };
const nightFields = { priority: 5, impact_start_time: "02:00", impact_stop_time: "24:00", min_cu: 16, max_cu: 32 };

test("each change to a pool goes to its route, and only the basic edition has a label", async () => {
  const { client, seen } = simulate(ok());
  const more = { description: "ours", cidrInVpc: "10.8.0.0/16", enterpriseProjectId: "e7", tags: { team: "data" } };
  await client.pools.create("lake", { edition: "basic", minCu: 16, maxCu: 32, ...more }, within());
  await client.pools.create("sea", { edition: "standard", minCu: 64, maxCu: 80, tags: {} }, within());
  await client.pools.update("Lake", { minCu: 16, maxCu: 48, description: "" }, within());
  await client.pools.setPolicies("Lake", "Etl", [{ ...night, inheritElasticResourcePoolMaxCu: false }], within());
  await client.pools.delete("Lake", within());

  expect(seen.map(({ route, body }) => [route, body])).toEqual([
    [
      `POST ${ROUTE}`,
      {
        ...{
          elastic_resource_pool_name: "lake",
          min_cu: 16,
          max_cu: 32,
          label: { spec: "basic" },
          description: "ours",
        },
        ...{ cidr_in_vpc: "10.8.0.0/16", enterprise_project_id: "e7", tags: [{ key: "team", value: "data" }] },
      },
    ],
    [`POST ${ROUTE}`, { elastic_resource_pool_name: "sea", min_cu: 64, max_cu: 80 }],
    [`PUT ${ROUTE}/lake`, { min_cu: 16, max_cu: 48, description: "" }],
    [
      `PUT ${ROUTE}/lake/queues/etl`,
      { queue_scaling_policies: [{ ...nightFields, inherit_elastic_resource_pool_max_cu: false }] },
    ],
    [`DELETE ${ROUTE}/lake`, undefined],
  ]);
});

test("an order for a pool is not repeated after a lost reply", async () => {
  const { client, seen } = simulate("reset", ok());
  const order = client.pools.create("lake", { edition: "basic", minCu: 16, maxCu: 16 }, within());
  expect(await failure(fastForward(order))).toMatchObject({ kind: "lost", mayHaveRun: true });
  expect(seen).toHaveLength(1);
});

describe("find", () => {
  test("pages to the whole name, in any case", async () => {
    const pools = [...Array.from({ length: 130 }, (_, n) => pool(`lake${n}`)), pool("lake", { resource_id: "r-1" })];
    const { client, seen } = simulate(({ query }: Seen) =>
      ok({ count: pools.length, elastic_resource_pools: pools.slice(+query.offset, +query.offset + +query.limit) }),
    );
    expect(await client.pools.find("Lake", within())).toMatchObject({ id: "r-1" });
    expect(seen.map(({ query }) => query)).toEqual(
      ["0", "100"].map((offset) => ({ name: "lake", offset, limit: "100" })),
    );
    expect(await client.pools.find("lak", within())).toBeUndefined();
  });

  test("reads every field, with numbers as strings and the status in any case", async () => {
    const fields = {
      ...{ status: "Failed", fail_reason: "sold out", resource_id: "r-1", label: { spec: "basic" }, queues: ["etl"] },
      ...{ min_cu: "16", max_cu: 32, actual_cu: "0", create_time: "1700", description: "" },
      ...{ cidr_in_vpc: "10.8.0.0/16", enterprise_project_id: "0" },
    };
    expect(await found(fields)).toEqual({
      ...{ status: "FAILED", reason: "sold out", id: "r-1", edition: "basic", queues: ["etl"] },
      ...{ minCu: 16, maxCu: 32, actualCu: 0, createTime: 1700, description: "" },
      ...{ cidrInVpc: "10.8.0.0/16", enterpriseProjectId: "0" },
    });
  });

  test("invents nothing for what is absent or null", async () => {
    expect(await found({ label: null, min_cu: null, description: null, queues: null })).toEqual({
      status: "AVAILABLE",
    });
  });

  test.each([{}, { spec: "large" }])("takes the label %j for the standard edition", async (label) => {
    expect(await found({ label })).toMatchObject({ edition: "standard" });
  });

  test("needs the status of this pool, but not that of another", async () => {
    const { client } = simulate(listing(pool("lake2", { status: null })));
    expect(await client.pools.find("lake", within())).toBeUndefined();
    expect((await failure(client.pools.find("lake2", within()))).kind).toBe("lost");
  });

  test.each([
    ["a reply that says nothing", [200, {}] as [number, object]],
    ["an entry without a name", listing({ status: "AVAILABLE" })],
    ["a count without its pools", ok({ count: 1 })],
    ["a refusal", fault(400, "DLI.0002")],
    ["a missing route", noRoute],
  ])("does not take %s for absence", async (_, reply) => {
    await failure(fastForward(simulate(reply).client.pools.find("lake", within())));
  });
});

test("listQueues sends a limit with its offset, and gives policies only where DLI does", async () => {
  const loose = { ...nightFields, impact_start_time: "2:00", impact_stop_time: "24:00:00", min_cu: "16", max_cu: "32" };
  const queues = [
    { queue_name: "etl", queue_scaling_policies: [{ ...loose, inherit_elastic_resource_pool_max_cu: "true" }] },
    { queue_name: "streams", queue_scaling_policies: [{ ...nightFields, inherit_elastic_resource_pool_max_cu: null }] },
    { queue_name: "silent", queue_scaling_policies: null },
    { queue_name: "partial", queue_scaling_policies: [nightFields, { priority: 1 }] },
  ];
  const { client, seen } = simulate(ok({ count: 4, queues }));
  expect(await client.pools.listQueues("lake", within())).toEqual([
    { name: "etl", policies: [{ ...night, inheritElasticResourcePoolMaxCu: true }] },
    { name: "streams", policies: [night] },
    { name: "silent" },
    { name: "partial" },
  ]);
  expect(seen).toMatchObject([{ route: `GET ${ROUTE}/lake/queues`, query: { offset: "0", limit: "100" } }]);
});
