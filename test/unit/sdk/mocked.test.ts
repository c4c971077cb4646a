import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import { inputsOf, useMocks, valueOf } from "./mocks";

// Serializing a provider takes longer than a short test, and then crashes jest.
jest.mock("@pulumi/pulumi/runtime/closure/serializeClosure", () => ({ serializeFunction: jest.fn() }));

useMocks();

const { Database, DatasourceAuth, FlinkJob, spark, flink, stream } = dli;

test.each<[string, any]>([
  ...Object.entries({ Database, DatasourceAuth, FlinkJob }),
  ...[spark, flink, stream].flatMap((family) => Object.entries(family)),
])("%s is a dynamic resource that starts no work which would outlive a user's test", async (name, Class) => {
  const resource = new Class(name, {});
  expect(await valueOf(resource.name)).toBe(name);
  expect(resource).toBeInstanceOf(pulumi.dynamic.Resource);
  expect(pulumi.runtime.serializeFunction).not.toHaveBeenCalled();
});

test("a child of one of our resources is left as it is", async () => {
  const child = new pulumi.ComponentResource(
    "test:index:Child",
    "child",
    { size: 1 },
    { parent: new Database("sales") },
  );
  expect(await inputsOf(child)).toEqual({ size: 1 });
});

test("the classes load no lifecycle into the program", () => {
  jest.doMock("../../../provider/lifecycle/errors", () => {
    throw new Error("A lifecycle was loaded.");
  });
  jest.isolateModules(() => expect(jest.requireActual("pulumi-dli")).toHaveProperty("Database"));
});
