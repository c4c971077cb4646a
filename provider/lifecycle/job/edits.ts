/** The differences between two declarations of a job that a running job has to stop for. */
import { isDeepStrictEqual } from "node:util";
import { isKnown, isPlaceholder } from "../../arguments/placeholder";
import { valueAt, type Args, type Path } from "../../arguments/tree";
import type { Inputs } from "../state";
import { jobOf } from "./declared";
import { scriptEdits, type ChangedArgument } from "./script-edits";
import { changeOf, needsRestart } from "./settings";

export interface Edit extends ChangedArgument {
  /** Not so while the new value is unknown, since it may turn out to be the old one. */
  readonly isCertain: boolean;
}

export function editsBetween(before: Inputs, after: Inputs): Edit[] {
  const [old, next] = [jobOf(before), jobOf(after)];
  if (isPlaceholder(after.args.tables)) return [{ path: ["tables"], isLogic: true, isCertain: false }];
  return [...scriptEdits(old, next), ...settingEdits(old.settings, next.settings)].map((edit) => ({
    ...edit,
    isCertain: isKnownAt(after.args, edit.path),
  }));
}

function isKnownAt(args: Args, path: Path): boolean {
  return isKnown(valueAt(args, path)) && !path.some((_, depth) => isPlaceholder(valueAt(args, path.slice(0, depth))));
}

function settingEdits(before: Args, after: Args): ChangedArgument[] {
  // Under `resourceConfig` a program may leave the parallelism to DLI, which is then taken to keep it.
  const parallelism = parallelismOf(after);
  const isRedivided = parallelism !== undefined && parallelism !== (parallelismOf(before) ?? 1);
  const source = parallelism === after.parallelNumber ? "parallelNumber" : "resourceConfig";

  const others = Object.keys({ ...before, ...after })
    .filter((name) => !(isRedivided && name === source) && !isDeepStrictEqual(before[name], after[name]))
    .filter((name) => needsRestart([name]))
    .map((name) => ({ path: [name], isLogic: changeOf(name) === "logic" && name !== "parallelNumber" }));
  const path = source === "parallelNumber" ? [source] : [source, "parallelNumber"];
  return isRedivided ? [{ path, isLogic: true }, ...others] : others;
}

function parallelismOf({ resourceConfig, parallelNumber }: Args): unknown {
  return isPlaceholder(resourceConfig)
    ? resourceConfig
    : (valueAt(resourceConfig, ["parallelNumber"]) ?? parallelNumber);
}
