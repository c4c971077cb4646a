import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import { valueOf } from "./mocks";

test("a resource that names a declared queue or pool by plain text or by dli:queue waits for it, and no other does", async () => {
  const registered: string[] = [];
  let finishPool = () => {};
  const created = new Promise<void>((resolve) => (finishPool = resolve));
  pulumi.runtime.setAllConfig({ "dli:queue": "etl" });
  await pulumi.runtime.setMocks({
    call: () => ({}),
    async newResource({ name, inputs }) {
      if (name === "analytics") await created;
      registered.push(name);
      return { id: name, state: inputs };
    },
  });

  new dli.ResourcePool("analytics", { edition: "basic", minCu: 16, maxCu: 16 });
  new dli.Queue("etl", { pool: "analytics", cuCount: 16 });
  const waiting = [
    new dli.Database("by_setting"),
    new dli.Database("by_text", { queue: "ETL" }),
    new dli.Permission("submits", { user: "bi", on: { queue: "etl" }, privileges: ["SUBMIT_JOB"] }),
    new dli.DatasourceConnection("shop", { vpcId: "v", subnetId: "s", mustReach: [{ queue: "etl", address: "db:1" }] }),
  ];
  await valueOf(new dli.Database("elsewhere", { queue: "other" }).urn);
  finishPool();
  await Promise.all(waiting.map(({ urn }) => valueOf(urn)));

  expect(registered.slice(0, 3)).toEqual(["elsewhere", "analytics", "etl"]);
});
