/** What the requests for several kinds of object have in common. */
import { z } from "zod";

export const plainName = z
  .string()
  .regex(/^(?!_|\d+$)\w{1,128}$/, "expected up to 128 letters, digits and _, not all digits and not beginning with _");

/** DLI's SDK may send `null` for a field that has no value. */
export function withoutNulls(body: unknown): unknown {
  if (typeof body !== "object" || body === null || Array.isArray(body)) return body;
  return Object.fromEntries(Object.entries(body).filter(([, value]) => value !== null && value !== undefined));
}
