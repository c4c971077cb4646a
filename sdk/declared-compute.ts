import * as pulumi from "@pulumi/pulumi";
import { valueAt, type Args } from "../provider/arguments/tree";
import { queue } from "../provider/declarations/queue";
import { resourcePool } from "../provider/declarations/resource-pool";
import { listPerStack } from "./per-stack";
import { registrationOf } from "./registration";

/** The pools and queues that the running program has declared so far. */
const declared = listPerStack<pulumi.Resource>();

/** Where the arguments of any class name an object of each of these two kinds. */
const NAMED_BY: Readonly<Record<string, (args: Args) => unknown[]>> = {
  [resourcePool.kind]: (args) => [args.pool, args.pools].flat(),
  [queue.kind]: (args) => [
    ...[args.queue, args.queues].flat(),
    ...[args.on, args.mustReach].flat().map((each) => valueAt(each, ["queue"])),
  ],
};

export function noteDeclared(resource: pulumi.Resource): void {
  if (registrationOf(resource).blueprint.declaration.kind in NAMED_BY) declared().push(resource);
}

/**
 * A pool or a queue that is named by plain text, as `dli:queue` names it, tells Pulumi nothing. Pulumi would then create a
 * table before its queue, and delete the queue while the table still needs it for its DROP.
 */
export function waitingForCompute(args: Args, opts: pulumi.CustomResourceOptions = {}): pulumi.CustomResourceOptions {
  const folded = (name: unknown): string[] => (typeof name === "string" ? [name.toLowerCase()] : []);
  const dependsOn = declared().filter((resource) => {
    const { blueprint, args: own } = registrationOf(resource);
    const named = NAMED_BY[blueprint.declaration.kind]?.(args).flatMap(folded);
    return folded(own.name).some((name) => named?.includes(name));
  });
  return dependsOn.length > 0 ? pulumi.mergeOptions(opts, { dependsOn }) : opts;
}
