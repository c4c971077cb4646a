import { failure, fault, noRoute, ok, serve, simulate, useFakeTimers, within, type Seen } from "./harness";

const versions = (seen: Seen[]) => seen.map(({ path }) => path.split("/")[1]);

test("each change to an authentication goes to its route", async () => {
  const { client, seen } = await serve([201, { is_success: true }], ok());
  await client.createAuth("login", { datasource_type: "passwd", password: "one" }, within());
  await client.updateAuth("login", { password: "two" }, within());
  await client.deleteAuth("login", within());

  expect(seen.map(({ route, body }) => [route, body])).toEqual([
    ["POST /v3/p1/datasource/auth-infos", { auth_info_name: "login", datasource_type: "passwd", password: "one" }],
    ["PUT /v3/p1/datasource/auth-infos", { auth_info_name: "login", password: "two" }],
    ["DELETE /v3/p1/datasource/auth-infos/login", undefined],
  ]);
});

test("findAuth pages to the exact name, and gives the fields that are set", async () => {
  const fields = { datasource_type: "passwd", user_name: "app" };
  const infos = [
    ...Array.from({ length: 120 }, (_, n) => ({ auth_info_name: `login${n}` })),
    { auth_info_name: "login", ...fields, keytab: null, krb5_conf: "", owner: "admin", create_time: 5 },
  ];
  const { client, seen } = await serve(({ query }: Seen) => [
    200,
    { count: infos.length, auth_infos: infos.slice(+query.offset, +query.offset + +query.limit) },
  ]);

  expect(await client.findAuth("login", within())).toEqual({ ...fields, create_time: "5" });
  expect(seen.map(({ query }) => query.offset)).toEqual(["0", "100"]);
  expect(await client.findAuth("log", within())).toBeUndefined();
});

test.each(["1", 1, "one"])("a count of %j without a list is no absence", async (count) => {
  const { client } = simulate(ok({ count }));
  await failure(client.findAuth("login", within(300)));
});

describe("a list without a count", () => {
  useFakeTimers();
  const infos = Array.from({ length: 200 }, (_, n) => ({ auth_info_name: `login${n}` }));

  test("ends with its first page that is not full", async () => {
    const { client, seen } = simulate(({ query }) => [200, { auth_infos: infos.slice(+query.offset).slice(0, 100) }]);
    expect(await client.findAuth("login199", within())).toEqual({});
    expect(seen.map(({ query }) => query.offset)).toEqual(["0", "100", "200"]);
  });

  test("proves no absence if DLI gives the same page again", async () => {
    const { client } = simulate([200, { auth_infos: infos.slice(0, 100) }]);
    expect(await failure(client.findAuth("login199", within()))).toMatchObject({ kind: "lost" });
  });
});

describe("/v2.0", () => {
  test("is used where /v3 is missing, and from then on", async () => {
    const { client, seen } = await serve(noRoute, ok(), ok({ count: 0 }));
    await client.createAuth("login", {}, within());
    await client.findAuth("login", within());
    expect(versions(seen)).toEqual(["v3", "v2.0", "v2.0"]);
  });

  test("is not remembered when it is missing too", async () => {
    const { client, seen } = await serve(noRoute, noRoute, ok());
    expect(await failure(client.findAuth("login", within()))).toMatchObject({ kind: "no-route" });
    await client.deleteAuth("login", within());
    expect(versions(seen)).toEqual(["v3", "v2.0", "v3"]);
  });

  test.each([404, 500])("is not tried after DLI's own %d", async (status) => {
    const { client, seen } = await serve(fault(status, "DLI.0023"));
    await failure(client.deleteAuth("login", within()));
    expect(versions(seen)).toEqual(["v3"]);
  });
});
