import type { Pairs, TableRecord } from "../state/state";
import type { Switches } from "../switches";

const MASK = "*********(redacted)";
/** Spark tries this on the value as well as the key. */
const SENSITIVE = /url|secret|password|token|access[.]key/i;
const PASSWORD_KEY = /password$|[._]pass$|secret$/i;

/** A table's options as the server reports them. Spark takes `path` for the table's location, not for an option. */
export function shownOptions(table: TableRecord, switches: Switches, masked = switches.masking === "on"): Pairs {
  const declared = new Set(table.options.map(([key]) => key.toLowerCase()));
  const added = table.provider === undefined ? [] : Object.entries(switches.addedOptions);
  return [...table.options, ...added.filter(([key]) => !declared.has(key.toLowerCase()))]
    .filter(([key]) => key.toLowerCase() !== "path" && !(switches.masking === "omit" && PASSWORD_KEY.test(key)))
    .map(([key, value]) => [key, masked && (SENSITIVE.test(key) || SENSITIVE.test(value)) ? MASK : value]);
}

export function locationOf(table: TableRecord): string | undefined {
  return table.location ?? table.options.find(([key]) => key.toLowerCase() === "path")?.[1];
}

/** By code unit, so capitals come first. */
export function sortedByKey(pairs: Pairs): Pairs {
  return pairs.toSorted(([a], [b]) => Number(a > b) - Number(a < b));
}
