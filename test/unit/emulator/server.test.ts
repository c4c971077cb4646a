import { network } from "../../../provider/client/network";
import { createRestClient } from "../../../provider/client/rest-client";
import { sign, signingDate } from "../../../provider/client/signing";
import { readSettings } from "../../../provider/settings/settings";
import { call, JDBC, start } from "./harness";

const KEYS = { accessKey: "HARBOURKEY", secretKey: "harbour-secret" };

describe("with keys", () => {
  async function statusOf({ keys = KEYS, age = 0, signed = {}, sent = {} }) {
    const { emulator } = await start(KEYS);
    const headers = { "X-Sdk-Date": signingDate(Date.now() - age), ...signed };
    const request = { method: "GET", path: "/v3/projects", query: [["name", "a b"] as const], headers, body: "" };
    const url = `${emulator.url}/v3/projects?name=a%20b`;
    return (await fetch(url, { headers: { ...headers, Authorization: sign(request, keys), ...sent } })).status;
  }

  it.each([
    ["only the date signed", {}, 200],
    ["an unsigned extra header", { sent: { "X-Language": "en-us" } }, 200],
    ["a signed extra header", { signed: { "X-Language": "en-us" } }, 200],
    ["a signed header changed", { signed: { "X-Language": "en-us" }, sent: { "X-Language": "de" } }, 401],
    ["another secret key", { keys: { ...KEYS, secretKey: "other" } }, 401],
    ["another access key", { keys: { ...KEYS, accessKey: "OTHER" } }, 401],
    ["a date 16 minutes old", { age: 16 * 60_000 }, 401],
    ["no signature", { sent: { Authorization: "" } }, 401],
  ])("a request with %s", async (_, request, status) => {
    expect(await statusOf(request)).toBe(status);
  });

  it("serves its own client, and a stack's through its configuration and IAM", async () => {
    const { emulator, execute } = await start(KEYS);
    await execute(`CREATE TABLE ships ${JDBC} COMMENT 'größe 表'`);
    const { settings, problems } = readSettings((key) => emulator.config[`dli:${key}`], {});
    expect(problems).toEqual([]);
    const client = createRestClient({ ...settings, projectId: undefined }, network);
    await client.execute({ sql: "DROP TABLE ships -- 表", queue: "etl" }, call());
    expect(await client.projectId(call())).toBe(emulator.config["dli:projectId"]);
    expect(emulator.tables()).toEqual([]);
  });
});

it.each(["GET /v1.0/p/databases/default/tables", "DELETE /v1.0/p/streaming/sql-jobs/1", "GET /v1x0/p/streaming/jobs"])(
  "does not know %s",
  async (line) => {
    const { http } = await start();
    expect(await http(line)).toMatchObject({ status: 404, body: { error_code: "APIGW.0101" } });
  },
);

it.each([
  ["application/json", "{", 400, "not JSON"],
  ["text/plain", '{"sql":"SHOW TABLES"}', 400, "Content-Type"],
  ["application/json", '{"sql":"SHOW TABLES","conf":{"a":"b"}}', 400, "conf"],
  ["application/json", JSON.stringify({ sql: "x".repeat(500_000) }), 400, "sql: Too big"],
  ["application/json", " ".repeat(13 * 1024 * 1024), 413, "12 MB"],
])("refuses malformed request %#", async (type, body, status, text) => {
  const { emulator } = await start();
  const url = `${emulator.url}/v1.0/p/jobs/submit-job`;
  const reply = await fetch(url, { method: "POST", headers: { "Content-Type": type }, body });
  expect([reply.status, await reply.text()]).toEqual([status, expect.stringContaining(text)]);
});

it("logs requests without their credentials", async () => {
  const { emulator, http } = await start();
  await http("POST /v1.0/p/jobs/submit-job?a=b", { sql: "SHOW TABLES" });
  expect(emulator.requests()).toEqual([
    { method: "POST", path: "/v1.0/p/jobs/submit-job", query: { a: "b" }, body: { sql: "SHOW TABLES" }, status: 200 },
  ]);
});

it("really drops the connection for a reset, and for a hang when it is closed", async () => {
  const { emulator, http } = await start();
  emulator.inject({ kind: "lost-request" });
  await expect(http("GET /v3/projects")).rejects.toThrow("fetch failed");
  emulator.inject({ kind: "hang" });
  const arrived = emulator.before({});
  const hung = expect(http("GET /v3/projects")).rejects.toThrow("fetch failed");
  await arrived;
  await emulator.close();
  await hung;
});
