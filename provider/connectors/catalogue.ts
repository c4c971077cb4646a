import type { ScriptDefinition, SparkDefinition } from "../sql";
import type { Connector } from "./connector";
import * as flink from "./flink";
import * as spark from "./spark";
import * as stream from "./stream";

export const sparkConnectors: readonly Connector<SparkDefinition>[] = Object.values(spark);

/** The classes whose tables exist only in a job's script. */
export const scriptConnectors: readonly Connector<ScriptDefinition>[] = [
  ...Object.values(flink),
  ...Object.values(stream),
];

export const connectors: readonly Connector[] = [...sparkConnectors, ...scriptConnectors];
