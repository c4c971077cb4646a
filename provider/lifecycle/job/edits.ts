/** The differences between two declarations of a job that a running job has to stop for. */
import { isDeepStrictEqual } from "node:util";
import { isKnown, isPlaceholder, UNKNOWN } from "../../arguments/placeholder";
import { valueAt, type Args, type Path } from "../../arguments/tree";
import type { Inputs } from "../state";
import { jobOf } from "./declared";
import { scriptEdits, type ChangedArgument } from "./script-edits";
import { changeOf, needsRestart } from "./settings";

export interface Edit extends ChangedArgument {
  /** Not so while the new value is unknown, since it may turn out to be the old one. */
  readonly isCertain: boolean;
}

/** Something among a job's settings that shapes its steps or its state. The first of `paths` that is set decides it. */
interface Shape {
  readonly paths: readonly Path[];
  readonly unset?: string;
  readonly isLeftToDli?: true;
  readonly read?: (value: unknown) => unknown;
}

const configured = (key: string, unset?: string): Shape => ({ paths: [["runtimeConfig", key]], unset });

/** DLI does not resume after a change of parallelism, and Flink refuses a savepoint after a change of the others. */
const SHAPES: readonly Shape[] = [
  { paths: [["resourceConfig", "parallelNumber"], ["parallelNumber"]], unset: "1", isLeftToDli: true },
  configured("parallelism.default"),
  configured("pipeline.max-parallelism"),
  configured("table.exec.resource.default-parallelism"),
  configured("table.exec.mini-batch.enabled", "false"),
  configured("pipeline.operator-chaining", "true"),
  // State that expires is stored in another form than state that does not. How soon it expires makes no difference.
  {
    paths: [["runtimeConfig", "table.exec.state.ttl"], ["idleStateRetention"]],
    read: (ttl) => /[1-9]/.test(String(ttl)),
  },
];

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
  const changed = Object.keys({ ...before, ...after })
    .filter((name) => needsRestart([name]) && !isDeepStrictEqual(before[name], after[name]))
    .map((name) => ({ path: [name], isLogic: changeOf(name) === "logic" }));
  const reshaped = SHAPES.flatMap((shape) => {
    const [old, next] = [shapeIn(before, shape), shapeIn(after, shape)];
    // Under `resourceConfig` a program may leave the parallelism to DLI, which is then taken to keep it.
    if (old.value === next.value || (shape.isLeftToDli && !next.path)) return [];
    const path = shape.paths.find((each) => valueAt(before, each) !== valueAt(after, each)) ?? next.path;
    if (!path) return [];
    return [{ path: isPlaceholder(valueAt(after, path.slice(0, 1))) ? path.slice(0, 1) : path, isLogic: true }];
  });
  return [...changed, ...reshaped];
}

function shapeIn(settings: Args, { paths, unset, read = String }: Shape): { path?: Path; value: unknown } {
  const path = paths.find((each) => valueAt(settings, each) !== undefined || !isKnownAt(settings, each));
  if (!path) return { value: unset };
  return { path, value: isKnownAt(settings, path) ? read(valueAt(settings, path)) : UNKNOWN };
}
