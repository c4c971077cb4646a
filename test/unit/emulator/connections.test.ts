import { call } from "./harness";
import { CONNECTIONS, startInfrastructure, startWithClock } from "./infrastructure";

const HARBOUR = { type: "pool", name: "harbour" } as const;

async function withConnection(options = {}, begin = startInfrastructure) {
  const started = await begin(options);
  await started.addPool("harbour", { cidrInVpc: "10.8.0.0/16" });
  await started.addQueue();
  const id = await started.addConnection();
  return { ...started, id, get: () => started.connections.get(id, call()) };
}

describe("a connection", () => {
  it("may share its name, but never gets the id of an earlier one", async () => {
    const { emulator, connections, http, id } = await withConnection();
    const create = () => http(`POST ${CONNECTIONS}`, { name: "pier", dest_vpc_id: "vpc-2", dest_network_id: "net-2" });
    const second = await create();
    expect(second.status).toBe(201);
    await connections.delete(second.body.connection_id, call());
    const third = await create();
    expect(third.body.connection_id).not.toBe(second.body.connection_id);
    expect(emulator.connections().map((each) => each.id)).toEqual([id, third.body.connection_id]);
    expect((await withConnection()).id).toBe(id);
  });

  it("is shown as deleted afterwards, and takes no more changes", async () => {
    const { connections, http, id } = await withConnection();
    await connections.delete(id, call());
    expect((await http(`GET ${CONNECTIONS}/${id}`)).body).toMatchObject({
      status: "DELETED",
      elastic_resource_pools: [],
    });
    expect((await http(`GET ${CONNECTIONS}`)).body.count).toBe(0);
    expect((await http(`GET ${CONNECTIONS}?status=Deleted&limit=0`)).body.connections).toMatchObject([{ id }]);
    await expect(connections.setHosts(id, [], call())).rejects.toThrow("no connection");
    expect(await connections.get("unknown", call())).toBeUndefined();
  });

  it("has its hosts replaced as a whole", async () => {
    const { connections, id, get } = await withConnection();
    const setHost = (name: string, ip: string) => connections.setHosts(id, [{ name, ip }], call());
    await setHost("crane-1", "192.0.2.1");
    await setHost("crane-2", "192.0.2.2");
    await expect(setHost("3", "192.0.2.3")).rejects.toThrow("hosts.0.name");
    await expect(setHost("crane-3", "192.0.2")).rejects.toThrow("hosts.0.ip");
    expect((await get()).hosts).toEqual([{ name: "crane-2", ip: "192.0.2.2" }]);
  });

  it.each(["routes-v2", "routes-v3"])("has routes with their own names and ranges, without %s", async (missing) => {
    const { emulator, connections, id, get } = await withConnection({ missingRoutes: [missing] });
    await connections.addRoute(id, "yard", "192.0.2.0/24", call());
    await expect(connections.addRoute(id, "yard", "192.0.2.0/25", call())).rejects.toThrow("already exists");
    await expect(connections.addRoute(id, "shed", "192.0.2.0/24", call())).rejects.toThrow("already exists");
    await connections.addRoute(id, "shed", "192.0.2.0/25", call());
    await connections.removeRoute(id, "yard", call());
    await expect(connections.removeRoute(id, "yard", call())).rejects.toThrow("no route named yard");
    expect((await get()).routes).toEqual([{ name: "shed", cidr: "192.0.2.0/25" }]);
    emulator.set({ showRoutes: false });
    expect((await get()).routes).toBeUndefined();
  });
});

