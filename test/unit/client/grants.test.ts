import { ok, serve, TABLE, within } from "./harness";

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
  expect(routes()).toEqual(["GET /v1.0/p1/databases/shop/tables/orders/users"]);
});

test.each([
  [undefined, "databases.shop.tables.orders"],
  ["total", "databases.shop.tables.orders.columns.total"],
])("a grant on the column %s adds to the user's rights", async (column, object) => {
  const { client, seen } = await serve(ok());
  await client.grant(TABLE, { user: "billing", column, privileges: ["SELECT"] }, within());
  expect(seen.map(({ route, body }) => [route, body])).toEqual([
    [
      "PUT /v1.0/p1/user-authorization",
      { user_name: "billing", action: "grant", privileges: [{ object, privileges: ["SELECT"] }] },
    ],
  ]);
});
