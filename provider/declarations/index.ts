import type { Declaration } from "../arguments/field";
import { scriptConnectors, sparkConnectors } from "../connectors/catalogue";
import { database } from "./database";
import { datasourceAuth } from "./datasource-auth";
import { flinkJob } from "./flink-job";

/** The resource classes that are not tables. */
export const nonTables: readonly Declaration[] = [database, datasourceAuth, flinkJob];

/** The declaration of any resource class. Those of Flink tables and streams are loaded only for a stack that has one. */
export function declarationOf(kind: string): Declaration | undefined {
  const isIt = (declaration: Declaration): boolean => declaration.kind === kind;
  return nonTables.find(isIt) ?? sparkConnectors.find(isIt) ?? scriptConnectors().find(isIt);
}
