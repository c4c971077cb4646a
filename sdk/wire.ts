/** Values as the engine gets them: resolved, with an envelope around each secret and a marker for each unknown. */
import * as pulumi from "@pulumi/pulumi";
import { UNKNOWN } from "../provider/arguments/placeholder";
import { isArray, isObject, leaves, own, type Args } from "../provider/arguments/tree";
import { canonical } from "../provider/digest";
import { unseal } from "../provider/secrets/envelope";
import { isPlainObject, isPromise } from "./secrets";

export async function toWire(value: unknown): Promise<unknown> {
  if (isPromise(value)) return toWire(await value);
  if (!isArray(value) && !isPlainObject(value)) return pulumi.runtime.serializeProperty("input", value, new Set());
  const members = Object.entries(isArray(value) ? [...value] : value);
  // Pulumi's own function makes a promise for each string and number, which is much of the cost of a resource.
  for (const member of members) {
    if (!["string", "number", "boolean"].includes(typeof member[1])) member[1] = await toWire(member[1]);
  }
  return isArray(value) ? members.map(([, item]) => item) : Object.fromEntries(members);
}

export async function argsToWire(args: Args): Promise<Args> {
  return (await toWire({ ...args })) as Args;
}

/** Pulumi moves an envelope outwards when it hands a value to a transform, so its exact place is lost. */
export function fromWire(wire: unknown): unknown {
  if (wire === UNKNOWN) return pulumi.output<unknown>(pulumi.runtime.deserializeProperty(wire, true));
  return holdsSecret(wire) ? pulumi.secret(unseal(wire)) : wire;
}

export function secretCount(wire: unknown): number {
  return leaves(wire).filter((leaf) => leaf === pulumi.runtime.specialSecretSig).length;
}

export function holdsSecret(wire: unknown): boolean {
  return secretCount(wire) > 0;
}

export function sameValue(one: unknown, other: unknown): boolean {
  return canonical(unseal(one)) === canonical(unseal(other));
}

/** Whether two values are the same as far as both are known. */
export function sameWhereKnown(one: unknown, other: unknown): boolean {
  const match = (a: unknown, b: unknown): boolean =>
    isObject(a) && isObject(b)
      ? Object.keys({ ...a, ...b }).every((key) => match(own(a, key), own(b, key)))
      : isArray(a) && isArray(b)
        ? a.length === b.length && a.every((item, index) => match(item, b[index]))
        : a === UNKNOWN || b === UNKNOWN || (a ?? null) === (b ?? null);
  return match(unseal(one), unseal(other));
}

/** It settles when the engine has registered the resource, and so after all its transforms. */
export async function urnOf(resource: pulumi.Resource): Promise<string> {
  return String(await toWire(resource.urn));
}
