import { option, tuning, type Fields } from "../../arguments/field";
import { say } from "../../arguments/problem";
import { rule } from "../../arguments/rules";
import { duration, flag, memorySize } from "../../arguments/values";
import { needsCheckpoints } from "../usage";
import { bytesOf, millisecondsOf } from "./quantities";

/** When a sink that writes files starts a new one, and whether it merges them afterwards. */
export const fileSinkFields: Fields = {
  sinkRollingPolicyFileSize: tuning("sink.rolling-policy.file-size", memorySize, "Starts a new file at this size.", {
    default: '"128MB"',
  }),
  sinkRollingPolicyRolloverInterval: tuning(
    "sink.rolling-policy.rollover-interval",
    duration,
    "Starts a new file when the last has been open for this long.",
    { default: '"30 min"' },
  ),
  sinkRollingPolicyCheckInterval: tuning(
    "sink.rolling-policy.check-interval",
    duration,
    "How often a file's age is checked.",
    {
      default: '"1 min"',
    },
  ),
  autoCompaction: option(
    "auto-compaction",
    flag,
    "Merges the small files of each checkpoint before readers see them.",
    {
      default: "false",
    },
  ),
  compactionFileSize: tuning("compaction.file-size", memorySize, "The size that merging aims for.", {
    default: "`sinkRollingPolicyFileSize`",
  }),
};

export const rollsEventually = rule(
  "`sinkRollingPolicyFileSize` and `sinkRollingPolicyRolloverInterval` are above zero.",
  (args) =>
    Object.entries({ sinkRollingPolicyFileSize: bytesOf, sinkRollingPolicyRolloverInterval: millisecondsOf }).map(
      ([name, amountOf]) =>
        amountOf(args, name) === 0 && say`${args.label(name)} must be above zero: raise it, or remove it.`,
    ),
);

export const filesNeedCheckpoints = needsCheckpoints("A sink", "sink", "its files are never finished");
