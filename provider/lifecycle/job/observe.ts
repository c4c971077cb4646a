import { isObject, mapValues, without, type Args } from "../../arguments/tree";
import type { Job } from "../../client/dli-client";
import { patchTable } from "../../connectors/table";
import { credentialsIn, isMasked } from "../../secrets/recognise";
import { decomposeScript, differences, sameStatements, type Difference, type ScriptDefinition } from "../../sql";
import { contrast, isSecret } from "../compare";
import type { Operation } from "../operation";
import type { Inputs } from "../state";
import { JOB_TYPES, type DeclaredJob } from "./declared";
import { maskedLike, scriptDiffers } from "./script";
import { differingSettings, settingsIn } from "./settings";
import { runningAs } from "./status";

/** A job's script. A password that was added to it by hand is as secret as the program's own. */
export function scriptIn({ fields }: Job, operation: Operation): string {
  const script = typeof fields.sql_body === "string" ? fields.sql_body : "";
  operation.scrubber.add(credentialsIn(script).filter((credential) => !isMasked(credential)));
  return script;
}

interface Parts {
  readonly tables: ReadonlyMap<string, ScriptDefinition>;
  readonly sql: string;
}

/** The declared script and DLI's, each as the declared tables and the rest. */
function partsOf(declared: DeclaredJob, live: string): [declared: Parts, found: Parts] {
  const parts = (script: string): Parts => {
    const { tables, sql } = decomposeScript(declared.dialect, script, (name) => Object.hasOwn(declared.tables, name));
    return { tables: new Map(tables.map((table) => [table.name, table])), sql };
  };
  return [parts(maskedLike(declared.script, live)), parts(live)];
}

/** The user's arguments, changed just enough to declare the job as it is. */
export function observe(args: Args, declared: DeclaredJob, job: Job, script: string): Args {
  const settings = settingsIn(job);
  const changed = differingSettings(declared.settings, settings);
  const running = runningAs(job, declared.running);
  return {
    ...without(args, changed),
    ...mapValues(settings, (value, name) => (changed.includes(name) && value !== "" ? value : undefined)),
    ...(running !== declared.running && { running }),
    ...(scriptDiffers(declared.dialect, declared.script, script) && observeScript(args, declared, script)),
  };
}

function observeScript(args: Args, declared: DeclaredJob, script: string): Args {
  const [before, after] = partsOf(declared, script);
  const tables = mapValues(isObject(args.tables) ? args.tables : {}, (given, name) => {
    const [table, definition, found] = [declared.tables[name], before.tables.get(name), after.tables.get(name)];
    if (!table || !found || !isObject(given)) return undefined;
    return patchTable(given, { ...table, definition: definition ?? table.definition }, found);
  });
  return { tables, sql: sameStatements(declared.dialect, before.sql, after.sql) ? args.sql : after.sql };
}

/** How a job in DLI differs from a declaration, a line each. Nothing of its script is quoted, as that may hold secrets. */
export function describeDifferences(inputs: Inputs, declared: DeclaredJob, job: Job, script: string): string[] {
  const type = JOB_TYPES[declared.dialect];
  if (job.fields.job_type !== undefined && job.fields.job_type !== type)
    return [contrast("its type", job.fields.job_type, type, false)];
  const settings = settingsIn(job);
  const lines = differingSettings(declared.settings, settings).map((name) =>
    contrast(name, settings[name], declared.settings[name], isSecret(inputs, name) || isObject(settings[name])),
  );
  if (!scriptDiffers(declared.dialect, declared.script, script)) return lines;

  const [before, after] = partsOf(declared, script);
  const label = (difference: Difference): string =>
    difference.part === "option" ? `'${difference.key}'` : difference.part;
  const tables = [...before.tables].flatMap(([name, table]) => {
    const found = after.tables.get(name);
    const parts = found && differences(table, found).map(label);
    if (!parts) return [`the table ${name}: DLI's script lacks it`];
    return parts.length > 0 ? [`the table ${name}: it differs in ${parts.join(", ")}`] : [];
  });
  const sameSql = tables.length > 0 && sameStatements(declared.dialect, before.sql, after.sql);
  return [
    ...lines,
    ...tables,
    ...(sameSql ? [] : ["sql: DLI's script has other statements; `pulumi-dli import --job` prints them"]),
  ];
}
