import type { Declaration } from "./arguments/field";
import { connectorOf } from "./connectors/catalogue";
import { database } from "./declarations/database";
import { datasourceAuth } from "./declarations/datasource-auth";
import { datasourceConnection } from "./declarations/datasource-connection";
import { flinkJob } from "./declarations/flink-job";
import { permission } from "./declarations/permission";
import { queue } from "./declarations/queue";
import { resourcePool } from "./declarations/resource-pool";
import { view } from "./declarations/view";
import { databaseLifecycle } from "./lifecycle/database";
import { datasourceAuthLifecycle } from "./lifecycle/datasource-auth";
import { connectionLifecycle } from "./lifecycle/infrastructure/connection";
import { poolLifecycle } from "./lifecycle/infrastructure/pool";
import { queueLifecycle } from "./lifecycle/infrastructure/queue";
import { jobLifecycle } from "./lifecycle/job";
import type { Lifecycle } from "./lifecycle/lifecycle";
import { permissionLifecycle } from "./lifecycle/permission";
import { scriptTableLifecycle } from "./lifecycle/script-table";
import { sparkTableLifecycle } from "./lifecycle/spark";
import { viewLifecycle } from "./lifecycle/view";
import type { Dialect } from "./sql";

/** A class of resource: the arguments that it takes, and what it does with them. */
export interface Kind extends Lifecycle {
  readonly declaration: Declaration;
}

/** Every class that is not a connector's table is registered here, and nowhere else. */
export const KINDS: readonly Kind[] = [
  { declaration: database, ...databaseLifecycle },
  { declaration: datasourceAuth, ...datasourceAuthLifecycle },
  { declaration: datasourceConnection, ...connectionLifecycle },
  { declaration: flinkJob, ...jobLifecycle },
  { declaration: permission, ...permissionLifecycle },
  { declaration: queue, ...queueLifecycle },
  { declaration: resourcePool, ...poolLifecycle },
  { declaration: view, ...viewLifecycle },
];

const TABLE_LIFECYCLES: Readonly<Record<Dialect, Lifecycle>> = {
  spark: sparkTableLifecycle,
  flink: scriptTableLifecycle,
  stream: scriptTableLifecycle,
};

/** The class that a program names so after `dli.`, if this release has it. */
export function findKind(name: string): Kind | undefined {
  const registered = KINDS.find(({ declaration }) => declaration.kind === name);
  const connector = registered ? undefined : connectorOf(name);
  return connector ? { declaration: connector, ...TABLE_LIFECYCLES[connector.dialect] } : registered;
}
