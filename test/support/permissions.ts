import type { PermissionObject } from "pulumi-dli";
import type { Emulator } from "pulumi-dli/emulator";
import type { Resource } from "./simulated-stack";

export const PEOPLE = { database: "default", table: "people" };

/** For a `SimulatedStack`, which would otherwise give it a `name`. */
export const permission = (privileges: unknown, args: Record<string, unknown> = {}): Resource => [
  "Permission",
  { name: undefined, user: "bi", on: PEOPLE, privileges, ...args },
];

/** What a user has on an object itself, sorted. */
export function held(dli: Emulator, on: PermissionObject = PEOPLE, user = "bi") {
  const own = dli.grants(on).filter((grant) => grant.user === user && ("column" in on || !grant.column));
  return own.flatMap(({ privileges }) => privileges).sort();
}
