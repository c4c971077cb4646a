import { devNull } from "node:os";
import { valueAt } from "../../provider/arguments/tree";
import { checkResource } from "../../provider/check";
import { Run } from "../../provider/lifecycle/run";
import { TYPE_PREFIX } from "../options";
import type { Declared } from "./monitor";
import type { Program } from "./run-program";

/** One of our resources, after the provider's `check`. */
export interface Checked extends Declared {
  readonly errors: readonly string[];
  readonly sql: string | undefined;
}

export interface CheckedProgram extends Program {
  readonly resources: readonly Checked[];
}

/** The emulator needs no account, and a check never opens its file. */
const WITHOUT_ACCOUNT: Readonly<Record<string, string>> = { "dli:client": "emulator", "dli:emulatorState": devNull };

export async function checkProgram(
  program: Program,
  config: Readonly<Record<string, string>>,
): Promise<CheckedProgram> {
  const warnings = [...program.warnings];
  const setting = (key: string): string | undefined => config[`dli:${key}`] ?? WITHOUT_ACCOUNT[`dli:${key}`];
  // With no variables, a test has the same result on every machine.
  const run = new Run(setting, {}, (warning) => warnings.push(warning));
  const resources: Checked[] = [];
  for (const resource of program.resources.filter(({ type }) => type.startsWith(TYPE_PREFIX))) {
    const result = await checkResource(run, {}, resource.props);
    const sql = valueAt(result.inputs, ["ddl"]) ?? valueAt(result.inputs, ["script"]);
    const errors = (result.failures ?? []).map(
      ({ reason }) => `${resource.type} resource '${resource.name}' has a problem: ${reason}`,
    );
    resources.push({ ...resource, errors, sql: typeof sql === "string" ? sql : undefined });
  }
  return { resources, warnings, errors: [...program.errors, ...resources.flatMap(({ errors }) => errors)] };
}
