import { isKnown, isPlaceholder } from "../../arguments/placeholder";
import type { Problem } from "../../arguments/problem";
import { pathLabel } from "../../arguments/tree";
import { enumerate, quote } from "../../arguments/wording";
import { isFrom115 } from "../../connectors/flink/versions";
import { decomposeScript, splitScript, SqlError } from "../../sql";
import { remembered } from "../remembered";
import type { Inputs } from "../state";
import { jobOf, type DeclaredJob } from "./declared";

const MOST_CHARACTERS = 1024 * 1024;

function languageProblems({ tables, args, dialect, settings }: DeclaredJob): Problem[] {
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

function sqlProblems({ args: { sql }, dialect, tables, script }: DeclaredJob): Problem[] {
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
export const scriptProblems = remembered((inputs) => [
  ...(isPlaceholder(inputs.args.tables) ? [] : languageProblems(jobOf(inputs))),
  ...sqlProblems(jobOf(inputs)),
]);

function jarProblems({ settings: { flinkVersion, udfJarUrl } }: DeclaredJob): Problem[] {
  const elsewhere =
    typeof udfJarUrl === "string" && udfJarUrl !== "" && isKnown(udfJarUrl) && !udfJarUrl.startsWith("obs://");
  return isFrom115(flinkVersion) && elsewhere
    ? ["udfJarUrl must be an obs:// path from Flink 1.15 on: upload the JAR to OBS."]
    : [];
}

export function checkJob(inputs: Inputs): Problem[] {
  const job = jobOf(inputs);
  return [
    ...job.problems,
    ...Object.entries(job.tables).flatMap(([name, table]) =>
      table.problems.map((problem) => `${pathLabel(["tables", name])}: ${problem}`),
    ),
    ...scriptProblems(inputs),
    ...jarProblems(job),
  ];
}
