import type { DliClient, DliSettings } from "../client/dli-client";
import type { HttpRequest } from "../client/request";
import { createRestClient } from "../client/rest-client";
import type { Exchange } from "../client/wire";
import type { Handler } from "./http";

/** Never looked up: nothing goes over the network. */
const ENDPOINT = "https://dli-emulator.invalid";

/** The real REST client, with requests handed straight to the emulator. */
export function inProcessClient(handle: Handler, account: DliSettings): DliClient {
  return createRestClient({ ...account, endpoint: ENDPOINT }, (request) => ({
    reply: hand(request, handle),
    isConnected: () => true,
    abort: () => undefined,
  }));
}

async function hand({ method, url, headers, body = "" }: HttpRequest, handle: Handler): Exchange["reply"] {
  const outcome = await handle({
    method,
    target: url.pathname + url.search,
    headers: new Map(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value])),
    body,
  });
  if (outcome === "reset") throw Object.assign(new Error("socket hang up"), { code: "ECONNRESET" });
  return { status: outcome.status, text: outcome.body };
}
