import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connect } from "../../../provider/settings/connect";
import { readSettings } from "../../../provider/settings/settings";
import { failure, fault, finished, ok, serve, within } from "../client/harness";

const folder = mkdtempSync(join(tmpdir(), "dli-audit-"));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => jest.restoreAllMocks());

const statement = { sql: "CREATE TABLE `shop`.`orders` USING JDBC OPTIONS ('password' = 'hunter2')", queue: "etl" };

function audited(endpoint: string, log: string) {
  jest.replaceProperty(process, "env", { AUDIT_LOG: log });
  const client = require.resolve("../../../examples/custom-client/client");
  const config: Record<string, string> = { client, endpoint, projectId: "p1", token: "hunter2" };
  return connect(readSettings((key) => config[key], {}).settings);
}

test("the example client logs each change and its outcome, and no secret", async () => {
  const { url, seen } = await serve(finished(), fault(400, "DLI.0005", statement.sql), "reset", ok({ count: 0 }));
  const log = join(folder, "audit.jsonl");
  const client = await audited(url, log);

  await client.execute(statement, within());
  await failure(client.execute(statement, within()));
  await failure(client.createAuth("login", { password: "hunter2" }, within()));
  await client.findAuth("login", within());

  const time = expect.stringMatching(/^\d{4}-.*Z$/);
  const lines = readFileSync(log, "utf8").trim().split("\n");
  expect(lines.map((line) => JSON.parse(line))).toEqual([
    { time, action: "CREATE TABLE `shop`.`orders`", outcome: "done" },
    { time, action: "CREATE TABLE `shop`.`orders`", outcome: "failed", code: "DLI.0005" },
    { time, action: "create authentication login", outcome: "unknown" },
  ]);
  expect(seen[0].body.sql).toBe(statement.sql);
});

test("a log that cannot be written does not fail the change", async () => {
  const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
  const client = await audited((await serve(finished())).url, join(folder, "absent", "audit.jsonl"));
  await client.execute(statement, within());
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("ENOENT"));
});

test("the example client has every method of the built-in one, and logs all but the reads", async () => {
  const methodsOf = (client: object, prefix = ""): [string, any][] =>
    Object.entries(client).flatMap(([name, member]) =>
      typeof member === "function" ? [[prefix + name, member]] : methodsOf(member, `${name}.`),
    );
  const { url, client: builtIn } = await serve(fault(400, "DLI.0001"));
  const log = join(folder, "every.jsonl");
  const methods = new Map(methodsOf(await audited(url, log)));
  expect([...methods.keys()].sort()).toEqual([...new Map(methodsOf(builtIn)).keys()].sort());

  const unlogged: string[] = [];
  for (const [name, method] of methods) {
    writeFileSync(log, "");
    // The arguments need not make sense, since a write that fails is logged too.
    await method(...Array.from({ length: method.length }, () => within())).catch(() => {});
    if (readFileSync(log, "utf8") === "") unlogged.push(name);
  }
  expect(unlogged.filter((name) => !/(^|\.)(projectId$|query$|list|get|find)/.test(name))).toEqual([]);
  expect(unlogged).toContain("jobTags.list");
});
