import { createHash } from "node:crypto";
import { UNKNOWN } from "./arguments/placeholder";
import { isObject, mapValues, type Args } from "./arguments/tree";

/** A text that two values share exactly when they are equal. Pulumi keeps neither the order of keys nor every null. */
export function canonical(value: unknown): string {
  const sorted = (object: Args): Args =>
    Object.fromEntries(
      Object.keys(object)
        .sort()
        .map((key) => [key, object[key] ?? undefined]),
    );
  return JSON.stringify(value ?? null, (_, inner: unknown) => (isObject(inner) ? sorted(inner) : inner));
}

/** What lets the provider tell whether an argument has reached it as the SDK sent it. */
export function digestsOf(args: Args): Record<string, string> {
  return mapValues(args, (value) => {
    if (value === undefined || value === null) return undefined;
    const text = canonical(value);
    // On its way through a transform, a value that is partly unknown can become wholly unknown.
    return text.includes(UNKNOWN) ? "unknown" : createHash("sha256").update(text).digest("base64").slice(0, 8);
  });
}
