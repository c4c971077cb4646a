import type * as pulumi from "@pulumi/pulumi";
import type { Header } from "../provider/header";
import { urnOf } from "./wire";

/** How the Pulumi type of each of our resources starts. */
export const TYPE_PREFIX = "pulumi-nodejs:dynamic/dli:";

/** The one entry of `replaceOnChanges` that the engine decides without the provider. */
const FAILED_CREATE = "#initerror";

/** The arguments that `ignoreChanges` reaches into, with a path such as `options.ssl`, `["name"]` or `*`. */
export function ignoredArguments({ ignoreChanges }: pulumi.ResourceOptions): string[] {
  return (ignoreChanges ?? []).flatMap((path) => /[\w*]+/.exec(path) ?? []);
}

/** What the provider has to know of a resource's options. */
export async function describeOptions(opts: pulumi.CustomResourceOptions): Promise<Partial<Header>> {
  const ignored = ignoredArguments(opts);
  const partnerType = opts.deletedWith && (await urnOf(opts.deletedWith)).split("::")[2]?.split("$").at(-1);
  return {
    ignored: ignored.length > 0 ? ignored : undefined,
    deleteBeforeReplace: opts.deleteBeforeReplace === true || undefined,
    retainOnDelete: opts.retainOnDelete === true || undefined,
    replacesOnChanges: opts.replaceOnChanges?.some((path) => path !== FAILED_CREATE) === true || undefined,
    deletedWith: partnerType?.startsWith(TYPE_PREFIX) === true || undefined,
  };
}
