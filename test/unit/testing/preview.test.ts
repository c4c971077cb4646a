import { readFile } from "node:fs/promises";
import { inspect } from "node:util";
import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import { preview } from "pulumi-dli/testing";

const mockRunJob = jest.fn(async () => ({ log: [{ ride: "r1" }] }));
let mockLoads = 0;
jest.mock("../../../provider/lifecycle/job/run-on-rows", () => (mockLoads++, { runJob: mockRunJob }));

const PASSWORD = "made-up-5521";
const config = { "dli:queue": "etl", "dli:flinkVersion": "1.15" };
const columns = [{ name: "ride", type: "STRING" }];
const loadProgram = () => import("../../fixtures/tested-program/index.js");

const printer = (name: string, args = {}, opts?: pulumi.CustomResourceOptions) =>
  new dli.flink.PrintTable(name, { columns, ...args }, opts);

function copy(name: string, log = printer("log"), sql = "INSERT INTO log VALUES ('r1')") {
  return new dli.FlinkJob(name, { tables: [log], sql });
}

let printed: jest.SpyInstance[];
beforeEach(() => {
  printed = (["log", "info", "warn", "error"] as const).map((level) => jest.spyOn(console, level));
});
afterEach(() => {
  const calls = printed.flatMap((spy) => spy.mock.calls);
  jest.restoreAllMocks();
  jest.useRealTimers();
  expect(calls).toEqual([]);
});

describe("a program in a module", () => {
  test("loads again for each preview, with the modules that it imports, also at the same time", async () => {
    const labels = ["north", "south", "west"];
    const stacks = await Promise.all(labels.map((label) => preview(loadProgram, { config: { label } })));
    expect(stacks.flatMap(({ errors, warnings }) => [...errors, ...warnings])).toEqual([]);
    expect(stacks.map((stack) => /'print-identifier' = '(\w+)'/.exec(stack.sql("copy"))?.[1])).toEqual(labels);
  });

  test("shares the test's classes", async () => {
    const load = async () => {
      const { log } = await import("../../fixtures/tested-program/tables.js");
      expect(log).toBeInstanceOf(dli.flink.PrintTable);
      copy("copy", log);
    };
    expect((await preview(load, { config: { ...config, label: "north" } })).errors).toEqual([]);
  });

  test("runs its transforms under fake timers", async () => {
    jest.useFakeTimers();
    expect((await preview(loadProgram, { config: { label: "north" } })).sql("copy")).toContain("WHERE ride");
  });

  test("works after the test has reset its modules", async () => {
    jest.resetModules();
    const program = async () => void [await loadProgram(), (await import("@pulumi/pulumi")).log.warn("Look")];
    const stack = await preview(program, { config: { label: "north" } });
    expect([stack.errors, stack.warnings, stack.sql("copy")]).toEqual([[], ["Look"], expect.stringContaining("WHERE")]);
  });

  test("may export a function", async () => {
    const stack = await preview(async () => ({ default: async () => copy("copy") }), { config });
    expect(stack.sql("copy")).toContain("INSERT INTO log");
  });

  test("is refused if it declares nothing", async () => {
    await expect(preview(() => ({}))).rejects.toThrow(/declared no resource.*load it inside the function/);
  });
});

test("a preview waits for work that the program does not await", async () => {
  async function main() {
    await readFile(__filename);
    await new Promise((resolve) => setTimeout(resolve, 30));
    printer("log").urn.apply(async () => (await readFile(__filename), printer("late")));
  }
  expect((await preview(() => void main(), { config })).sql("late")).toContain("CREATE TABLE");
});

