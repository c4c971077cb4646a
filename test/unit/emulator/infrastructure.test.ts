/** What pools, queues and connections have in common: tags, bare replies, the state file and the comparison of runs. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Emulator } from "pulumi-dli/emulator";
import { parseState, serializeState } from "../../../provider/emulator/state/file-format";
import { world } from "../../support/world";
import { call, temporaryFile } from "./harness";
import { startInfrastructure, startWithClock } from "./infrastructure";

const fixture = (name: string) => readFileSync(join(__dirname, "../../fixtures", name), "utf8");
const contentsOf = (emulator: Emulator) => [...emulator.pools(), ...emulator.queues(), ...emulator.connections()];

async function withOneOfEach(options = {}, tags = { team: "port" }) {
  const started = await startInfrastructure({ listen: false, ...options });
  await started.addPool("harbour", { tags });
  await started.addQueue("etl", { tags });
  return { ...started, id: await started.addConnection("pier", { tags }) };
}

it.each([
  ["pool", 0],
  ["queue", 1],
  ["connection", 2],
] as const)("changes the tags of a %s in place", async (type, index) => {
  const { emulator, resourceTags } = await withOneOfEach();
  const on = { type, id: contentsOf(emulator)[index].id };
  await resourceTags.add(on, { team: "docks", shift: "night" }, call());
  await resourceTags.remove(on, { shift: "night" }, call());
  expect(await resourceTags.list(on, call())).toEqual({ team: "docks" });
  expect(contentsOf(emulator).filter(({ tags }) => tags.team === "docks")).toMatchObject([{ id: on.id }]);
  await expect(resourceTags.list({ type, id: "unknown" }, call())).rejects.toMatchObject({ code: "DLI.0002" });
});

it("says enough for a client without its optional fields", async () => {
  const { pools, queues, connections, id } = await withOneOfEach({ optionalFields: false });
  expect(await pools.find("harbour", call())).toEqual({ status: "AVAILABLE" });
  expect(await pools.listQueues("harbour", call())).toEqual([{ name: "etl" }]);
  expect(await queues.find("etl", call())).toEqual({});
  expect(await connections.find("pier", call())).toBe(id);
  expect((await connections.get(id, call())).bindings).toMatchObject([{ status: "ACTIVE" }, { status: "ACTIVE" }]);
  expect(await connections.getTest("etl", await connections.startTest("etl", "db:1", call()), call())).toBe(
    "REACHABLE",
  );
  expect([await pools.find("absent", call()), await queues.find("absent", call())]).toEqual([undefined, undefined]);
});

it("gives copies to inspect", async () => {
  const { emulator } = await withOneOfEach();
  (emulator.queues()[0].policies as unknown[]).pop();
  expect(emulator.queues()[0].policies).toHaveLength(1);
});

describe("the state file", () => {
  it("opens again with all that was saved, and gives no id twice", async () => {
    const stateFile = temporaryFile();
    const first = await withOneOfEach({ stateFile });
    const deleted = await first.addConnection("jetty");
    await first.connections.delete(deleted, call());

    const second = await startInfrastructure({ listen: false, stateFile });
    expect(contentsOf(second.emulator)).toEqual(contentsOf(first.emulator));
    expect([first.id, deleted]).not.toContain(await second.addConnection("jetty"));
  });

  it("shows one status to all who share it, whatever their switches", async () => {
    const stateFile = temporaryFile();
    await (await startInfrastructure({ listen: false, stateFile, poolCreationDuration: 3_600_000 })).addPool();
    const { emulator } = await startWithClock({ stateFile });
    expect(emulator.pools()[0].status).toBe("CREATING");
    jest.advanceTimersByTime(3_600_000);
    expect(emulator.pools()[0].status).toBe("AVAILABLE");
  });

  it("of an earlier release opens, and is as before once its pool and queue are gone", async () => {
    const stateFile = temporaryFile();
    const text = fixture("emulator-format-1.json");
    writeFileSync(stateFile, text);
    const { emulator, pools, queues, addPool, addQueue } = await startInfrastructure({ listen: false, stateFile });
    expect(contentsOf(emulator)).toEqual([]);
    await addPool();
    await addQueue("tides");
    expect(JSON.parse(readFileSync(stateFile, "utf8"))).toMatchObject({
      ...JSON.parse(text),
      pools: [{}],
      queues: [{}],
    });
    await queues.delete("tides", call());
    await pools.delete("harbour", call());
    expect(JSON.parse(readFileSync(stateFile, "utf8"))).toEqual(JSON.parse(text));
  });

  it("of the first release with pools opens whole", () => {
    const text = fixture("emulator-with-pools.json");
    expect(JSON.parse(serializeState(parseState(text, "state.json")))).toEqual(JSON.parse(text));
  });
});

describe("the comparison of two runs", () => {
  it("ignores ids, times, order and deleted connections", async () => {
    const worldWith = async (names: string[], options: object) => {
      const { emulator, connections, addPool, addConnection } = await startInfrastructure({
        listen: false,
        ...options,
      });
      for (const name of names) await addPool(name, { cidrInVpc: `10.${name.length}.0.0/16` });
      if ("stateFile" in options) await connections.delete(await addConnection("gone", { pools: [] }), call());
      await addConnection("pier", { pools: names });
      return world(
        "stateFile" in options ? (await startInfrastructure({ listen: false, ...options })).emulator : emulator,
      );
    };
    const slow = { stateFile: temporaryFile(), bindingDuration: 1000 };
    expect(await worldWith(["quay", "marina"], slow)).toBe(await worldWith(["marina", "quay"], {}));
  });

  it("sees a duplicate connection, and sees tags unless it is lenient", async () => {
    const [one, other] = [await withOneOfEach(), await withOneOfEach({}, { team: "docks" })];
    const leniently = () => [one, other].map(({ emulator }) => world(emulator, { lenient: true }));
    expect(world(one.emulator)).not.toBe(world(other.emulator));
    for (const each of [one, other]) await each.addConnection("jetty", { pools: [] });
    expect(leniently()[0]).toBe(leniently()[1]);
    await one.addConnection("jetty", { pools: [] });
    expect(leniently()[0]).not.toBe(leniently()[1]);
  });
});
