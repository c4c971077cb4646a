import { randomUUID } from "node:crypto";
import { badParameter, type Refusal } from "./refusal";

/** A request as either transport hands it over. */
export interface HttpRequest {
  readonly method: string;
  /** The path and the query, still encoded. */
  readonly target: string;
  /** By lower-case name. */
  readonly headers: ReadonlyMap<string, string>;
  readonly body: string;
}

export interface HttpReply {
  readonly status: number;
  readonly contentType: string;
  readonly body: string;
}

/** A reply, or a connection that closed without one. */
export type Outcome = HttpReply | "reset";

export type Handler = (request: HttpRequest) => Promise<Outcome>;

export function json(body: unknown, status = 200): HttpReply {
  return { status, contentType: "application/json", body: JSON.stringify(body) };
}

export function success(body: object = {}, status = 200): HttpReply {
  return json({ is_success: true, message: "", ...body }, status);
}

export function refused({ code, message, status }: Refusal): HttpReply {
  const gateway = code.startsWith("APIG") ? { request_id: randomUUID().replaceAll("-", "") } : {};
  return json({ error_code: code, error_msg: message, ...gateway }, status);
}

/** The body as data, or `undefined` when it is not JSON. */
export function bodyOf(request: HttpRequest): unknown {
  if (request.body === "") return undefined;
  try {
    return JSON.parse(request.body);
  } catch {
    return undefined;
  }
}

export function splitTarget(target: string): { path: string; query: URLSearchParams } {
  const mark = target.includes("?") ? target.indexOf("?") : target.length;
  return { path: target.slice(0, mark), query: new URLSearchParams(target.slice(mark + 1)) };
}

export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    throw badParameter("The request's path is not validly encoded.");
  }
}
