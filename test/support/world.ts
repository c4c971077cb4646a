import type { Emulator } from "pulumi-dli/emulator";
import { stateOf } from "../../provider/emulator/start";

const TIMES = new Set(["createTime", "updateTime", "readyTime", "scaledTime"]);
/** A rename goes ahead without this property if DLI refuses it. */
const HINT = "pulumi.renamedFrom";

const spell = (data: unknown) =>
  JSON.stringify(data, (key, value) =>
    TIMES.has(key) ? undefined : value instanceof Map ? [...value.values()] : value,
  );

/** Records without their ids, in a fixed order. A record that was read from a file has its keys in another order. */
function unordered(records: Iterable<object>): object[] {
  const tidy = (record: object) =>
    Object.entries(record)
      .filter(([key]) => key !== "id")
      .map(([key, value]) => [key, Array.isArray(value) ? unordered(value) : value])
      .sort(([a], [b]) => a.localeCompare(b));
  return Array.from(records, (record) => Object.fromEntries(tidy(record))).sort((a, b) =>
    spell(a).localeCompare(spell(b)),
  );
}

/**
 * All that is in DLI, less what differs from run to run. A collection that is not named here is compared whole.
 * `lenient` also leaves out what the provider may give up with a warning: grants, the stamp and tags.
 */
export function world(dli: Emulator, { lenient = false } = {}) {
  const state = stateOf(dli)!;
  const resources = (records: Iterable<object>) =>
    unordered(Array.from(records, (record) => ({ ...record, ...(lenient && { tags: undefined }) })));
  const comparable = {
    ...state,
    databases: [...state.databases.values()].map((database) => ({
      ...database,
      tables: [...database.tables.values()].map(({ properties, grants, ...table }) => ({
        ...table,
        ...(!lenient && { stamps: properties.map(([key]) => key).filter((key) => key !== HINT), grants }),
      })),
    })),
    jobs: [...state.jobs.values()].map(({ fields, status, grants }) => ({
      // A field that was sent empty is the same as one that was never sent.
      fields: Object.entries(fields)
        .filter(([key, value]) => value !== "" && value !== "[]" && !(lenient && key === "tags"))
        .sort(([a], [b]) => a.localeCompare(b)),
      running: status === "job_running",
      grants,
    })),
    lastJobId: undefined,
    pools: resources(state.pools.values()),
    queues: resources(state.queues.values()),
    connections: resources([...state.connections.values()].filter(({ deleted }) => !deleted)),
  };
  return spell(comparable);
}
