import * as dli from "pulumi-dli";
import * as emulator from "pulumi-dli/emulator";
import * as provider from "pulumi-dli/provider";
import * as testing from "pulumi-dli/testing";
import { useMocks, valueOf } from "./mocks";

useMocks();

const namesOf = (module: object) => Object.keys(module).sort();

test("each entry point exports only what is promised", () => {
  expect(namesOf(dli)).toEqual([
    "Database",
    "DatasourceAuth",
    "DatasourceConnection",
    "DliError",
    "FlinkJob",
    "Permission",
    "Queue",
    "ResourcePool",
    "flink",
    "spark",
    "stream",
  ]);
  expect(namesOf(provider)).toEqual(["check", "configure", "create", "delete", "diff", "read", "update"]);
  expect(namesOf(emulator)).toEqual(["startEmulator"]);
  expect(namesOf(testing)).toEqual(["preview"]);
});

describe.each([
  ["spark", "SparkTable", ["Table", "RdsTable", "HBaseTable", "CssTable"]],
  ["flink", "FlinkTable", ["Table", "DisTable", "JdbcTable"]],
  ["stream", "Stream", ["Source", "Sink", "Table", "Temp", "DisSource", "RdsSink"]],
])("the namespace %s", (family, type, promised) => {
  test("has its generic classes and its first typed ones", () => {
    expect(namesOf(dli[family])).toEqual(expect.arrayContaining(promised));
  });

  test(`holds only classes, and its tables have the Pulumi type dli:${type}`, async () => {
    for (const [name, Class] of Object.entries<any>(dli[family])) {
      const urn = await valueOf<string>(new Class(name, {}).urn);
      expect(urn.split("::").slice(-2)).toEqual([
        expect.stringMatching(`dynamic/dli:${name === "View" ? "SparkView" : type}$`),
        name,
      ]);
    }
  });
});
