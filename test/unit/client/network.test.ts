import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import net from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { network } from "../../../provider/client/network";
import { createRestClient } from "../../../provider/client/rest-client";
import { failure, finished, KEYS, listen, scripted, serve, STATEMENT, within, type Script } from "./harness";

let identity: { key: Buffer; cert: Buffer };

beforeAll(() => {
  const cwd = mkdtempSync(join(tmpdir(), "dli-tls-"));
  const command =
    "req -x509 -newkey rsa:2048 -nodes -days 1 -keyout key -out cert -subj /CN=localhost -addext subjectAltName=DNS:localhost,IP:127.0.0.1";
  execFileSync("openssl", command.split(" "), { cwd, stdio: "pipe" });
  identity = { key: readFileSync(join(cwd, "key")), cert: readFileSync(join(cwd, "cert")) };
  rmSync(cwd, { recursive: true });
});

beforeEach(() => {
  const unrelated = Object.entries(process.env).filter(([name]) => !/proxy/i.test(name));
  jest.replaceProperty(process, "env", Object.fromEntries(unrelated));
  https.globalAgent.options.ca = identity.cert;
});

afterEach(() => {
  jest.restoreAllMocks();
  delete https.globalAgent.options.ca;
});

const clientOf = (endpoint: string) => createRestClient({ endpoint, projectId: "p1", ...KEYS }, network);

async function serveTls(...scripts: Script[]) {
  const { seen, handler } = scripted(...scripts);
  const { port, sockets } = await listen(https.createServer(identity, handler));
  return { seen, port, sockets, client: clientOf(`https://127.0.0.1:${port}`) };
}

/** A proxy that tunnels to one port of this machine, or else asks for a password. It keeps all that passes through it. */
async function startProxy(onlyPort?: number) {
  const requests: http.IncomingMessage[] = [];
  const traffic: Buffer[] = [];
  const server = http.createServer((request, response) => (requests.push(request), response.writeHead(502).end()));
  server.on("connect", (request, socket) => {
    requests.push(request);
    if (!onlyPort) return void socket.end("HTTP/1.1 407 Proxy Authentication Required\r\nContent-Length: 0\r\n\r\n");
    const upstream = net.connect(onlyPort, "127.0.0.1", () => socket.write("HTTP/1.1 200 OK\r\n\r\n"));
    socket.on("data", (chunk) => traffic.push(chunk)).pipe(upstream.on("error", () => socket.destroy()));
    upstream.pipe(socket);
  });
  const { port } = await listen(server);
  return { url: `http://staff:hunter2@127.0.0.1:${port}`, requests, traffic };
}

describe("connections", () => {
  test.each([serve, serveTls])("are reused (%p)", async (start) => {
    const { client, sockets } = await start(finished());
    for (let n = 0; n < 5; n++) await client.execute(STATEMENT, within());
    expect(sockets).toHaveLength(1);
  });

  test("carry a hundred statements at once", async () => {
    const held: (() => void)[] = [];
    const { client, seen } = await serve(async () => {
      await new Promise<void>((release) => held.push(release) === 100 && held.forEach((each) => each()));
      return finished();
    });
    await Promise.all(Array.from({ length: 100 }, () => client.execute(STATEMENT, within())));
    expect(seen).toHaveLength(100);
  });

  test.each([serve, serveTls])("that break lose the write, whether new or reused (%p)", async (start) => {
    const { client, seen } = await start("reset", finished(), "reset");
    expect(await failure(client.execute(STATEMENT, within()))).toMatchObject({ kind: "lost", mayHaveRun: true });
    await client.execute(STATEMENT, within());
    expect(await failure(client.execute(STATEMENT, within()))).toMatchObject({ kind: "lost", mayHaveRun: true });
    expect(seen).toHaveLength(3);
  });

  test("that break in the middle of a reply lose the write", async () => {
    const { port } = await listen(
      http.createServer((request, response) => response.write('{"is_success":', () => request.socket.destroy())),
    );
    const error = await failure(clientOf(`http://127.0.0.1:${port}`).execute(STATEMENT, within()));
    expect(error).toMatchObject({ kind: "lost", mayHaveRun: true });
  });

  test("are closed at the deadline", async () => {
    const { client, sockets } = await serve("silence");
    expect(await failure(client.execute(STATEMENT, within(1_500)))).toMatchObject({
      kind: "timeout",
      mayHaveRun: true,
    });
    if (!sockets[0].closed) await once(sockets[0], "close");
  });

  test("that never finish their handshake have run nothing", async () => {
    const { port } = await listen(net.createServer());
    const error = await failure(clientOf(`https://127.0.0.1:${port}`).execute(STATEMENT, within(300)));
    expect(error).toMatchObject({ kind: "timeout", mayHaveRun: false });
  });

  test("are not made to a server with an unknown certificate", async () => {
    delete https.globalAgent.options.ca;
    const { client, seen } = await serveTls(finished());
    const error = await failure(client.execute(STATEMENT, within()));
    expect(error).toMatchObject({ kind: "unreachable", message: expect.stringContaining("NODE_EXTRA_CA_CERTS") });
    expect(seen).toEqual([]);
  });
});

