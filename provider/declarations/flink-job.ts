import { z } from "zod";
import type { Arguments } from "../arguments/arguments";
import { argument, option, type Declaration } from "../arguments/field";
import { ours, say } from "../arguments/problem";
import { rule, when } from "../arguments/rules";
import { mapValues } from "../arguments/tree";
import { flag, integer, scalar, verbatim, type Value } from "../arguments/values";
import { enumerate } from "../arguments/wording";
import { flinkVersion } from "../connectors/flink/versions";
import { sizingsOf, traitsOf } from "../sql/flink-versions";
import { COMPUTE_UNITS, JOB_SETTINGS } from "./job-settings";
import { tagLimits } from "./tags";

/** A program lists its tables. The provider gets each one's arguments, under its name. */
const tables: Value = {
  ...scalar,
  type: "readonly ScriptTable[]",
  expected: "an array of Flink tables or streams",
  schema: z.record(z.string(), z.record(z.string(), z.unknown())),
};

/** A number as it will be, whether it is given or not. */
function effective(args: Arguments, name: string): number | undefined {
  return args.lacks(name) ? Number(JOB_SETTINGS[name]?.unset) : args.number(name);
}

const size = rule(
  "`cuNumber` is above `managerCuNumber`, and `parallelNumber` at most four times their difference.",
  (args) => {
    const [total, manager, parallel] = ["cuNumber", "managerCuNumber", "parallelNumber"].map((name) =>
      effective(args, name),
    );
    if (total === undefined || manager === undefined) return undefined;
    if (total <= manager) return say`cuNumber leaves nothing for the tasks: raise it above managerCuNumber.`;
    const tooParallel = parallel !== undefined && parallel > 4 * (total - manager);
    return (
      tooParallel && say`parallelNumber is more than 4 × (cuNumber − managerCuNumber): lower it, or raise cuNumber.`
    );
  },
);

const queue = rule('A job has a `queue` exactly when its `runMode` is `"exclusive_cluster"`.', (args) => {
  if (args.lacks("runMode") || args.get("runMode") === "exclusive_cluster") {
    return (
      args.lacks("queue") &&
      say`queue is required. Pass it, or set a default with \`pulumi config set dli:queue <value>\`.`
    );
  }
  return (
    args.has("runMode") && args.has("queue") && say`queue needs runMode 'exclusive_cluster': remove one of the two.`
  );
});

const agency = rule(
  "From Flink 1.15 on, `checkpointEnabled`, `savepoint`, `protectState` and `logEnabled` need `executionAgencyUrn`.",
  (args) => {
    const needing = ["checkpointEnabled", "savepoint", "protectState", "logEnabled"].filter(
      (name) => args.get(name) === true,
    );
    return (
      traitsOf(args.version).needsAgency &&
      needing.length > 0 &&
      args.lacks("executionAgencyUrn") &&
      say`From Flink 1.15 on, DLI needs an agency for ${ours(enumerate(needing))}. Set executionAgencyUrn to one that may write to the job's OBS bucket.`
    );
  },
);

const savepointBucket = rule("`savepoint` and `protectState` need `obsBucket`.", (args) => {
  const name = ["savepoint", "protectState"].find((each) => args.get(each) === true);
  return (
    name !== undefined &&
    args.lacks("obsBucket") &&
    say`${ours(name)} is on, but the job has no bucket to keep a savepoint in. Set obsBucket.`
  );
});

const checkpointToResume = rule(
  "`resumeCheckpoint` needs `checkpointEnabled`.",
  (args) =>
    args.get("resumeCheckpoint") === true &&
    (args.lacks("checkpointEnabled") || args.get("checkpointEnabled") === false) &&
    say`resumeCheckpoint is on, but the job takes no checkpoints to resume from. Set checkpointEnabled and obsBucket.`,
);

const unitsWithoutEffect = rule("A version of Flink that takes only `v2` is sized by `resourceConfig`.", (args) => {
  const given = COMPUTE_UNITS.filter((name) => args.has(name));
  return (
    !sizingsOf(args.version).includes("v1") &&
    args.lacks("resourceConfigVersion") &&
    given.length > 0 &&
    say`DLI sizes a job of this Flink version by resourceConfig, and may ignore ${ours(enumerate(given))}. Give resourceConfig, with resourceConfigVersion 'v2'.`
  );
});

export const flinkJob: Declaration = {
  kind: "FlinkJob",
  doc: "A Flink SQL job, which deploys the tables or streams that it lists. It changes in place: stop, update, run. If the new script does not start, the old one is put back.",
  fields: {
    tables: argument(
      tables,
      "The tables or streams that `sql` uses, in any order. They share one dialect and one Flink version.",
      {
        immediate: true,
      },
    ),
    sql: option(
      "sql_body",
      verbatim("SQL text", z.string().regex(/\S/)),
      "The statements that do the work, such as `INSERT INTO`. The tables are declared before them, but after any `CREATE CATALOG`, `USE`, `CREATE FUNCTION` and `SET` at their start.",
      { required: true },
    ),
    flinkVersion: option("flink_version", flinkVersion, "The version of Flink, for a job without `tables`.", {
      default: "that of the tables",
      immediate: true,
    }),
    running: argument(flag, "Whether the job should run. One that has finished its input counts as running.", {
      default: "true",
    }),
    savepoint: argument(
      flag,
      "Keeps the job's state, such as its offsets, windows and counts, when it is stopped or restarted. The job stops with a savepoint, and resumes from it unless its logic has changed.",
      { default: "false" },
    ),
    protectState: argument(
      flag,
      "Makes a preview refuse any update or replacement that would discard the job's state. It turns `savepoint` on.",
      { default: "false" },
    ),
    watchSeconds: argument(
      integer(0, 3600),
      "How long `pulumi up` watches the job after it has started. If the job crashes in that time, the update fails and the old job is put back.",
      { default: "30, or 0 on the emulator" },
    ),
    checkSql: argument(
      flag,
      "Whether a preview checks the syntax of `sql`, its names, and what it does with each table, and whether `dli:planner` plans the job. Turn it off for SQL that DLI accepts and Apache Flink does not.",
      { default: "true" },
    ),
    adopt: argument(flag, "Takes over the job of this name, provided that its script and settings match.", {
      default: "false",
    }),
    ...mapValues(JOB_SETTINGS, ({ field }) => field),
  },
  rules: [
    queue,
    size,
    when("checkpointEnabled", [true], "obsBucket"),
    when("logEnabled", [true], "obsBucket"),
    when("resourceConfigVersion", ["v2"], "resourceConfig"),
    rule(
      '`resourceConfig` needs `resourceConfigVersion: "v2"`.',
      (args) =>
        args.has("resourceConfig") &&
        (args.lacks("resourceConfigVersion") || args.get("resourceConfigVersion") === "v1") &&
        say`resourceConfig needs resourceConfigVersion 'v2': add that.`,
    ),
    tagLimits,
  ],
  warnings: [agency, savepointBucket, checkpointToResume, unitsWithoutEffect],
};
