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

const folder = mkdtempSync(join(tmpdir(), "dli-loading-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("a Spark table on the embedded emulator loads no axios, no Flink declarations and no checker", async () => {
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
});
