import { z } from "zod";
import type { Arguments } from "../arguments/arguments";
import { argument, arrayOf, object, option, type Declaration } from "../arguments/field";
import { dliName, SHARED_QUEUE } from "../arguments/names";
import { say } from "../arguments/problem";
import { inOrder, rule } from "../arguments/rules";
import { isArray } from "../arguments/tree";
import { choice, decimal, flag, identifier, integer, multipleOf, textUpTo } from "../arguments/values";
import { MOST_CU } from "./resource-pool";
import { tagLimits, tags } from "./tags";

export const DEFAULT_QUEUE_TYPE = "sql";

export const ALL_DAY = { impactStartTime: "00:00", impactStopTime: "24:00" };

const hour = identifier(/^([01]\d|2[0-4]):00$/, "a whole hour with two digits, from '00:00' to '24:00'");

const cu = multipleOf(4, MOST_CU);

/** The hours of a policy's start and end. Each is `NaN` while it is not known, so that no comparison with it holds. */
export function periodOf(policy: Arguments): [start: number, stop: number] {
  const hourOf = (name: string): number => parseInt(policy.text(name) ?? "", 10);
  return [hourOf("impactStartTime"), hourOf("impactStopTime")];
}

export function isAllDay(policy: Arguments): boolean {
  const [start, stop] = periodOf(policy);
  return start === 0 && stop === 24;
}

const startsFirst = rule("A policy starts before it stops.", (policy) => {
  const [start, stop] = periodOf(policy);
  return (
    start >= stop &&
    say`${policy.label("impactStopTime")} must be later than impactStartTime. Write the end of the day as '24:00'. For a period that passes midnight, write two policies.`
  );
});

const coversTheDay = rule("One of `scalingPolicies` lasts from `00:00` to `24:00`.", (args) => {
  const policies = args.entries("scalingPolicies").map(([, policy]) => policy);
  const given = args.raw("scalingPolicies");
  const areKnown = isArray(given) && given.length === policies.length && !policies.flatMap(periodOf).some(isNaN);
  return (
    areKnown &&
    !policies.some(isAllDay) &&
    say`scalingPolicies needs one policy from '00:00' to '24:00', for the hours that no other policy covers. Add it.`
  );
});

const noOverlap = rule("The other policies do not overlap each other.", (args) => {
  const policies = args.entries("scalingPolicies").map(([, policy]) => policy);
  const allDay = policies.find(isAllDay);
  const others = policies.filter((policy) => policy !== allDay);
  return others.map((policy, index) => {
    const [start, stop] = periodOf(policy);
    const earlier = others.slice(0, index).find((other) => {
      const [otherStart, otherStop] = periodOf(other);
      return Math.max(start, otherStart) < Math.min(stop, otherStop);
    });
    const clash = allDay && isAllDay(policy) ? allDay : earlier;
    return clash && say`${policy.label()} overlaps ${clash.label()}. Change the hours of one of them.`;
  });
});

const policy = object(
  "The CUs that the queue may have in each period of the day. One policy must last all day, and the others replace it during their own hours. They change in place.",
  {
    fields: {
      priority: option(
        "priority",
        integer(1, 100),
        "From 1 to 100. When the pool is short of CUs, the queue with the higher priority gets them.",
        { required: true },
      ),
      impactStartTime: option(
        "impact_start_time",
        hour,
        "The whole hour at which the period starts, such as `08:00`.",
        { required: true },
      ),
      impactStopTime: option("impact_stop_time", hour, "The whole hour at which the period ends, such as `18:00`.", {
        required: true,
      }),
      minCu: option(
        "min_cu",
        cu,
        "The CUs that the queue always has, in steps of 4. A Flink job does not make a queue grow, so this must cover the queue's jobs.",
        { required: true },
      ),
      maxCu: option(
        "max_cu",
        cu,
        "The most CUs that the queue may grow to. It is a multiple of 4 in a basic pool, and of 16 in a standard one.",
        { required: true },
      ),
      inheritElasticResourcePoolMaxCu: option(
        "inherit_elastic_resource_pool_max_cu",
        flag,
        "Lets the queue's maximum follow the pool's `maxCu`.",
        { default: "false" },
      ),
    },
    rules: [startsFirst, inOrder("minCu", "maxCu")],
  },
);

export const queue: Declaration = {
  kind: "Queue",
  doc: "A queue in a resource pool, on which statements or Flink jobs run. It is never deleted while a job runs on it. Declare it before the tables and jobs that use it, so that Pulumi creates and deletes them in the right order.",
  fields: {
    name: argument(
      dliName,
      "The queue's name, of up to 128 letters, digits and `_`. A new name replaces the queue: the new one is created first.",
      {
        default: "the resource's name",
      },
    ),
    pool: argument(dliName, "The name of its resource pool. Changing it replaces the queue.", { required: true }),
    type: option(
      "queue_type",
      choice("sql", "general"),
      "What it runs: `sql` for Spark tables and databases, or `general` for Flink jobs. Changing it replaces the queue.",
      { default: `\`"${DEFAULT_QUEUE_TYPE}"\`` },
    ),
    cuCount: option(
      "cu_count",
      { ...decimal, expected: "16, 64 or 256 (scalingPolicies allows other sizes)", schema: z.literal([16, 64, 256]) },
      "The compute units (CUs) that it is created with: 16, 64 or 256. Without `scalingPolicies` it keeps this size all day, and a new value changes the size in place.",
      { required: true },
    ),
    scalingPolicies: arrayOf(policy, { default: "one policy of priority 1 that keeps the queue at `cuCount`" }),
    description: option(
      "description",
      textUpTo(256),
      "What the queue is for. DLI cannot change it, so a new value replaces the queue.",
    ),
    tags: tags("They change in place."),
    adopt: argument(flag, "Takes over a queue that already exists, provided that it matches.", { default: "false" }),
  },
  rules: [
    rule(
      "The name `default` is reserved.",
      (args) =>
        args.text("name")?.toLowerCase() === SHARED_QUEUE &&
        say`name cannot be default, which is DLI's shared queue. Choose another name.`,
    ),
    coversTheDay,
    noOverlap,
    tagLimits,
  ],
};
