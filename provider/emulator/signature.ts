import { sign, type AccessKeys } from "../client/signing";
import { decodePath, splitTarget, type HttpRequest } from "./http";
import { unauthenticated } from "./refusal";

const LARGEST_SKEW = 15 * 60_000;

/** Signers choose which headers to sign, so this signs exactly those that the request names. */
export function verifySignature(request: HttpRequest, keys: AccessKeys): void {
  const form = /^SDK-HMAC-SHA256 Access=([^,]+), ?SignedHeaders=([^,]+), ?Signature=(\w+)$/;
  const [, accessKey, signed, signature] = form.exec(request.headers.get("authorization") ?? "") ?? [];
  if (!signed) throw unauthenticated("the request has no SDK-HMAC-SHA256 signature");
  if (accessKey !== keys.accessKey) throw unauthenticated("the access key does not exist");

  const names = signed.toLowerCase().split(";");
  if (!names.includes("x-sdk-date")) throw unauthenticated("X-Sdk-Date is not signed");
  const absent = names.find((name) => !request.headers.has(name));
  if (absent !== undefined) throw unauthenticated(`the signed header ${absent} is missing`);
  if (!isRecent(request.headers.get("x-sdk-date") ?? "")) {
    throw unauthenticated("X-Sdk-Date is not within 15 minutes of the server's time");
  }

  const { path, query } = splitTarget(request.target);
  const headers = Object.fromEntries([...request.headers].filter(([name]) => names.includes(name)));
  const expected = sign({ ...request, path: decodePath(path), query: [...query], headers }, keys);
  if (!expected.endsWith(`Signature=${String(signature)}`)) throw unauthenticated("the signature does not match");
}

function isRecent(date: string): boolean {
  const iso = date.replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z$/, "$1-$2-$3T$4:$5:$6Z");
  return iso !== date && Math.abs(Date.parse(iso) - Date.now()) <= LARGEST_SKEW;
}
