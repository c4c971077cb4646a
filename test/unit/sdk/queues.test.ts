import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import { valueOf } from "./mocks";

test("a resource that names a declared queue by plain text or by dli:queue waits for that queue, and no other does", async () => {
  const registered: string[] = [];
  let finishQueue = () => {};
  const created = new Promise<void>((resolve) => (finishQueue = resolve));
  pulumi.runtime.setAllConfig({ "dli:queue": "etl" });
  await pulumi.runtime.setMocks({
    call: () => ({}),
    async newResource({ name, inputs }) {
      if (name === "etl") await created;
      registered.push(name);
      return { id: name, state: inputs };
    },
  });

  new dli.Queue("etl", { pool: "analytics", cuCount: 16 });
  const waiting = [new dli.Database("by_setting"), new dli.Database("by_text", { queue: "ETL" })];
  await valueOf(new dli.Database("elsewhere", { queue: "other" }).urn);
  finishQueue();
  await Promise.all(waiting.map(({ urn }) => valueOf(urn)));

  expect(registered.slice(0, 2)).toEqual(["elsewhere", "etl"]);
});
