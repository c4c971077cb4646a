import { call } from "./harness";
import { policy, POOLS, startInfrastructure, startWithClock } from "./infrastructure";

describe("a pool", () => {
  it("has DLI's defaults, and one name in any case", async () => {
    const { emulator, http, addPool } = await startInfrastructure();
    const created = await http(`POST ${POOLS}`, {
      elastic_resource_pool_name: "Harbour",
      min_cu: 64,
      max_cu: 80,
      tags: null,
    });
    expect(created.body.elastic_resource_pool_name).toBe("harbour");
    expect(emulator.pools()).toStrictEqual([
      {
        name: "harbour",
        id: expect.any(String),
        edition: "standard",
        minCu: 64,
        maxCu: 80,
        actualCu: 64,
        description: "",
        cidrInVpc: "172.16.0.0/12",
        enterpriseProjectId: "0",
        status: "AVAILABLE",
        queues: [],
        tags: {},
        createTime: expect.any(Number),
      },
    ]);
    await expect(addPool("HARBOUR")).rejects.toThrow("already exists");
  });

  it("is listed by a part of its name, in pages, and without its tags", async () => {
    const { http, addPool } = await startInfrastructure();
    for (const name of ["east_dock", "quay", "west_dock"]) await addPool(name, { tags: { team: "port" } });
    const { body } = await http(`GET ${POOLS}?name=DOCK&offset=1&limit=1`);
    expect(body).toMatchObject({ count: 2, elastic_resource_pools: [{ elastic_resource_pool_name: "west_dock" }] });
    expect(JSON.stringify(body)).not.toContain("team");
    expect((await http(`GET ${POOLS}?status=FAILED`)).body.count).toBe(0);
  });

  it.each([
    ["harbour", { maxCu: 80 }, "from 16 to 64"],
    ["harbour", { minCu: 24 }, "steps of 16"],
    ["harbour", { edition: "standard" }, "from 64 to 32000"],
    ["harbour", { minCu: 48, maxCu: 32 }, "not be above its max_cu"],
    ["harbour", { cidrInVpc: "10.0.0.0" }, "cidr_in_vpc"],
    ["_harbour", {}, "elastic_resource_pool_name"],
  ])("named %s is refused with %j", async (name, settings, message) => {
    const { emulator, addPool } = await startInfrastructure({ listen: false });
    await expect(addPool(name, settings)).rejects.toThrow(message);
    expect(emulator.pools()).toEqual([]);
  });

  it("takes no write until it has been created", async () => {
    const { pools, addPool, addQueue, addConnection } = await startWithClock({ poolCreationDuration: 1000 });
    await addPool();
    jest.advanceTimersByTime(999);
    for (const write of [addQueue, addConnection, () => pools.delete("harbour", call())]) {
      await expect(write()).rejects.toThrow("is CREATING");
    }
    jest.advanceTimersByTime(1);
    expect((await pools.find("harbour", call())).status).toBe("AVAILABLE");
  });

  it("fails when its creation ends, and can then only be deleted", async () => {
    const { emulator, pools, addPool, addQueue } = await startWithClock({
      poolCreationDuration: 5,
      poolFailure: "Sold out.",
    });
    await addPool();
    emulator.set({ poolFailure: "" });
    expect(await pools.find("harbour", call())).toMatchObject({ status: "CREATING", reason: undefined });
    jest.advanceTimersByTime(5);
    expect(await pools.find("harbour", call())).toMatchObject({ status: "FAILED", reason: "Sold out." });
    await expect(addQueue()).rejects.toThrow("is FAILED");
    expect(() => emulator.scalePool("harbour", 1)).toThrow("is FAILED");
    await pools.delete("harbour", call());
    expect(emulator.pools()).toEqual([]);
  });

  it("scales after a change of its range, its queues or their policies, but not of its description", async () => {
    const { emulator, pools, queues, addPool, addQueue } = await startWithClock({ poolScalingDuration: 50 });
    await addPool();
    const statuses = [];
    for (const write of [
      () => pools.update("harbour", { minCu: 32, maxCu: 64, description: "By the sea" }, call()),
      () => pools.update("harbour", { minCu: 32, maxCu: 48 }, call()),
      addQueue,
      () => pools.setPolicies("harbour", "etl", [policy(16, 32)], call()),
      () => queues.delete("etl", call()),
    ]) {
      await write();
      statuses.push(emulator.pools()[0].status);
      jest.advanceTimersByTime(50);
    }
    expect(statuses).toEqual(["AVAILABLE", "SCALING", "SCALING", "SCALING", "SCALING"]);
    expect(emulator.pools()).toMatchObject([{ status: "AVAILABLE", maxCu: 48, description: "By the sea" }]);
  });

  it("refuses every write to it and its queues while it scales by itself", async () => {
    const { emulator, pools, queues, resourceTags, addPool, addQueue } = await startWithClock();
    await addPool();
    await addQueue();
    emulator.scalePool("Harbour", 60_000);
    for (const write of [
      () => pools.update("harbour", { minCu: 32, maxCu: 64 }, call()),
      () => pools.delete("harbour", call()),
      () => pools.setPolicies("harbour", "etl", [policy(16, 32)], call()),
      () => addQueue("reports"),
      () => queues.delete("etl", call()),
      () => resourceTags.add({ type: "pool", id: emulator.pools()[0].id }, { a: "b" }, call()),
      () => resourceTags.add({ type: "queue", id: emulator.queues()[0].id }, { a: "b" }, call()),
    ]) {
      await expect(write()).rejects.toThrow("is SCALING");
    }
    emulator.scalePool("harbour", 0);
    expect(emulator.pools()[0].status).toBe("AVAILABLE");
    expect(() => emulator.scalePool("harbour", -1)).toThrow("Invalid duration");
  });

  it("is deleted only when it is empty and old enough", async () => {
    const { pools, queues, addPool, addQueue } = await startWithClock({ poolMinimumAge: 900 });
    const remove = () => pools.delete("harbour", call());
    await addPool();
    await addQueue();
    await expect(remove()).rejects.toThrow("still holds queues: etl");
    await queues.delete("etl", call());
    await expect(remove()).rejects.toThrow("too new");
    jest.advanceTimersByTime(900);
    await remove();
    await expect(remove()).rejects.toMatchObject({ code: "DLI.0002" });
  });
});

