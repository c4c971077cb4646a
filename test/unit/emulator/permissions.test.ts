import { join } from "node:path";
import { startEmulator } from "pulumi-dli/emulator";
import { temporaryFolder } from "../../support/stack";
import { call, start } from "./harness";

const GRANT = { user: "pilot", privileges: ["SHOW_PRIVILEGES"] };

test("grants on a database, a queue and a job are saved, and go with their object", async () => {
  const stateFile = join(temporaryFolder(), "emulator.json");
  const first = await startEmulator({ listen: false, stateFile });
  first.sql("CREATE DATABASE port");
  const job = await first.client().createJob({ name: "tides", run_mode: "exclusive_cluster" }, call());
  const objects = [{ database: "port" }, { queue: "etl" }, { job }];
  for (const on of objects) first.grant(on, GRANT);
  await first.close();

  const second = await startEmulator({ listen: false, stateFile });
  expect(objects.map((on) => second.grants(on))).toEqual([[GRANT], [GRANT], [GRANT]]);
  second.sql("DROP DATABASE port");
  second.sql("CREATE DATABASE port");
  second.deleteJob("tides");
  expect(second.grants({ database: "port" })).toEqual([]);
  expect(() => second.grants({ job })).toThrow("does not exist");
  await second.close();
});

test("the deprecated list of a queue's users is read beyond its first page", async () => {
  const { emulator, client } = await start({ missingRoutes: ["grants-current"] });
  for (let index = 0; index < 120; index++) emulator.grant({ queue: "etl" }, { ...GRANT, user: `pilot${index}` });
  expect(await client.permissions!.list("pilot119", { queue: "ETL" }, call())).toEqual(GRANT.privileges);
});

test("the owner has everything, and cannot be edited", async () => {
  const { permissions } = (await start()).client;
  expect(await permissions!.list("emulator", { queue: "etl" }, call())).toEqual(["ALL"]);
  await expect(permissions!.revoke("emulator", { queue: "etl" }, ["RESTART"], call())).rejects.toThrow("owner");
});

test("a grant by hand needs an object that can have it", async () => {
  const { emulator } = await start();
  expect(() => emulator.grant({ table: "ships" } as any, GRANT)).toThrow("Invalid object");
  expect(() => emulator.grant({ queue: "etl" }, { ...GRANT, column: "id" })).toThrow("Only a table has columns");
});
