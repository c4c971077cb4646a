/** OBS tables and managed tables for a `SimulatedStack`, and stand-ins for their rows, which the emulator does not have. */
import type { Emulator } from "pulumi-dli/emulator";
import { stateOf } from "../../provider/emulator/start";
import { PLACE } from "./resources";
import type { Resource } from "./simulated-stack";

type Overrides = Record<string, unknown>;

export const PIER = { name: "pier", type: "STRING" };
export const TONS = { name: "tons", type: "INT" };
export const DAY = { name: "day", type: "STRING" };
export const CREW = { name: "crew", type: "BIGINT" };

const common = { ...PLACE, columns: [PIER, TONS, DAY], partitionedBy: ["day"], format: "parquet" };

export const obs = (args: Overrides = {}): Resource => [
  "spark.ObsTable",
  { ...common, path: "obs://harbour/landings", ...args },
];

export const managed = (args: Overrides = {}): Resource => ["spark.ManagedTable", { ...common, ...args }];

/** Turns either into the Hive syntax. */
export const hive = (storedAs = "textfile") => ({ format: undefined, storedAs });

const MARK = "test.rows";

/** An OBS table gets a folder of files. A managed one gets a mark, which no statement of the provider can write again. */
export function addRows(dli: Emulator, name: string, day = "mon") {
  if (dli.table(name)?.kind === "obs") dli.sql(`ALTER TABLE ${name} ADD IF NOT EXISTS PARTITION (day = '${day}')`);
  else dli.sql(`ALTER TABLE ${name} SET TBLPROPERTIES ('${MARK}.${day}' = 'kept')`);
}

/** What `addRows` has added, as far as it still exists. */
export function rowsIn(dli: Emulator) {
  const marks = dli.tables().flatMap(({ properties }) => Object.keys(properties).filter((key) => key.startsWith(MARK)));
  return [...stateOf(dli)!.folders.keys(), ...marks];
}
