import { failure, fault, noRoute, ok, serve, TABLE, within, type Reply } from "./harness";

const [LIST, OLD_LIST] = ["GET /v1.0/p1/authorization/privileges", "GET /v1.0/p1/databases/shop/tables/orders/users"];
const [GRANT, OLD_GRANT] = ["PUT /v1.0/p1/authorization", "PUT /v1.0/p1/user-authorization"];
const reader = { user: "billing", privileges: ["SELECT"] };

test("a table's grants are those on it and its columns, without administrators' rights", async () => {
  const entry = (user_name: string, object: string, privileges: string[], is_admin = false) => ({
    user_name,
    object: `databases.${object}`,
    privileges,
    is_admin,
  });
  const privileges = [
    entry("owner", "shop.tables.orders", ["ALL"], true),
    entry("reports", "SHOP.tables.Orders", ["SELECT", "DESCRIBE_TABLE"]),
    entry("billing", "shop.tables.orders.columns.Total", ["SELECT"]),
    entry("revoked", "shop.tables.orders", []),
    entry("inherited", "shop", ["SELECT"]),
    entry("neighbour", "shop.tables.orders_old", ["SELECT"]),
  ];
  const { client, routes } = await serve(ok({ privileges }));

  expect(await client.listGrants(TABLE, within())).toEqual([
    { user: "reports", privileges: ["SELECT", "DESCRIBE_TABLE"] },
    { user: "billing", column: "Total", privileges: ["SELECT"] },
  ]);
  expect(routes()).toEqual([LIST]);
});

test("an entry may lack any field", async () => {
  const privileges = [
    { user_name: "owner", privileges: ["ALL"] },
    { user_name: "billing", privileges: ["SELECT"] },
    { user_name: "revoked" },
    { user_name: null, applicant_project_id: "5e7a", privileges: ["SELECT"] },
    { object: "databases.shop.tables.orders.columns.total", privileges: ["SELECT"] },
    { user_name: "elsewhere", object: "orders", privileges: ["SELECT"] },
    {},
  ];
  const { client } = await serve([200, { privileges }]);
  expect(await client.listGrants(TABLE, within())).toEqual([
    reader,
    { user: "", project: "5e7a", privileges: ["SELECT"] },
    { user: "", column: "total", privileges: ["SELECT"] },
    { user: "", privileges: ["further privileges"] },
  ]);
});

test.each([
  [1, 1],
  [2, 1],
  [3, 2],
])("a count of %d beside one entry with two privileges gives %d grants", async (count, expected) => {
  const { client } = await serve(ok({ count, privileges: [{ user_name: "a", privileges: ["SELECT", "DROP_TABLE"] }] }));
  expect((await client.listGrants(TABLE, within())).map(({ user }) => user)).toEqual(["a", ""].slice(0, expected));
});

describe("the grants on columns", () => {
  const table = { ...TABLE, columns: ["id", "total"] };
  const entry = { user_name: "billing", privileges: ["SELECT"] };
  const onTotal = { ...entry, object: "databases.shop.tables.orders.columns.total" };

  test("are asked for one by one if the table's list has none", async () => {
    const { client, seen } = await serve(({ query }) =>
      ok({ privileges: query.object.endsWith("total") ? [entry] : [] }),
    );
    expect(await client.listGrants(table, within())).toEqual([{ ...reader, column: "total" }]);
    expect(seen).toHaveLength(3);
  });

  test("cost no request if the table's list has some", async () => {
    const { client, seen } = await serve(ok({ privileges: [onTotal] }));
    expect(await client.listGrants(table, within())).toEqual([{ ...reader, column: "total" }]);
    expect(seen).toHaveLength(1);
  });

  test.each<[Reply, object[]]>([
    [ok({ privileges: [entry, onTotal] }), [reader, { ...reader, column: "total" }]],
    [noRoute, [reader, { user: "", privileges: ["further privileges"] }]],
  ])("come from the deprecated route, or are reported as unknown, if DLI refuses that (%#)", async (old, expected) => {
    const { client } = await serve(ok({ privileges: [entry] }), ({ route }) =>
      route === OLD_LIST ? old : fault(400, "DLI.0001"),
    );
    expect(await client.listGrants(table, within())).toEqual(expected);
  });
});

describe("the deprecated routes", () => {
  test("are used where the current ones are missing, and from then on", async () => {
    const { client, routes } = await serve(({ route }) => ([LIST, GRANT].includes(route) ? noRoute : ok()));
    for (let round = 0; round < 2; round++) {
      await client.listGrants(TABLE, within());
      await client.grant(TABLE, reader, within());
    }
    expect(routes()).toEqual([LIST, OLD_LIST, GRANT, OLD_GRANT, OLD_LIST, OLD_GRANT]);
  });

  test.each<[Reply]>([
    [fault(400, "DLI.0001", "this type of object is not supported")],
    [fault(400, "DLI.0999")],
    [fault(403, "APIGW.0302")],
  ])("are tried after %j", async (reply) => {
    const { client, routes } = await serve(reply, ok(), reply, ok());
    await client.listGrants(TABLE, within());
    await client.grant(TABLE, reader, within());
    expect(routes()).toEqual([LIST, OLD_LIST, GRANT, OLD_GRANT]);
  });

  test.each<[Reply, string]>([
    [fault(400, "DLI.0001"), "no-route"],
    [fault(403, "APIGW.0302"), "denied"],
    [fault(400, "DLI.0002"), "refused"],
  ])("do not, by being missing, hide what %j means", async (reply, kind) => {
    expect(await failure((await serve(reply, noRoute)).client.listGrants(TABLE, within()))).toMatchObject({ kind });
  });

  test("do not get a grant whose reply was lost", async () => {
    const { client, routes } = await serve([502, ""]);
    await failure(client.grant(TABLE, reader, within()));
    expect(routes()).toEqual([GRANT]);
  });
});

test.each([
  [undefined, "databases.shop.tables.orders"],
  ["total", "databases.shop.tables.orders.columns.total"],
])("a grant on the column %s adds to the user's rights", async (column, object) => {
  const { client, seen } = await serve(ok());
  await client.grant(TABLE, { user: "billing", column, privileges: ["SELECT"] }, within());
  expect(seen.map(({ route, body }) => [route, body])).toEqual([
    [GRANT, { user_name: "billing", action: "grant", privileges: [{ object, privileges: ["SELECT"] }] }],
  ]);
});
