import http from "node:http";
import https from "node:https";
import { TLSSocket } from "node:tls";
import { Axios, type AxiosAdapter } from "axios";
import { z } from "zod";
import type { Call } from "./dli-client";
import { DliError } from "./dli-error";
import { routeOf, type HttpRequest } from "./request";
import { within } from "./within";

export interface HttpReply {
  readonly status: number;
  readonly requestId: string | undefined;
  /** `undefined` unless the body is JSON. */
  readonly body: unknown;
}

/** How long one exchange may take, and the name of what it waits for. */
interface Wait {
  readonly patience: number;
  readonly awaited: string;
}

/** Makes one HTTP exchange. Any reply is returned; having none is a `DliError`. */
export type Transport = (request: HttpRequest, wait: Wait, call: Call) => Promise<HttpReply>;

const NO_CONNECTION = new Set(["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN"]);
const Coded = z.object({ code: z.string() });

export function createTransport(adapter?: AxiosAdapter): Transport {
  // A bare instance has none of axios's defaults: it sends the signed bytes untouched, and returns every status.
  // Connections come from Node's global agents, which keep them alive.
  const axios = new Axios({ adapter: adapter ?? "http", maxRedirects: 0, responseType: "text" });

  return async (request, { patience, awaited }, call) => {
    const { method, url, headers, body } = request;
    const connection = new Connection(url, adapter !== undefined);
    const abort = new AbortController();
    const end = Math.min(Date.now() + patience, call.deadline);
    const exchange = axios.request<unknown>({
      method,
      url: url.href,
      headers: { ...headers, Accept: "application/json", "User-Agent": "pulumi-dli" },
      data: body,
      signal: abort.signal,
      transport: connection,
      // Plain HTTP goes only to loopback, and a proxy would carry it off this machine.
      proxy: url.protocol === "http:" ? false : undefined,
    });
    const response = await within(exchange, end, () => call.waiting(awaited)).catch((error: unknown) => {
      // Only the code is kept: axios's error holds the whole request.
      const code = Coded.safeParse(error).data?.code ?? "no error code";
      if (!connection.made || NO_CONNECTION.has(code)) throw unreachable(url, code);
      throw new DliError("lost", `The connection broke before ${routeOf(request)} was answered (${code}).`);
    });

    if (!response) {
      abort.abort();
      if (end === call.deadline) {
        const message = `Gave up waiting for ${awaited}. To wait longer, raise dli:timeout.`;
        throw new DliError("timeout", message, { mayHaveRun: connection.made });
      }
      const silence = `no answer in ${patience / 1000} seconds`;
      throw connection.made ? new DliError("lost", `${routeOf(request)} got ${silence}.`) : unreachable(url, silence);
    }
    // A proxy's refusal to open a tunnel arrives as if it were the service's reply.
    if (!connection.made) throw unreachable(url, `the proxy answered HTTP ${response.status}`);
    const requestId = z.string().safeParse(response.headers["x-request-id"]).data;
    return { status: response.status, requestId, body: parseJson(response.data) };
  };
}

/** Stands in for Node's `http` or `https` to see whether a connection is made. Until then, nothing can have run. */
class Connection {
  constructor(
    private readonly url: URL,
    public made: boolean,
  ) {}

  request(options: http.RequestOptions, onResponse: (response: http.IncomingMessage) => void): http.ClientRequest {
    const secure = this.url.protocol === "https:";
    return (secure ? https : http).request(options, onResponse).once("socket", (socket) => {
      this.made = secure ? socket instanceof TLSSocket && Boolean(socket.getPeerFinished()) : !socket.connecting;
      if (!this.made) socket.once(secure ? "secureConnect" : "connect", () => (this.made = true));
    });
  }
}

function unreachable(url: URL, reason: string): DliError {
  const remedy = /CERT|SIGNATURE/.test(reason)
    ? "If a private authority signed its certificate, name that authority's file in NODE_EXTRA_CA_CERTS."
    : "Check dli:region or the endpoint, the network, and HTTPS_PROXY.";
  return new DliError("unreachable", `Could not connect to ${url.origin} (${reason}). ${remedy}`);
}

function parseJson(data: unknown): unknown {
  try {
    return typeof data === "string" ? JSON.parse(data) : data;
  } catch {
    return undefined;
  }
}
