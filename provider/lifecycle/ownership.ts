import { randomUUID } from "node:crypto";
import { ProviderError } from "./errors";
import type { Operation } from "./operation";
import type { State } from "./state";

/**
 * The objects that this process has adopted, each with its adopter's token. When a resource is renamed and adopts, Pulumi
 * goes on to delete its old self, which must then leave the object alone. One process serves one run.
 */
const adopted = new Map<string, string>();

/** Records an adoption, and returns the token for the adopter's state. `key` names the object among all kinds. */
export function claim(key: string): string {
  const owner = randomUUID();
  adopted.set(key, owner);
  return owner;
}

/** A new object has taken the name of whatever was adopted under it. */
export function release(key: string): void {
  adopted.delete(key);
}

/** Whether another resource has just adopted the object, in which case the user is told that it stays. */
export function isHandedOver(key: string, state: State, what: string, operation: Operation): boolean {
  const handedOver = adopted.has(key) && adopted.get(key) !== state.owner;
  if (handedOver) operation.warn(`Left ${what} in place: another resource has just adopted it.`);
  return handedOver;
}

/** `what` is such as `The table sales.orders`. `toRecreate` is this kind's remedy for `--replace`. */
export function alreadyExists(what: string, toRecreate?: string): ProviderError {
  const remedies = [
    "If you renamed or moved the resource, give it `aliases` with its old name.",
    "To manage it from here, set `adopt: true`. A resource that managed it before needs `retainOnDelete`.",
    ...(toRecreate === undefined ? [] : [toRecreate]),
    "If this same run deletes the resource that holds the name, run `pulumi up --continue-on-error`, then `pulumi up`.",
  ];
  return new ProviderError(`${what} already exists, and was left as it is.${bullets(remedies)}`);
}

export function cannotAdopt(what: string, differences: readonly string[]): ProviderError {
  return new ProviderError(
    `Cannot adopt ${what}, which differs from the program:${bullets(differences)}\nNothing was changed. Make the program match, adopt, and then make your change.`,
  );
}

function bullets(lines: readonly string[]): string {
  return lines.map((line) => `\n  - ${line}`).join("");
}
