import { isDeepStrictEqual } from "node:util";
import { mapValues, valueAt, type Args } from "../../arguments/tree";
import type { Job } from "../../client/dli-client";
import type { State } from "../state";
import type { Change } from "./apply";
import { jobOf, type DeclaredJob } from "./declared";
import { compareScripts, masksIn, scriptDiffers } from "./script";
import { differingSettings, isUpdateOnly, settingsIn, withRemovals } from "./settings";
import { isActive } from "./status";

/** How to take a job from what DLI has to what the program declares. */
interface Revision {
  readonly change: Change;
  /** The job's savepoint, if it has one, no longer fits it. */
  readonly stale: boolean;
  /** The change that puts the job back. `written`: its fields may already have been touched. */
  readonly undo: (written: boolean) => Change;
}

/** `script` is that of `before`, the job as it is now. */
export function revise(state: State, next: DeclaredJob, before: Job, script: string): Revision {
  const old = jobOf(state);
  const found = { settings: settingsIn(before), script };
  // DLI may hide a password or leave a field out, so what the program changed is sent even where no difference shows.
  const wanted = withRemovals(next.settings, old.settings);
  const unseen = (name: string): boolean =>
    found.settings[name] === undefined &&
    (!isDeepStrictEqual(wanted[name], old.settings[name]) || (state.pending !== undefined && isUpdateOnly(name)));
  const names = [...differingSettings(wanted, found.settings), ...Object.keys(wanted).filter(unseen)];
  const edited = state.pending?.step === "redefine" || compareScripts(next.dialect, old.script, next.script) !== "same";
  const newScript = scriptDiffers(next.dialect, next.script, found.script) || (edited && found.script !== next.script);

  const parallelism = (settings: Args): unknown[] => [
    settings.parallelNumber,
    valueAt(settings, ["resourceConfig", "parallelNumber"]),
  ];
  const reshaped =
    newScript ||
    edited ||
    names.includes("parallelNumber") ||
    names.includes("operatorConfig") ||
    !isDeepStrictEqual(parallelism(old.settings), parallelism(next.settings));
  const stale = reshaped || (state.staleSavepoint === true && !isActive(before));
  const change: Change = {
    settings: mapValues(wanted, (value, name) => (names.includes(name) ? value : undefined)),
    script: newScript ? next.script : undefined,
    running: next.running,
    takeSavepoint: next.savepoint,
    mayResume: next.savepoint && !stale,
  };

  const oldScript = (): string => (masksIn(found.script).size > 0 ? old.script : found.script);
  const undo = (written: boolean): Change => ({
    settings: written ? mapValues(change.settings, (_, name) => found.settings[name] ?? old.settings[name]) : {},
    script: written && newScript ? oldScript() : undefined,
    running: isActive(before),
    takeSavepoint: false,
    mayResume: next.savepoint,
  });
  return { change, stale, undo };
}
