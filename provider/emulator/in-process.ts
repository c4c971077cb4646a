import { type AxiosAdapter, AxiosError } from "axios";
import type { DliClient } from "../client/dli-client";
import { createRestClient } from "../client/rest-client";
import type { AccessKeys } from "../client/signing";
import type { Handler } from "./http";

/** Never looked up: the adapter takes the place of the network. */
const ENDPOINT = "https://dli-emulator.invalid";

/** The real REST client, with requests handed straight to the emulator. */
export function inProcessClient(handle: Handler, projectId: string, keys: AccessKeys): DliClient {
  return createRestClient({ endpoint: ENDPOINT, projectId, ...keys }, adapterFor(handle));
}

function adapterFor(handle: Handler): AxiosAdapter {
  return async (config) => {
    const url = new URL(config.url ?? "", ENDPOINT);
    const headers = Object.entries(config.headers.toJSON(true));
    const outcome = await handle({
      method: (config.method ?? "get").toUpperCase(),
      target: url.pathname + url.search,
      headers: new Map([["host", url.host], ...headers.map(([name, value]) => [name.toLowerCase(), value] as const)]),
      body: String(config.data ?? ""),
    });
    if (outcome === "reset") throw new AxiosError("socket hang up", "ECONNRESET", config);
    const { status, contentType, body } = outcome;
    return { status, statusText: "", headers: { "content-type": contentType }, data: body, config };
  };
}
