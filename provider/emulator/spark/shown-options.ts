import type { Pairs, TableRecord } from "../state/state";
import type { Switches } from "../switches";

const MASK = "*********(redacted)";
/** Spark tries this on the value as well as the key. */
const SENSITIVE = /url|secret|password|token|access[.]key/i;
const PASSWORD_KEY = /password$|[._]pass$|secret$/i;

/** A table's options as the server reports them. Spark takes `path` for the table's location, not for an option. */
export function shownOptions(table: TableRecord, switches: Switches, masked = switches.masking === "on"): Pairs {
  const declared = new Set(table.options.map(([key]) => key.toLowerCase()));
  const byHive: Switches["addedOptions"] = table.kind === "view" ? {} : { "serialization.format": "1" };
  const added = Object.entries(table.provider === undefined ? byHive : switches.addedOptions);
  return [...table.options, ...added.filter(([key]) => !declared.has(key.toLowerCase()))]
    .filter(([key]) => key.toLowerCase() !== "path" && !(switches.masking === "omit" && PASSWORD_KEY.test(key)))
    .map(([key, value]) => [key, masked && (SENSITIVE.test(key) || SENSITIVE.test(value)) ? MASK : value]);
}

/** A table's properties, with the time of its last change that Hive adds. The emulator knows only that of its creation. */
export function shownProperties(table: TableRecord, { showCreateLayout }: Switches): Pairs {
  if (table.provider !== undefined) return sortedByKey(table.properties);
  const time: Pairs[number] =
    showCreateLayout === "dli"
      ? ["ddlUpdateTime", String(table.createTime)]
      : ["transient_lastDdlTime", String(Math.floor(table.createTime / 1000))];
  return sortedByKey([...new Map([time, ...table.properties])]);
}

/** By code unit, so capitals come first. */
export function sortedByKey(pairs: Pairs): Pairs {
  return pairs.toSorted(([a], [b]) => Number(a > b) - Number(a < b));
}
