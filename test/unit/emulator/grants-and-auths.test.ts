import { call, JDBC, start } from "./harness";

const SHIPS = { database: "default", name: "ships" };
const LOGIN = { datasource_type: "passwd", user_name: "port", password: "hunter2" };

async function withShips() {
  const started = await start();
  started.emulator.sql(`CREATE TABLE ships ${JDBC}`);
  started.emulator.grant("ships", { user: "pilot", privileges: ["SELECT"] });
  return started;
}

describe("grants", () => {
  it("add up, and are forgotten with their table", async () => {
    const { emulator, client } = await withShips();
    await client.grant(SHIPS, { user: "pilot", privileges: ["INSERT_INTO_TABLE", "SELECT"] }, call());
    await client.grant(SHIPS, { user: "pilot", column: "NAME", privileges: ["SELECT"] }, call());
    expect(await client.listGrants(SHIPS, call())).toEqual([
      { user: "pilot", privileges: ["SELECT", "INSERT_INTO_TABLE"] },
      { user: "pilot", column: "name", privileges: ["SELECT"] },
    ]);
    emulator.sql("DROP TABLE ships");
    emulator.sql(`CREATE TABLE ships ${JDBC}`);
    expect(await client.listGrants(SHIPS, call())).toEqual([]);
  });

  it("are replaced by update, and taken away by revoke", async () => {
    const { emulator, http } = await withShips();
    const privileges = [{ object: "databases.default.tables.ships", privileges: ["DROP_TABLE"] }];
    await http("PUT /v1.0/p/authorization", { user_name: "pilot", action: "update", privileges });
    expect(emulator.table("ships").grants).toEqual([{ user: "pilot", privileges: ["DROP_TABLE"] }]);
    await http("PUT /v1.0/p/authorization", { user_name: "pilot", action: "revoke", privileges });
    expect(emulator.table("ships").grants).toEqual([]);
  });

  it.each(["tables.no", "tables.ships.columns.no"])("are all refused when one names %s", async (missing) => {
    const { emulator, http } = await withShips();
    const privileges = ["tables.ships", missing].map((on) => ({
      object: `databases.default.${on}`,
      privileges: ["X"],
    }));
    const reply = await http("PUT /v1.0/p/user-authorization", { user_name: "clerk", action: "grant", privileges });
    expect(reply.body.error_code).toBe("DLI.0002");
    expect(emulator.table("ships").grants).toHaveLength(1);
  });

  it("can lack their routes", async () => {
    const { emulator, client } = await withShips();
    emulator.set({ missingRoutes: ["grants"] });
    await expect(client.listGrants(SHIPS, call())).rejects.toMatchObject({ kind: "no-route" });
  });
});

describe("authentications", () => {
  it("keep passwords for inspection, and never return them", async () => {
    const { emulator, http } = await start();
    const path = "/v3/p/datasource/auth-infos";
    const body = { auth_info_name: "login", ...LOGIN, key_password: "hunter2" };
    expect((await http(`POST ${path}`, body)).status).toBe(201);
    expect((await http(`POST ${path}`, body)).body.error_code).toBe("DLI.0006");
    const listed = (await http(`GET ${path}?auth_info_name=og`)).body;
    expect(listed).toMatchObject({ count: 1, auth_infos: [{ auth_info_name: "login", user_name: "port" }] });
    expect(JSON.stringify(listed)).not.toContain("hunter2");
    expect(emulator.auth("login").fields.password).toBe("hunter2");
  });

  it("work on v2.0 alone, where an update leaves the fixed fields", async () => {
    const { emulator, client } = await start({ missingRoutes: ["auth-v3"] });
    await client.createAuth("login", LOGIN, call());
    await client.updateAuth("login", { password: "new", datasource_type: "CSS" }, call());
    expect(emulator.auths()).toEqual([{ name: "login", fields: { ...LOGIN, password: "new" } }]);
    await client.deleteAuth("login", call());
    await expect(client.deleteAuth("login", call())).rejects.toMatchObject({ code: "DLI.0002" });
    expect(emulator.requests().map(({ status }) => status)).toEqual([404, 200, 200, 200, 400]);
  });

  it("can be changed by hand", async () => {
    const { emulator, client } = await start();
    await client.createAuth("login", LOGIN, call());
    emulator.editAuth("login", { datasource_type: "CSS", user_name: "" });
    expect(await client.findAuth("login", call())).toEqual({ datasource_type: "CSS", create_time: expect.any(String) });
    emulator.deleteAuth("login");
    expect(await client.findAuth("login", call())).toBeUndefined();
  });
});
