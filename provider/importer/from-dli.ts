import { RAISE_TIMEOUT } from "../client/timeouts";
import { Operation, reasonOf } from "../lifecycle/operation";
import { Scrubber } from "../secrets/scrubber";
import { connect } from "../settings/connect";
import { readSettings } from "../settings/settings";
import { whereToSet, type Key } from "../settings/sources";
import { importDatabase } from "./from-database";
import { importJob } from "./from-job";
import { ImportError } from "./import-error";
import type { Program } from "./program";

export interface Wanted {
  readonly databases: readonly { readonly name: string; readonly queue: string }[];
  readonly jobs: readonly string[];
}

/** Adds databases and jobs from the DLI that the environment's variables name. It only reads. */
export async function importFromDli(program: Program, wanted: Wanted, env: NodeJS.ProcessEnv): Promise<void> {
  const { settings, problems } = readSettings(() => undefined, env);
  if (problems.length > 0) throw new ImportError(forCommandLine(problems.join("\n")));
  const scrubber = new Scrubber();
  scrubber.add([settings.accessKey, settings.secretKey, settings.securityToken, settings.token]);
  try {
    const operation = new Operation(await connect(settings), scrubber, settings.timeout * 1000);
    for (const { name, queue } of wanted.databases) await importDatabase(program, operation.renewed(), name, queue);
    for (const name of wanted.jobs) await importJob(program, operation.renewed(), name);
  } catch (error) {
    throw error instanceof ImportError ? error : new ImportError(forCommandLine(reasonOf(error, scrubber)));
  }
}

/** The provider's messages name the keys of a stack's configuration, and here there is no stack. */
function forCommandLine(message: string): string {
  return message
    .replaceAll(` ${RAISE_TIMEOUT}`, "")
    .replace(/That lasted until dli:timeout;[^.]*\./g, "Try again later.")
    .replace(/from the stack's configuration or /g, "")
    .replace(/dli:(\w+)(?: \((?:or )?([A-Z_, ]+)\))?/g, (whole, key: string, named?: string) => {
      const [first, ...others] = (named ?? /\(or (.*)\)/.exec(whereToSet(key as Key))?.[1])?.split(", ") ?? [];
      if (first === undefined) return whole;
      return others.length === 0 ? first : `${first} (or ${others.join(", ")})`;
    });
}
