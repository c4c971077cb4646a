import { isDeepStrictEqual } from "node:util";
import type { dynamic } from "@pulumi/pulumi";
import { z } from "zod";
import { valueAt, withPaths } from "./arguments/tree";
import { HEADER } from "./header";
import type { Run } from "./lifecycle/run";
import { secretValues, type Inputs } from "./lifecycle/state";
import { kindOf, readInputs, writeInputs } from "./props";
import { withoutSecrets } from "./secrets/scrubber";

/** What the SDK adds to the header for this call alone. */
const remarksSchema = z.object({
  problems: z.array(z.string()).default([]),
  ignoresChanges: z.boolean().default(false),
  resourceName: z.string().optional(),
  otherTables: z.array(z.string()).optional(),
  deletesFirst: z.literal(true).optional(),
});

/** Everything that a preview can say of one resource of the program, without its state. */
export function checkResource(run: Run, olds: unknown, news: unknown): dynamic.CheckResult {
  const previous = valueAt(olds, [HEADER]) === undefined ? undefined : readInputs(olds);
  const given = readInputs(news);
  const { problems, ignoresChanges, ...surroundings } = remarksSchema.parse(valueAt(news, [HEADER]));
  const inputs = ignoresChanges && previous ? withOldSecrets(given, previous) : given;
  const { plan, deployment } = kindOf(inputs);
  const comparable = previous?.kind === inputs.kind ? previous : undefined;
  const reasons = [...problems, ...plan.check(inputs, comparable)];
  const { errors = [], warnings = [] } = plan.review?.(inputs, comparable, surroundings) ?? {};
  for (const warning of warnings) run.warnOnce(warning);
  run.noteChecked(inputs, previous, surroundings);
  const secrets = [secretValues(inputs), previous && secretValues(previous)];
  // A failure that names its `property` makes Pulumi print that property's value.
  const failures = [...withoutSecrets(reasons, secrets), ...errors, ...(deployment ? run.problems : [])].map(
    (reason) => ({ property: "", reason }),
  );
  return failures.length > 0 ? { failures } : { inputs: writeInputs(inputs) };
}

/** Under ignoreChanges the engine puts old values back, and the program does not know that they were secret. */
function withOldSecrets(inputs: Inputs, previous: Inputs): Inputs {
  const kept = previous.secrets.filter((path) =>
    isDeepStrictEqual(valueAt(inputs.args, path), valueAt(previous.args, path)),
  );
  return { ...inputs, secrets: withPaths(inputs.secrets, kept) };
}
