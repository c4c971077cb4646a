/** Picking an object out of a list by its name. */
import { DliError } from "./dli-error";

/** For pools and queues, whose names DLI keeps in lower case. */
export function isSameName(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}

/** The id of the one object that has a name, among the `ids` of all that have it. */
export function soleId(ids: readonly string[], what: string, name: string, remedy: string): string | undefined {
  // An object may appear on two pages.
  const distinct = [...new Set(ids)];
  if (distinct.length <= 1) return distinct[0];
  throw new DliError("refused", `The ${what} ${distinct.join(", ")} are all named "${name}". ${remedy}`);
}
