import { isDeepStrictEqual } from "node:util";
import { conceal, isKnown, isPlaceholder } from "../../arguments/placeholder";
import { pathLabel, without } from "../../arguments/tree";
import { enumerate, quote } from "../../arguments/wording";
import { isFrom115 } from "../../connectors/flink/versions";
import { decomposeScript, splitScript, SqlError } from "../../sql";
import { shown } from "../compare";
import type { Plan } from "../lifecycle";
import { remembered } from "../remembered";
import type { Inputs } from "../state";
import { announcement, isForbidden, PROTECTED } from "./announce";
import { changesDialect, jobOf, type DeclaredJob } from "./declared";
import { forecast } from "./forecast";
import { reviewJob } from "./review";
import { compareScripts } from "./script";

const MOST_CHARACTERS = 1024 * 1024;

function languageProblems({ tables, args, dialect, settings }: DeclaredJob): string[] {
  const language = (version: string | undefined): string => (version === undefined ? "streams" : `Flink ${version}`);
  const firstOfEach = new Map<string, string>();
  for (const [name, table] of Object.entries(tables).toReversed()) {
    if (table.definition.dialect === "stream" || table.version !== undefined)
      firstOfEach.set(language(table.version), name);
  }
  const examples = [...firstOfEach].map(([each, name]) => `${each} (${quote(name)})`).sort();
  if (examples.length > 1)
    return [
      `tables mixes ${enumerate(examples)}. A job has one dialect and one version: split it, or change the tables.`,
    ];

  const [only] = firstOfEach.keys();
  if (only === undefined) {
    return args.flinkVersion === undefined && Object.keys(tables).length === 0
      ? [
          "flinkVersion is required for a job without tables. Pass it, or set a default with `pulumi config set dli:flinkVersion <value>`.",
        ]
      : [];
  }
  if (typeof args.flinkVersion === "string" && isKnown(args.flinkVersion) && language(args.flinkVersion) !== only) {
    return [`flinkVersion is ${quote(args.flinkVersion)}, but the tables are for ${only}: remove it.`];
  }
  return dialect === "flink" && settings.runMode === "shared_cluster"
    ? ["runMode 'shared_cluster' runs only streams: remove it, and give a queue."]
    : [];
}

function sqlProblems({ args: { sql }, dialect, tables, script }: DeclaredJob): string[] {
  if (script.length > MOST_CHARACTERS) {
    return [
      `The script has ${script.length} characters, and DLI takes ${MOST_CHARACTERS}: split the job, or shorten sql.`,
    ];
  }
  if (typeof sql !== "string" || !isKnown(sql)) return [];
  try {
    if (splitScript(dialect, sql).length === 0) return ["sql has no statement: add one, such as INSERT INTO."];
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return [`sql has a mistake at line ${error.line}, column ${error.column}: ${error.message}.`];
  }
  if (Object.keys(tables).length === 0) return [];
  return decomposeScript(dialect, sql, (name) => Object.hasOwn(tables, name)).tables.map(
    ({ name }) => `sql creates the table ${quote(name)}, which is in tables too: keep one of the two.`,
  );
}

/** What keeps the tables and `sql` from making a script at all. */
const scriptProblems = remembered((inputs) => [
  ...(isPlaceholder(inputs.args.tables) ? [] : languageProblems(jobOf(inputs))),
  ...sqlProblems(jobOf(inputs)),
]);

function jarProblems({ settings: { flinkVersion, udfJarUrl } }: DeclaredJob): string[] {
  const elsewhere =
    typeof udfJarUrl === "string" && udfJarUrl !== "" && isKnown(udfJarUrl) && !udfJarUrl.startsWith("obs://");
  return isFrom115(flinkVersion) && elsewhere
    ? ["udfJarUrl must be an obs:// path from Flink 1.15 on: upload the JAR to OBS."]
    : [];
}

/** Which of the job's own arguments are secret, and with the script, all that the outputs have to follow beside the settings. */
function recorded(inputs: Inputs, job: DeclaredJob): unknown {
  const { running, savepoint, protectState, settings } = job;
  const own = without(job.args, ["sql"]);
  const secret = Object.entries(conceal(own, inputs.secrets)).filter(
    ([name, value]) => !isDeepStrictEqual(value, own[name]),
  );
  return { running, savepoint, protectState, settings, adopt: own.adopt === true, secret };
}

export const plan: Plan = {
  check(inputs) {
    const job = jobOf(inputs);
    return [
      ...job.problems,
      ...Object.entries(job.tables).flatMap(([name, table]) =>
        table.problems.map((problem) => `${pathLabel(["tables", name])}: ${problem}`),
      ),
      ...scriptProblems(inputs),
      ...jarProblems(job),
    ];
  },

  review(inputs, previous, surroundings) {
    const { sql } = jobOf(inputs).args;
    const isWhole = !isPlaceholder(inputs.args.tables) && scriptProblems(inputs).length === 0;
    return reviewJob(inputs, {
      ...surroundings,
      previous,
      sql: isWhole && typeof sql === "string" && isKnown(sql) ? sql : undefined,
      differsFrom: (old) => plan.diff(old, inputs).changes,
    });
  },

  foresee(state, inputs, { resourceName = shown(inputs, "name") }) {
    const outlook = forecast(state, inputs);
    const news = announcement(outlook, inputs);
    if (news === undefined) return { errors: [], warnings: [] };
    const line = `FlinkJob ${quote(resourceName)}: The job ${news}`;
    return isForbidden(outlook, inputs)
      ? { errors: [`${line} ${PROTECTED}`], warnings: [] }
      : { errors: [], warnings: [line] };
  },

  sql: (inputs) => ({ script: jobOf(inputs).shownScript }),

  // DLI gives the id. This one stands in while a create is unconfirmed.
  id: (inputs) => `unconfirmed:${shown(inputs, "name")}`,

  diff(state, inputs) {
    const [before, after] = [jobOf(state), jobOf(inputs)];
    const replaces = [
      ...(changesDialect(before, after) ? ["tables"] : []),
      // An update cannot supply the id that an unconfirmed create lacks.
      ...(state.pending?.step === "confirm" ? ["name"] : []),
    ];
    const changes =
      replaces.length > 0 ||
      state.pending !== undefined ||
      state.drifted === true ||
      !isKnown(inputs.args) ||
      !isDeepStrictEqual(recorded(state, before), recorded(inputs, after)) ||
      compareScripts(after.dialect, before.script, after.script) !== "same" ||
      compareScripts(after.dialect, before.shownScript, after.shownScript) !== "same";
    return { changes, replaces, deleteBeforeReplace: replaces.length > 0 };
  },
};
