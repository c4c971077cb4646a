import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as provider from "pulumi-dli/provider";
import { job, printer, rds } from "../support/resources";
import { propsOf } from "../support/simulated-stack";

const mockLoaded: string[] = [];
jest.mock("axios", () => (mockLoaded.push("axios"), jest.requireActual("axios")));
jest.mock("../../provider/connectors/flink", () => {
  mockLoaded.push("flink");
  return jest.requireActual("../../provider/connectors/flink");
});
jest.mock("../../provider/query", () => (mockLoaded.push("checker"), jest.requireActual("../../provider/query")));
// Every use of Apache Flink begins with this module.
jest.mock("../../provider/flink/script", () => {
  mockLoaded.push("planner");
  return jest.requireActual("../../provider/flink/script");
});

const folder = mkdtempSync(join(tmpdir(), "dli-loading-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("a Spark table on the embedded emulator loads no axios, no Flink declarations, no checker and no planner", async () => {
  jest.spyOn(console, "warn").mockImplementation();
  const config: Record<string, string> = { "dli:client": "emulator", "dli:emulatorState": join(folder, "state.json") };
  provider.configure({ config: { get: (key) => config[key], require: (key) => config[key] } });

  const { inputs } = await provider.check({}, propsOf("orders", rds({ database: "default" })));
  expect((await provider.create(inputs)).id).toBe("default.orders");
  expect(mockLoaded).toEqual([]);

  await provider.check({}, propsOf("out", printer()));
  expect(mockLoaded).toEqual(["flink"]);

  await provider.check({}, propsOf("copy", job({ checkSql: false })));
  expect(mockLoaded).toEqual(["flink"]);

  await provider.check({}, propsOf("copy", job()));
  expect(mockLoaded).toEqual(["flink", "checker"]);

  config["dli:planner"] = "flink";
  provider.configure({ config: { get: (key) => config[key], require: (key) => config[key] } });
  await provider.check(propsOf("copy", job()), propsOf("copy", job()));
  expect(mockLoaded).toEqual(["flink", "checker"]);

  await provider.check({}, propsOf("copy", job({ sql: "USE CATALOG lake;" })));
  expect(mockLoaded).toEqual(["flink", "checker", "planner"]);
});
