import type { Key } from "../../arguments/field";
import { ours, quoted, say } from "../../arguments/problem";
import { rule, type Rule } from "../../arguments/rules";
import { explained, hasVariable, type Value } from "../../arguments/values";
import { alternatives, choices } from "../../arguments/wording";

type Keys = Readonly<Record<string, string>>;

/** The versions whose connectors have classes. */
export const FLINK_VERSIONS = ["1.10", "1.12", "1.15"];

/** Whether a version is known to lack what 1.15 has. One that DLI's manuals do not cover gets the benefit of the doubt. */
export function isOlderVersion(version: string | undefined): boolean {
  return version === "1.10" || version === "1.12";
}

/** Whether a job's version is 1.15 or a later one. A job of streams has none. */
export function isFrom115(version: unknown): boolean {
  return typeof version === "string" && !/^1\.1[0-4]$/.test(version);
}

/** The list is open, since DLI adds versions: the generic class and jobs take any. */
export const flinkVersion: Value<string> = {
  ...explained("a string, such as '1.15'", (version) => {
    if (version === "1.1") return say`is '1.1', which is how YAML reads 1.10: put quotes around it.`;
    return /^(1\.[1-9]\d|[2-9]\.\d+)$/.test(version)
      ? undefined
      : say`must be '1.10', '1.12', '1.15' or a later version, not ${quoted(version)}.`;
  }),
  type: "'1.10' | '1.12' | '1.15' | (string & {})",
};

/** A key that one version alone has. */
export function only(version: string, key: string): Keys {
  return { [version]: key };
}

/** A key of 1.12 and 1.15. */
export function modern(key: string): Keys {
  return { "1.12": key, "1.15": key };
}

/** A key of 1.12 and 1.15, and what 1.10 called it. */
export function renamed(key: string, in110: string): Keys {
  return { "1.10": in110, ...modern(key) };
}

/** Makes a connector's key from the one that Flink 1.15 has and its `connector.` form of old. */
export type Spelling = (key: string, old: string) => Key;

/** For a connector that never had the old keys. */
export const sameKey: Spelling = (key) => key;

/** One version has fewer values for an argument than the `others` do. */
export function valuesIn(version: string, name: string, values: readonly string[], others: string): Rule {
  return rule(`In Flink ${version}, \`${name}\` is ${alternatives(values)}.`, (args) => {
    const value = args.text(name);
    if (args.version !== version || value === undefined || values.includes(value) || hasVariable(value))
      return undefined;
    return say`${args.label(name)} cannot be ${quoted(value)} in Flink ${ours(version)}. Use ${ours(choices(values))}, or set flinkVersion to one that has it: ${ours(others)}.`;
  });
}
