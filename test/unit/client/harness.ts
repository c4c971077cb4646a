import { once } from "node:events";
import http from "node:http";
import type { AddressInfo, Server, Socket } from "node:net";
import type { CredentialGate } from "../../../provider/client/credential-gate";
import { DliError } from "../../../provider/client/dli-error";
import { network } from "../../../provider/client/network";
import { createRestClient } from "../../../provider/client/rest-client";

export const KEYS = { accessKey: "TESTACCESSKEY0000001", secretKey: "TestSecretKey00000000000000000000000001" };
export const STATEMENT = { sql: "DROP TABLE IF EXISTS `shop`.`orders`", queue: "etl" };
export const TABLE = { database: "shop", name: "orders" };

export interface Seen {
  method: string;
  path: string;
  /** Such as `GET /v1.0/p1/jobs`. */
  route: string;
  query: Record<string, string>;
  headers: Record<string, any>;
  text: string;
  body: any;
}

/** A status, a body (JSON unless it is a string) and headers; or what happens to the connection instead. */
export type Reply = [status: number, body: unknown, headers?: Record<string, string>] | "reset" | "silence" | "refuse";
export type Script = Reply | ((request: Seen) => Reply | Promise<Reply>);

export const ok = (fields = {}): Reply => [200, { is_success: true, message: "", ...fields }];
export const fault = (status: number, code: string, text = "no"): Reply => [
  status,
  { error_code: code, error_msg: text },
];
export const noRoute = fault(404, "APIGW.0101");
export const started = ok({ job_id: "job-7", job_mode: "async" });
export const finished = (rows: unknown[][] = []) => ok({ job_id: "job-7", job_mode: "sync", rows });
export const within = (milliseconds = 1_200_000) => ({ deadline: Date.now() + milliseconds, waiting: jest.fn() });
export const sleep = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Answers with each script in turn, and with the last from then on. */
function player(scripts: Script[]) {
  const seen: Seen[] = [];
  const play = async (method: string, url: URL, headers: object, text: string) => {
    const { pathname: path, searchParams } = url;
    const [query, body] = [Object.fromEntries(searchParams), text ? JSON.parse(text) : undefined];
    const request = { method, path, route: `${method} ${path}`, query, headers, text, body };
    const script = scripts[Math.min(seen.push(request), scripts.length) - 1];
    return typeof script === "function" ? script(request) : script;
  };
  return { seen, play };
}

const textOf = (body: unknown) => (typeof body === "string" ? body : JSON.stringify(body));

const closers: (() => void)[] = [];
afterEach(() => closers.splice(0).forEach((close) => close()));

/** Starts a server on loopback for the length of the test. */
export async function listen(server: Server) {
  const sockets: Socket[] = [];
  server.on("connection", (socket) => sockets.push(socket.on("error", () => {})));
  closers.push(() => {
    server.close();
    sockets.forEach((socket) => socket.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { port: (server.address() as AddressInfo).port, sockets };
}

export function scripted(...scripts: Script[]) {
  const { seen, play } = player(scripts);
  const handler: http.RequestListener = async (request, response) => {
    const text = Buffer.concat(await request.toArray()).toString();
    const reply = await play(request.method!, new URL(request.url!, "http://127.0.0.1"), request.headers, text);
    if (reply === "reset") request.socket.destroy();
    else if (Array.isArray(reply)) response.writeHead(reply[0], reply[2]).end(textOf(reply[1]));
  };
  return { seen, handler };
}

/** A scripted HTTP server, and a client of it. */
export async function serve(...scripts: Script[]) {
  const { seen, handler } = scripted(...scripts);
  const { port, sockets } = await listen(http.createServer(handler));
  const url = `http://127.0.0.1:${port}`;
  const clientWith = (settings = {}) =>
    createRestClient({ endpoint: url, iamEndpoint: url, projectId: "p1", ...KEYS, ...settings }, network);
  return { url, seen, sockets, client: clientWith(), clientWith, routes: () => seen.map(({ route }) => route) };
}

/** The same without a socket, for fake timers and for addresses that must never be dialled. */
export function simulate(...scripts: Script[]) {
  const { seen, play } = player(scripts);
  const origins: string[] = [];
  const answer = async ({ method, url, headers, body = "" }: any) => {
    origins.push(url.origin);
    const reply = await play(method, url, headers, body);
    if (reply === "silence") return new Promise<never>(() => {});
    if (!Array.isArray(reply)) {
      throw Object.assign(new Error("failed"), { code: reply === "reset" ? "ECONNRESET" : "ECONNREFUSED", headers });
    }
    return { status: reply[0], text: textOf(reply[1]) };
  };
  const wire = (request: any) => ({ reply: answer(request), isConnected: () => true, abort() {} });
  const clientWith = (settings = {}, gate?: CredentialGate) =>
    createRestClient({ region: "eu-de", projectId: "p1", ...KEYS, ...settings }, wire, gate);
  return { seen, origins, client: clientWith(), clientWith, routes: () => seen.map(({ route }) => route) };
}

export async function failure(work: Promise<unknown>): Promise<DliError> {
  await expect(work).rejects.toBeInstanceOf(DliError);
  return work.catch((error) => error);
}

/** Runs the fake timers until none is left, which also shows that the client leaves none behind. */
export async function fastForward<Result>(work: Promise<Result>): Promise<Result> {
  await Promise.allSettled([work, jest.runAllTimersAsync()]);
  return work;
}

export function useFakeTimers() {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());
}