describe("HTTPS_PROXY", () => {
  test("gets a CONNECT, and sees neither credentials nor SQL", async () => {
    const { port, seen } = await serveTls(finished([["a"]]));
    const proxy = await startProxy(port);
    process.env.HTTPS_PROXY = proxy.url;

    expect(await clientOf(`https://localhost:${port}`).query(STATEMENT, within())).toEqual([["a"]]);
    expect(proxy.requests.map(({ method, url }) => `${method} ${url}`)).toEqual([`CONNECT localhost:${port}`]);
    expect(proxy.requests[0].headers["proxy-authorization"]).toBe(`Basic ${btoa("staff:hunter2")}`);
    expect(seen[0].headers).not.toHaveProperty("proxy-authorization");
    expect(proxy.traffic).not.toEqual([]);
    expect(JSON.stringify(proxy.requests[0].headers) + Buffer.concat(proxy.traffic)).not.toMatch(/TESTACCESS|DROP/);
  });

  test("does not make a write that broke in the tunnel look unsent", async () => {
    const { port, seen } = await serveTls("reset");
    process.env.HTTPS_PROXY = (await startProxy(port)).url;
    const error = await failure(clientOf(`https://localhost:${port}`).execute(STATEMENT, within()));
    expect(error).toMatchObject({ kind: "lost", mayHaveRun: true });
    expect(seen).toHaveLength(1);
  });

  test("is not mistaken for DLI when it refuses the tunnel", async () => {
    const { client } = await serveTls(finished());
    process.env.HTTPS_PROXY = (await startProxy()).url;
    const error = await failure(client.execute(STATEMENT, within()));
    expect(error).toMatchObject({ kind: "unreachable", mayHaveRun: false, status: undefined });
    expect(error.message).toContain("the proxy answered HTTP 407");
  });

  test("is not quoted when it is malformed", async () => {
    const { client } = await serveTls(finished());
    process.env.HTTPS_PROXY = "http://staff:hunter2@127.0.0.1:port";
    const error = await failure(client.execute(STATEMENT, within()));
    expect(error).toMatchObject({ kind: "unreachable", message: expect.stringContaining("HTTPS_PROXY") });
    expect(error.message).not.toContain("hunter2");
  });

  test("gives way to NO_PROXY", async () => {
    const { client, seen } = await serveTls(finished());
    const proxy = await startProxy();
    Object.assign(process.env, { HTTPS_PROXY: proxy.url, NO_PROXY: "intranet.example,127.0.0.1" });
    await client.execute(STATEMENT, within());
    expect([seen.length, proxy.requests.length]).toEqual([1, 0]);
  });

  test("and its kin never get plain HTTP", async () => {
    const { client, seen } = await serve(finished());
    const proxy = await startProxy();
    Object.assign(process.env, { HTTPS_PROXY: proxy.url, HTTP_PROXY: proxy.url, ALL_PROXY: proxy.url });
    await client.execute(STATEMENT, within());
    expect([seen.length, proxy.requests.length]).toEqual([1, 0]);
  });
});
