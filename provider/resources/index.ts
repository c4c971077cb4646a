import type { Declaration } from "../arguments/field";
import { connectors } from "../connectors/catalogue";
import { database } from "./database";
import { datasourceAuth } from "./datasource-auth";
import { flinkJob } from "./flink-job";

/** Every resource class, by its kind. */
export const declarations: ReadonlyMap<string, Declaration> = new Map(
  [database, datasourceAuth, flinkJob, ...connectors].map((declaration) => [declaration.kind, declaration]),
);