describe("a binding", () => {
  it("takes time, keeps the connection until then, and covers the queues of its pool", async () => {
    const { emulator, connections, id, get } = await withConnection({ bindingDuration: 70 }, startWithClock);
    await expect(connections.delete(id, call())).rejects.toThrow("while a binding is CREATING");
    jest.advanceTimersByTime(70);
    expect((await get()).bindings).toEqual([
      { ...HARBOUR, status: "ACTIVE" },
      { type: "queue", name: "etl", status: "ACTIVE" },
    ]);
    expect(emulator.connections()[0].bindings).toStrictEqual([{ ...HARBOUR, status: "ACTIVE" }]);
  });

  it("is refused twice, for a missing pool and for the default queue, and then nothing is bound", async () => {
    const { emulator, connections, http, id, addConnection } = await withConnection();
    await expect(connections.associate(id, HARBOUR, call())).rejects.toThrow("already bound");
    await expect(addConnection("jetty", { pools: ["absent"] })).rejects.toThrow("no elastic resource pool");
    await expect(connections.disassociate(id, { type: "queue", name: "etl" }, call())).rejects.toThrow("is not bound");
    const associate = (body: object) => http(`POST ${CONNECTIONS}/${id}/associate-queue`, body);
    expect((await associate({ queues: ["old", "Default"] })).body.error_msg).toContain("cannot be bound");
    expect((await associate({})).body.error_msg).toContain("must name");
    expect(emulator.connections()).toMatchObject([{ bindings: [HARBOUR] }]);
  });

  it("fails with the reason that was set when it was made", async () => {
    const { emulator, connections, id, get } = await withConnection({ bindingFailure: "No agency." });
    emulator.set({ bindingFailure: "" });
    expect((await get()).bindings[0]).toEqual({ ...HARBOUR, status: "FAILED", reason: "No agency." });
    await expect(connections.disassociate(id, HARBOUR, call())).rejects.toThrow("cannot be undone");
    await connections.associate(id, HARBOUR, call());
    expect((await get()).bindings[0].status).toBe("ACTIVE");
  });

  it.each([
    ["10.8.128.0/17", "vpc-1", "FAILED"],
    ["10.0.0.0/8", "vpc-1", "FAILED"],
    ["10.9.0.0/16", "vpc-1", "ACTIVE"],
    ["10.8.0.0/16", "vpc-2", "ACTIVE"],
  ])("of a second pool with %s to %s is %s", async (cidrInVpc, vpcId, status) => {
    const { emulator, addPool, addConnection } = await withConnection();
    await addPool("marina", { cidrInVpc });
    await addConnection("jetty", { vpcId, pools: ["marina"] });
    expect(emulator.connections()[1].bindings).toMatchObject([{ name: "marina", status }]);
  });

  it("fails while another connection binds the pool to the same VPC, unless that binding has failed", async () => {
    const { emulator, connections, id, addConnection } = await withConnection();
    await addConnection("jetty");
    await connections.delete(id, call());
    await addConnection("slipway");
    expect(emulator.connections().map(({ bindings }) => bindings[0])).toEqual([
      { ...HARBOUR, status: "FAILED", reason: expect.stringContaining("Another connection") },
      { ...HARBOUR, status: "ACTIVE" },
    ]);
  });

  it("goes with its queue or its pool", async () => {
    const { pools, queues, connections, id, get } = await withConnection();
    await connections.associate(id, { type: "queue", name: "etl" }, call());
    expect((await get()).bindings).toHaveLength(2);
    await queues.delete("etl", call());
    expect((await get()).bindings).toMatchObject([HARBOUR]);
    await pools.delete("harbour", call());
    expect((await get()).bindings).toEqual([]);
  });
});

describe("a connectivity test", () => {
  it("runs for a while, and belongs to its queue", async () => {
    const { connections } = await withConnection({ connectivityTestDuration: 30 }, startWithClock);
    const test = await connections.startTest("etl", "db.port.example:3306", call());
    expect(await connections.getTest("etl", test, call())).toBe("RUNNING");
    jest.advanceTimersByTime(30);
    expect(await connections.getTest("etl", test, call())).toBe("REACHABLE");
    await expect(connections.getTest("other", test, call())).rejects.toThrow("no connectivity test");
  });

  it.each([
    ["etl", { unreachable: ["192.0.2.1:5432"] }, "REACHABLE"],
    ["etl", { unreachable: ["192.0.2.1:3306"] }, "UNREACHABLE"],
    ["etl", { unreachable: ["192.0.2.1"] }, "UNREACHABLE"],
    ["etl", { bindingDuration: 1 }, "UNREACHABLE"],
    ["etl", { bindingFailure: "No agency." }, "UNREACHABLE"],
    ["unbound", {}, "UNREACHABLE"],
  ])("from %s with %j ends as %s", async (queue, switches, result) => {
    const { connections } = await withConnection(switches, startWithClock);
    const test = await connections.startTest(queue, "192.0.2.1:3306", call());
    expect(await connections.getTest(queue, test, call())).toBe(result);
  });
});
