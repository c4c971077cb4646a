import * as pulumi from "@pulumi/pulumi";
import { listPerStack } from "./per-stack";
import { registrationOf } from "./registration";

/** The queues that the running program has declared so far. */
export const declaredQueues = listPerStack<pulumi.Resource>();

/**
 * A queue that is named by plain text, as `dli:queue` names it, tells Pulumi nothing. Pulumi would then create a table
 * before its queue, and delete the queue while the table still needs it for its DROP.
 */
export function waitingFor(queue: unknown, opts: pulumi.CustomResourceOptions = {}): pulumi.CustomResourceOptions {
  if (typeof queue !== "string") return opts;
  const dependsOn = declaredQueues().filter((declared) => {
    const { name } = registrationOf(declared).args;
    return typeof name === "string" && name.toLowerCase() === queue.toLowerCase();
  });
  return dependsOn.length > 0 ? pulumi.mergeOptions(opts, { dependsOn }) : opts;
}