describe("the CUs of a pool", () => {
  async function withQueues() {
    const started = await startInfrastructure();
    const { pools, addPool, addQueue } = started;
    await addPool();
    await addQueue("etl");
    await addQueue("reports");
    return {
      ...started,
      resize: (minCu: number, maxCu: number) => pools.update("harbour", { minCu, maxCu }, call()),
      setPolicies: (queue: string, ...policies) => pools.setPolicies("harbour", queue, policies, call()),
    };
  }

  it("cover the minimums of its queues in each hour", async () => {
    const { addQueue, resize, setPolicies } = await withQueues();
    await expect(addQueue("third")).rejects.toThrow("need 48 CUs");
    await expect(resize(16, 64)).rejects.toThrow("need 32 CUs");
    await setPolicies("etl", policy(16, 16), policy(8, 16, "08:00", "18:00"));
    await setPolicies("reports", policy(16, 16), policy(24, 24, "08:00", "18:00", 2));
    await expect(setPolicies("reports", policy(16, 16), policy(24, 24, "08:00", "19:00", 2))).rejects.toThrow(
      "At 18:00",
    );
    await expect(
      setPolicies("reports", policy(16, 16, "00:00", "24:00", 5), policy(64, 64, "08:00", "19:00", 2)),
    ).rejects.toThrow("At 08:00");
  });

  it("have a minimum that rises no higher than the actual CUs, and a maximum that covers every queue", async () => {
    const { emulator, resize, setPolicies } = await withQueues();
    await expect(resize(48, 64)).rejects.toThrow("actual_cu of 32");
    await setPolicies("etl", policy(16, 64));
    expect(emulator.pools()[0].actualCu).toBe(64);
    await expect(resize(32, 48)).rejects.toThrow("above the pool's max_cu of 48");
    await resize(48, 64);
    expect(emulator.pools()[0].minCu).toBe(48);
  });

  it("set the maximum of a policy that inherits it", async () => {
    const { emulator, resize, setPolicies } = await withQueues();
    await setPolicies("etl", { ...policy(16, 16), inheritElasticResourcePoolMaxCu: true });
    expect(emulator.queues()[0].policies[0].maxCu).toBe(64);
    await resize(32, 48);
    expect(emulator.queues()[0].policies[0].maxCu).toBe(48);
  });

  it.each([
    ["Exactly one", []],
    ["Exactly one", [policy(16, 16, "00:00", "23:00")]],
    ["Exactly one", [policy(16, 16), policy(8, 8)]],
    ["overlap at 09:00", [policy(16, 16), policy(8, 8, "08:00", "10:00"), policy(8, 8, "09:00", "11:00")]],
    ["end after it begins", [policy(16, 16), policy(8, 8, "22:00", "06:00")]],
    ["a whole hour", [policy(16, 16), policy(8, 8, "08:30", "10:00")]],
    ["priority", [policy(16, 16, "00:00", "24:00", 101)]],
    ["multiple of 4", [policy(16, 18)]],
    ["below its min_cu", [policy(16, 12)]],
    ["above the pool's max_cu", [policy(16, 68)]],
  ])("are shared by valid policies only (%s)", async (message, policies) => {
    const { emulator, setPolicies } = await withQueues();
    await expect(setPolicies("etl", ...policies)).rejects.toThrow(message);
    expect(emulator.queues()[0].policies).toMatchObject([policy(16, 16)]);
  });

  it("go to queues in steps of 16 in the standard edition", async () => {
    const { addPool, addQueue } = await startInfrastructure({ listen: false });
    await addPool("harbour", { edition: "standard", minCu: 64 });
    await expect(addQueue("etl", { cuCount: 20 })).rejects.toThrow("multiple of 16");
  });

  it("are listed by queue, with an offset only beside a limit", async () => {
    const { http, setPolicies } = await withQueues();
    const names = async (query: string) =>
      (await http(`GET ${POOLS}/harbour/queues?${query}`)).body.queues.map((queue) => queue.queue_name);
    expect(await names("offset=1")).toEqual(["etl", "reports"]);
    expect(await names("offset=1&limit=5")).toEqual(["reports"]);
    expect(await names("queue_name=port")).toEqual(["reports"]);
    await expect(setPolicies("absent", policy(16, 16))).rejects.toThrow("no queue named absent");
  });
});
