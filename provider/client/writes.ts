import { Acknowledged } from "./answers";
import type { Call } from "./dli-client";
import type { Api, Request } from "./request";

/** Sends a request whose reply has nothing to tell but its success. */
export type Write = (
  method: Request<unknown>["method"],
  path: readonly string[],
  body: object | undefined,
  call: Call,
) => Promise<void>;

export function writer(api: Api, version: string): Write {
  return async (method, path, body, call) => {
    await api(version, { method, path, body, answer: Acknowledged }, call);
  };
}

/** For the lists in a request to create something. DLI does not say that it takes an empty one. */
export function unlessEmpty<Item>(items: readonly Item[]): readonly Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
