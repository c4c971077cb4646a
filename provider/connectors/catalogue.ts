import { onDemand } from "../on-demand";
import type { ScriptDefinition, SparkDefinition } from "../sql";
import type { Connector } from "./connector";
import type * as Flink from "./flink";
import * as spark from "./spark";
import type * as Stream from "./stream";

export const sparkConnectors: readonly Connector<SparkDefinition>[] = Object.values(spark);

/** The classes whose tables exist only in a job's script. */
export const scriptConnectors = onDemand((): readonly Connector<ScriptDefinition>[] => [
  ...Object.values(require("./flink") as typeof Flink),
  ...Object.values(require("./stream") as typeof Stream),
]);

export function allConnectors(): readonly Connector[] {
  return [...sparkConnectors, ...scriptConnectors()];
}

/** The classes of Flink tables and streams are loaded only for a stack that has one. */
export function connectorOf(kind: unknown): Connector | undefined {
  const isIt = (connector: Connector): boolean => connector.kind === kind;
  return sparkConnectors.find(isIt) ?? scriptConnectors().find(isIt);
}
