import { sparkConnectors } from "../connectors/catalogue";
import { database } from "./database";
import { datasourceAuth } from "./datasource-auth";
import { flinkJob } from "./job";
import type { Lifecycle } from "./lifecycle";
import { scriptTable } from "./script-table";
import { sparkTable } from "./spark";

const LIFECYCLES = new Map<string, Lifecycle>([
  ["Database", database],
  ["DatasourceAuth", datasourceAuth],
  ["FlinkJob", flinkJob],
  ...sparkConnectors.map(({ kind }) => [kind, sparkTable] as const),
]);

export function lifecycleOf(kind: string): Lifecycle {
  return LIFECYCLES.get(kind) ?? scriptTable;
}