test("a preview leaves the test's mocks, configuration and variables as they were, and uses none", async () => {
  const newResource = jest.fn(() => ({ id: "own", state: {} }));
  await pulumi.runtime.setMocks({ newResource, call: () => ({}) }, "mine", "dev");
  pulumi.runtime.setAllConfig({ "dli:flinkVersion": "1.12" });
  jest.replaceProperty(process, "env", { ...process.env, DLI_CLIENT: "./missing", HW_ACCESS_KEY: "half a pair" });
  const [env, warn] = [{ ...process.env }, pulumi.log.warn];

  const stack = await preview(() => [new dli.Database("shop", { queue: "etl" }), printer("log")]);
  expect(stack.errors).toEqual([expect.stringMatching(/'log' has a problem: flinkVersion is required/)]);
  expect(newResource).not.toHaveBeenCalled();
  expect([pulumi.getProject(), pulumi.runtime.isDryRun(), process.env]).toEqual(["mine", false, env]);
  expect([pulumi.runtime.allConfig(), pulumi.log.warn]).toEqual([{ "dli:flinkVersion": "1.12" }, warn]);
  expect(await new Promise((resolve) => new dli.Database("own", {}).id.apply(resolve))).toBe("own");
});

describe("options", () => {
  test("give the program its names and its configuration", async () => {
    let seen: unknown;
    const program = () => {
      const own = new pulumi.Config();
      const values = [own.require("a"), own.requireNumber("b"), own.requireObject("c"), own.get("d")];
      seen = [pulumi.getProject(), pulumi.getStack(), pulumi.runtime.isDryRun(), ...values];
      printer("log");
    };
    const values = { a: "x", "bikes:b": 2, c: { on: [true] }, d: undefined };
    await preview(program, { project: "bikes", stack: "prod", config: { ...config, ...values } });
    expect(seen).toEqual(["bikes", "prod", true, "x", 2, { on: [true] }, undefined]);
  });

  test("that name a client have it checked", async () => {
    const stack = await preview(() => copy("copy"), { config: { ...config, "dli:client": "emulatr" } });
    expect(stack.errors).toEqual([expect.stringContaining('Did you mean "emulator"?')]);
  });

  test.each([
    [{ configs: {} }, /takes the options config, project and stack[^]*configs/],
    [{ config: { a: "1", "project:a": "2" } }, /project:a twice/],
    [{ stack: "a::b" }, /only letters/],
  ])("%j are refused", async (options, message) => {
    await expect(preview(() => printer("log"), options as object)).rejects.toThrow(message);
  });

  test("follow a function, and not a module", async () => {
    await expect(preview(Promise.resolve({}) as never)).rejects.toThrow("takes a function");
  });
});

describe("a program that fails", () => {
  const fail = (): never => {
    throw new Error("No bikes");
  };
  test.each<[string, () => unknown]>([
    ["at once", () => [printer("log"), fail()]],
    ["later", async () => [printer("log"), await readFile(__filename), fail()]],
    ["in an argument", () => copy("copy", printer("log", { printIdentifier: pulumi.output(1).apply(fail) }))],
    ["in an apply that nothing uses", () => void printer("log").urn.apply(fail)],
    ["in a timer", () => void (printer("log"), setTimeout(fail, 5))],
    ["in a transformation", () => printer("log", {}, { transformations: [fail] })],
    ["in a transform", () => pulumi.log.warn("Look", copy("copy", printer("log", {}, { transforms: [fail] })))],
  ])("%s rejects with its error, and the next preview works", async (_, program) => {
    await expect(preview(program, { config })).rejects.toThrow("No bikes");
    const next = await preview(() => pulumi.log.warn("Next", copy("copy")), { config });
    expect([next.errors, next.warnings]).toEqual([[], ["Next"]]);
  });

  test("by starting another preview is told so", async () => {
    await expect(preview(() => preview(loadProgram))).rejects.toThrow("Call them from the test");
  });
});

test("the errors are those of every resource, and of the program itself", async () => {
  const program = () => {
    copy("copy", printer("log", { colour: "red" }));
    copy("other", printer("sink"), "INSERT INTO sink SELECT ride FROM nowhere");
    printer("sink");
    pulumi.log.error("Not today");
  };
  const { errors } = await preview(program, { config });
  expect(errors).toHaveLength(5);
  for (const part of ["'log' has", "'copy' has", "'other' has", "Duplicate resource URN", "Not today"])
    expect(errors).toContainEqual(expect.stringContaining(part));
});

