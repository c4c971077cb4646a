import * as pulumi from "@pulumi/pulumi";
import { UNKNOWN } from "../provider/arguments/placeholder";
import { isObject, own, without } from "../provider/arguments/tree";
import { enumerate, quote } from "../provider/arguments/wording";
import { HEADER, isIgnored } from "../provider/header";
import { unseal } from "../provider/secrets/envelope";
import { ignoredArguments } from "./options";
import { registrationOf } from "./registration";
import type { DliResource } from "./resource";
import { agree, toWire } from "./wire";

/**
 * Warns when a run records a change of a table and skips the job that would deploy it, as `--target` does. The provider
 * is never asked about that job, but the program sees that the job's outputs still hold the old table.
 */
export async function warnIfLeftBehind(
  job: DliResource,
  jobName: string,
  tables: readonly DliResource[],
): Promise<void> {
  const deployed = unseal(await toWire(Reflect.get(job, "tables")));
  if (!isObject(deployed) || isIgnored(ignoredArguments(registrationOf(job).opts), "tables")) return;
  const script = unseal(await toWire(Reflect.get(job, "script")));
  const names: string[] = [];
  for (const table of new Set(tables)) {
    const { args } = registrationOf(table);
    if (typeof args.name !== "string") continue;
    const [copy, declared] = [own(deployed, args.name), await toWire(args)];
    if (agree(isObject(copy) ? without(copy, [HEADER]) : copy, declared)) continue;
    // The outputs of both stay as they were if the table was skipped too, or if its change means nothing.
    if (await isAhead(table, copy, script)) names.push(quote(args.name));
  }
  if (names.length === 0) return;
  await pulumi.log.warn(
    `FlinkJob ${quote(jobName)}: The change of ${enumerate(names)} does not reach DLI, because only the job deploys its tables and this run leaves the job out. Add the job to --target, or use --target-dependents.`,
    job,
  );
}

/** The outputs of the arguments miss one that was removed, and the statement misses a new password. */
async function isAhead(table: DliResource, copy: unknown, script: unknown): Promise<boolean> {
  const names = Object.keys(registrationOf(table).args);
  const ddl = unseal(await toWire(Reflect.get(table, "ddl")));
  if (typeof ddl !== "string" || ddl === UNKNOWN) return false;
  const recorded = await toWire(names.map((name): unknown => Reflect.get(table, name)));
  return !String(script).includes(ddl) || !agree(recorded, isObject(copy) && names.map((name) => own(copy, name)));
}
