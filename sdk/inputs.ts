import * as pulumi from "@pulumi/pulumi";
import type { Declaration } from "../provider/arguments/field";
import { compact, isArray, isObject, mapValues, pathLabel, type Args, type Path } from "../provider/arguments/tree";
import { HEADER, STATE_FORMAT, type Header, type Surroundings } from "../provider/header";
import { findKind } from "../provider/kinds";
import { findSecrets, isPlainObject, isPromise, markSecrets } from "./secrets";

/** A resource's arguments with their defaults, ready to be sent. */
export interface Prepared {
  readonly kind: string;
  readonly args: Args;
  /** Mistakes that would not survive the way to the provider. `check` reports them along with the rest. */
  readonly problems: readonly string[];
}

/** A `dli:` key of the stack's configuration. */
export function setting(key: string): string | undefined {
  return new pulumi.Config("dli").get(key);
}

/** `defaults` replace those that the declaration names. */
export function prepare(kind: string, resourceName: string, given: object | undefined, defaults: Args = {}): Prepared {
  const declaration = findKind(kind)?.declaration;
  if (!declaration) throw new Error(`pulumi-dli has no class ${kind}.`);
  const own: Args = { ...given };
  const fallbacks = {
    name: resourceName,
    ...mapValues(declaration.fields, (field) => field.setting && setting(field.setting)),
    ...defaults,
  };
  return {
    kind,
    args: markSecrets(declaration.fields, {
      ...own,
      ...mapValues(fallbacks, (fallback, name) => own[name] ?? fallback),
    }),
    problems: [
      ...lateValues(declaration, own),
      ...Object.entries(own).flatMap(([name, value]) => unsendable(value, [name])),
    ],
  };
}

/**
 * What Pulumi gets: the arguments, the header, and an empty place for each further output. `surroundings` is called
 * late, so that it also sees what the program declares after this resource.
 */
export function toProps(
  { kind, args, problems }: Prepared,
  outputs: readonly string[],
  opts: pulumi.CustomResourceOptions | undefined,
  surroundings?: () => Surroundings,
): pulumi.Inputs {
  // A promise and not an Output, whose dependencies could make Pulumi replace the header with an unknown.
  const header = findSecrets(args).then((secrets): Header =>
    compact({
      kind,
      format: STATE_FORMAT,
      secrets: secrets.length > 0 ? secrets : undefined,
      problems: problems.length > 0 ? problems : undefined,
      ignoresChanges: opts?.ignoreChanges?.length ? true : undefined,
      deletesFirst: opts?.deleteBeforeReplace === true || undefined,
      ...surroundings?.(),
    }),
  );
  return { ...Object.fromEntries(outputs.map((name) => [name, undefined])), ...args, [HEADER]: header };
}

/** An input as an output that is known in a preview, and still makes its users wait for the resource. */
export function knownOutput(resource: pulumi.Resource, input: unknown): pulumi.Output<string> {
  return resource.urn.apply(() => input) as pulumi.Output<string>;
}

export function isLate(value: unknown): boolean {
  return pulumi.Output.isInstance(value) || isPromise(value);
}

function lateValues({ fields }: Declaration, args: Args): string[] {
  return Object.keys(fields)
    .filter((name) => fields[name]?.immediate && isLate(args[name]))
    .map((name) => `${name} must be known at once: pass a plain value, not an Output or a promise.`);
}

/** Values that Pulumi would drop in silence. */
function unsendable(value: unknown, path: Path): string[] {
  if (path.at(-1) === "__proto__") return [`${pathLabel(path)} is a key that Pulumi cannot carry: use another.`];
  if (pulumi.Resource.isInstance(value))
    return [`${pathLabel(path)} is a resource: pass one of its outputs, such as its name.`];
  if (isArray(value) || isPlainObject(value))
    return Object.entries(value).flatMap(([key, member]) => unsendable(member, [...path, key]));
  return isObject(value) && !isLate(value)
    ? [`${pathLabel(path)} is an instance of a class: pass a plain object, an array or a string.`]
    : [];
}
