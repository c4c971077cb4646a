import { isDeepStrictEqual } from "node:util";
import { conceal, isKnown, UNKNOWN_LABEL } from "../../arguments/placeholder";
import { isObject } from "../../arguments/tree";
import { enumerate } from "../../arguments/wording";
import { shapesPlan, type FlinkJob, type Obstacle } from "../../flink/script";
import { credentialsIn } from "../../secrets/recognise";
import { render, type ScriptDefinition } from "../../sql";
import { PLANNED_VERSIONS } from "../../sql/flink-versions";
import type { Inputs } from "../state";
import { jobOf, type DeclaredJob } from "./declared";

const NOT_KNOWN = {
  obstacle: "one of its values is not known yet. It is planned during `pulumi up`, before it is touched",
};

export function hasSecretSql({ secrets }: Inputs): boolean {
  return secrets.some(([argument]) => argument === "sql");
}

export function hasSecretColumns({ tables }: DeclaredJob): boolean {
  const names = (definition: ScriptDefinition): unknown => ({ ...definition, options: undefined, comment: undefined });
  return Object.values(tables).some(({ definition, shown }) => !isDeepStrictEqual(names(definition), names(shown)));
}

/** The job as Apache Flink may see it, without its secrets. */
export function forFlink(inputs: Inputs): FlinkJob | Obstacle {
  const job = jobOf(inputs);
  const { sql, runtimeConfig = {}, udfJarUrl = "" } = job.args;
  const tables = Object.values(job.tables).flatMap(({ shown }) => (shown.dialect === "flink" ? [shown] : []));
  if (job.dialect === "stream") return { obstacle: "it uses streams, whose SQL only DLI has" };
  if (typeof sql !== "string" || !isKnown([sql, job.args.checkSql, inputs.args.flinkVersion])) return NOT_KNOWN;
  if (!isObject(inputs.args.tables) || !Object.values(inputs.args.tables).every(isObject)) return NOT_KNOWN;
  const version = PLANNED_VERSIONS.find((each) => each === job.settings.flinkVersion);
  if (!version) return { obstacle: `only Flink ${enumerate(PLANNED_VERSIONS.toReversed())} can be installed` };

  if (hasSecretColumns(job)) return { obstacle: "the columns of one of its tables hold a secret" };
  if (tables.some((table) => render(table).includes(UNKNOWN_LABEL)) || !isObject(runtimeConfig)) return NOT_KNOWN;
  const entries = (config: unknown): [string, unknown][] =>
    Object.entries(isObject(config) ? config : {}).filter(([key]) => shapesPlan(key));
  if (!isKnown(entries(runtimeConfig))) return NOT_KNOWN;
  if (!isKnown(entries(conceal(job.args, inputs.secrets).runtimeConfig)))
    return { obstacle: "runtimeConfig is a secret" };

  // A credential explains why `sql` is a secret. Without one, the secret could be any word of it.
  const hidesText = hasSecretSql(inputs);
  if (hidesText && credentialsIn(sql).length === 0) return { obstacle: "sql is a secret" };
  const config = Object.fromEntries(entries(runtimeConfig).map(([key, value]) => [key, String(value)]));
  return { version, tables, sql, hidesText, config, hasJar: udfJarUrl !== "" };
}
