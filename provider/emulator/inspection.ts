import type { TableName } from "../client/dli-client";
import type { Inspection } from "./emulator";
import type { JobRecord, State } from "./state/state";
import type { Store } from "./state/store";
import { viewAuth, viewDatabase, viewJob, viewTable } from "./views";

export function inspection(store: Store): Inspection {
  return {
    databases: () => [...store.read().databases.values()].map(viewDatabase),
    tables: () =>
      [...store.read().databases.values()].flatMap(({ name, tables }) =>
        [...tables.values()].map((table) => viewTable(name, table)),
      ),
    table(qualified) {
      const { database, name } = splitTableName(qualified);
      const table = store.read().databases.get(database)?.tables.get(name);
      return table && viewTable(database, table);
    },
    jobs: () => [...store.read().jobs.values()].map(viewJob),
    job(name) {
      const job = findJob(store.read(), name);
      return job && viewJob(job);
    },
    auths: () => [...store.read().auths.values()].map(viewAuth),
    auth(name) {
      const auth = store.read().auths.get(name);
      return auth && viewAuth(auth);
    },
  };
}

export function splitTableName(qualified: string): TableName {
  const lower = qualified.toLowerCase();
  const dot = lower.indexOf(".");
  return { database: dot < 0 ? "default" : lower.slice(0, dot), name: lower.slice(dot + 1) };
}

export function findJob(state: State, name: string): JobRecord | undefined {
  return [...state.jobs.values()].find(({ fields }) => fields.name === name);
}