test("what only a cloud knows is unknown", async () => {
  const program = async () => {
    const subnet = new pulumi.CustomResource("cloud:vpc:Subnet", "subnet", { cidr: undefined }) as any;
    const found = () => pulumi.runtime.invoke("cloud:vpc:getVpc", {});
    const values = [
      subnet.id,
      subnet.cidr,
      new pulumi.StackReference("network").requireOutput("vpc"),
      (pulumi.runtime.invokeOutput("cloud:vpc:getVpc", {}) as any).name,
      (await found()).names[0],
      pulumi.output(found()).apply(({ name }) => name),
    ];
    values.forEach((printIdentifier, index) => printer(`log${index}`, { printIdentifier }));
  };
  const stack = await preview(program, { config });
  for (let index = 0; index < 6; index++) expect(stack.sql(`log${index}`)).toContain("= '[unknown]'");
});

test("a resource of another provider has its inputs for outputs", async () => {
  const program = () => {
    const topic: any = new pulumi.CustomResource("cloud:kafka:Topic", "topic", {
      name: "trips",
      key: pulumi.secret("k"),
    });
    printer("name", { printIdentifier: topic.name });
    printer("key", { printIdentifier: topic.key });
  };
  const { sql } = await preview(program, { config });
  expect([sql("name"), sql("key")]).toEqual([
    expect.stringContaining("'trips'"),
    expect.stringContaining("'[secret]'"),
  ]);
});

test("no secret shows", async () => {
  const program = () => {
    const own = new pulumi.Config();
    const login = { url: "jdbc:mysql://db.example:3306/shop", tableName: "rides", username: "app", password: PASSWORD };
    new dli.flink.JdbcTable("rides", { columns, ...login });
    printer("log", { standardError: own.requireSecret("word") });
    own.requireSecret("token").apply((token) => pulumi.log.warn(`Using ${token} and ${PASSWORD}`));
  };
  const stack = await preview(program, { config: { ...config, word: "made-up-1", token: "made-up-2" } });
  expect([stack.errors.length, stack.warnings]).toEqual([1, ["Using [secret] and [secret]"]]);
  expect(stack.sql("rides")).toContain("'password' = '[secret]'");
  expect(inspect(stack, { depth: null, showHidden: true }) + JSON.stringify(stack)).not.toContain("made-up");
});

describe("a name", () => {
  const program = () => {
    const parent = new pulumi.ComponentResource("bikes:index:Depot", "depot");
    new dli.Database("shop", {});
    copy("copy");
    copy("wrong", printer("sink", { name: "log" }), "INSERT INTO log SELECT ride FROM nowhere");
    copy("ignoring", printer("ignored", { name: "log" }, { ignoreChanges: ["columns"] }));
    printer("copy", { name: "inner" }, { parent });
  };

  test("that has no SQL is refused with the reason", async () => {
    const { sql } = await preview(program, { config });
    expect(() => sql("lgo")).toThrow(/No table or job has the resource name "lgo"\..* The program has .*"log"/);
    expect(() => sql("sinks")).toThrow('Did you mean "sink"?');
    expect(() => sql("shop")).toThrow('"shop" is a Database, and not a table or job.');
    expect(() => sql("wrong")).toThrow(/has errors:\n.*nowhere/);
    expect(() => sql("copy")).toThrow(/More than one.*"FlinkJob::copy"/);
    expect(sql("bikes:index:Depot$FlinkTable::copy")).toContain("inner");
  });

  test("runs its job, unless the job or one of its tables has errors", async () => {
    const { run } = await preview(program, { config });
    await expect(run("cpy", {})).rejects.toThrow('Did you mean "copy"?');
    await expect(run("log", {})).rejects.toThrow('"log" is a FlinkTable, and not a job.');
    await expect(run("wrong", {})).rejects.toThrow(/cannot run.*\n.*nowhere/);
    await expect(run("ignoring", {})).rejects.toThrow(/cannot run.*\n.*'ignored'.*ignoreChanges/);
    expect(mockLoads).toBe(0);

    const rows = { rides: [] };
    expect(await run("copy", rows)).toEqual({ log: [{ ride: "r1" }] });
    const inputs = { kind: "FlinkJob", args: expect.objectContaining({ name: "copy" }), secrets: [] };
    expect(mockRunJob.mock.calls).toEqual([[inputs, rows]]);
    await (await preview(loadProgram, { config: { label: "north" } })).run("copy", rows);
    expect(mockLoads).toBe(1);
  });
});
