import { createHash, createHmac } from "node:crypto";

const ALGORITHM = "SDK-HMAC-SHA256";

export type Query = readonly (readonly [key: string, value: string])[];

/** The parts of a request that a signature covers. `path` and `query` are decoded. */
interface SignedRequest {
  readonly method: string;
  readonly path: string;
  readonly query: Query;
  /** Exactly the headers to sign, in any case. `X-Sdk-Date` must be one of them. */
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | Uint8Array;
}

export interface AccessKeys {
  readonly accessKey: string;
  readonly secretKey: string;
}

/** The `Authorization` header of a request. To verify one, sign the headers that it names and compare. */
export function sign(request: SignedRequest, keys: AccessKeys): string {
  const headers = new Map(Object.entries(request.headers).map(([name, value]) => [name.toLowerCase(), value.trim()]));
  const sorted = [...headers].sort(([a], [b]) => compare(a, b));
  const names = sorted.map(([name]) => name).join(";");
  const path = request.path.split("/").map(encode).join("/");
  const canonical = [
    request.method.toUpperCase(),
    path.endsWith("/") ? path : `${path}/`,
    queryString(request.query),
    sorted.map(([name, value]) => `${name}:${value}\n`).join(""),
    names,
    headers.get("x-sdk-content-sha256") ?? sha256(request.body),
  ].join("\n");
  const signature = createHmac("sha256", keys.secretKey)
    .update([ALGORITHM, headers.get("x-sdk-date"), sha256(canonical)].join("\n"))
    .digest("hex");
  return `${ALGORITHM} Access=${keys.accessKey}, SignedHeaders=${names}, Signature=${signature}`;
}

/** A time as `X-Sdk-Date` spells it, such as `20260102T030405Z`. */
export function signingDate(epochMilliseconds: number): string {
  return new Date(epochMilliseconds).toISOString().replace(/[-:]|\.\d+/g, "");
}

/** The query in its signed form, which is also sent, so that the two cannot disagree. */
export function queryString(query: Query): string {
  return query
    .toSorted(([keyA, valueA], [keyB, valueB]) => compare(keyA, keyB) || compare(valueA, valueB))
    .map(([key, value]) => `${encode(key)}=${encode(value)}`)
    .join("&");
}

/** Stricter than `encodeURIComponent`, which keeps `!'()*` and throws on half a surrogate pair. */
export function encode(text: string): string {
  return text.replace(/[^\w.~-]/gu, (character) =>
    Buffer.from(character).toString("hex").toUpperCase().replace(/../g, "%$&"),
  );
}

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

function sha256(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex");
}
