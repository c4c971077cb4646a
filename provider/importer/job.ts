import { compact, type Args } from "../arguments/tree";
import { quote } from "../arguments/wording";
import { plan } from "../lifecycle/job/plan";
import { scriptDiffers } from "../lifecycle/job/script";
import type { Inputs } from "../lifecycle/state";
import { flinkJob } from "../declarations/flink-job";
import { HEADER } from "../header";
import { withoutSecrets } from "../secrets/scrubber";
import { composeScript, cutOut, findLiftable, type ScriptDefinition, type ScriptDialect } from "../sql";
import { Cursor } from "../sql/cursor";
import { mayCreateTable } from "../sql/other-statements";
import { chooseClass, FROM_SETTINGS, type Choice } from "./choose-class";
import { concealSql } from "./conceal-sql";
import { commentsAround, commentsInside } from "./find-comments";
import { ImportError } from "./import-error";
import { noteMistakes } from "./note-mistakes";
import type { Program } from "./program";
import { Reference } from "./resource";
import { FAULTY_QUERY, placeOf, type ReadStatement, type Script } from "./script";
import { CommentGuard, withSecrets } from "./secrets";
import { TableDraft } from "./table-draft";
import { tidySql } from "./tidy-sql";

interface JobOutline {
  readonly dialect: ScriptDialect;
  readonly version: string | undefined;
  /** All but `tables` and `sql`. */
  readonly args: Args;
  /** DLI already has this script, so the program must give it back, even where that leaves a table in `sql`. */
  readonly isDeployed: boolean;
}

interface JobTable {
  readonly statement: ReadStatement;
  readonly table: ScriptDefinition;
  readonly choice: Choice;
}

/** Adds a script's tables, and a job that holds the rest of it. */
export function addJob(program: Program, script: Script, job: JobOutline): void {
  const { dialect, version } = job;
  const candidates = tablesDeclaredOnce(script, version);
  const lifted = liftedTables(script, job, candidates).map((each) => ({
    ...each,
    ...commentsAround(script, each.statement, "adjacent"),
  }));
  noteWhatStays(program, script, candidates, new Set(lifted.map(({ statement }) => statement)));

  const guard = new CommentGuard();
  const scope = String(job.args.name);
  const drafts = lifted.map((each) => ({
    ...each,
    draft: new TableDraft(each.choice, placeOf(script, each.statement), guard),
  }));
  const own = compact({ ...job.args, flinkVersion: lifted.length === 0 ? version : undefined });
  const { args, secrets } = withSecrets(flinkJob.fields, own);
  guard.add(secrets);
  const spans = lifted.map(({ span }) => span);
  const text = tidySql(dialect, cutOut(dialect, script.text, spans));
  const inputs = inputsOf(job, { ...own, sql: text }, lifted);
  assertDeployable(script, job, inputs, lifted, secrets);
  noteMistakes(program, script, inputs, new Map(lifted.map(({ table, statement }) => [table.name, statement])));

  const { sql, droppedComments } = concealSql(dialect, text, guard);
  if (droppedComments) program.note(script.label, "left a comment that may hold a credential out of the job's sql.");
  const tables = drafts.map(({ statement, table, choice, comments, draft }) =>
    draft.finish(program, scope, {}, [...comments, ...commentsInside(script, statement, table, choice)]),
  );
  for (const table of tables) program.add(table);
  program.add({
    kind: flinkJob.kind,
    args: compact({
      ...args,
      tables: tables.length > 0 ? tables.map((table) => new Reference(table)) : undefined,
      sql,
    }),
    origin: script.label,
    comments: [],
  });
}

/** By name. Two declarations of one name have to keep their order, so neither can be a resource. */
function tablesDeclaredOnce(script: Script, version: string | undefined): Map<string, JobTable> {
  const tables = new Map<string, JobTable>();
  const names = new Set<string>();
  for (const statement of script.statements) {
    const table = statement.content;
    if (typeof table === "string" || table.dialect === "spark") continue;
    if (names.has(table.name)) tables.delete(table.name);
    else tables.set(table.name, { statement, table, choice: chooseClass(table, version) });
    names.add(table.name);
  }
  return tables;
}

function liftedTables(
  { text, statements }: Script,
  job: JobOutline,
  candidates: ReadonlyMap<string, JobTable>,
): JobTable[] {
  const { dialect, isDeployed } = job;
  const isWanted = (name: string): boolean =>
    isDeployed ? candidates.get(name)?.choice.problems.length === 0 : candidates.has(name);
  const spans = findLiftable(dialect, text, isWanted);
  const tables = spans.map(({ table }) => table);
  if (isDeployed) {
    // A job needs some `sql`, and adopting it needs a script that the provider finds the same as DLI's.
    if (spans.length === statements.length) return [];
    if (scriptDiffers(dialect, composeScript(dialect, tables, cutOut(dialect, text, spans)), text)) return [];
  }
  return tables.flatMap(({ name }) => candidates.get(name) ?? []);
}

function noteWhatStays(
  program: Program,
  script: Script,
  candidates: ReadonlyMap<string, JobTable>,
  lifted: ReadonlySet<ReadStatement>,
): void {
  const reasonFor = ({ content, dialect, text }: ReadStatement): string | undefined => {
    if (typeof content === "string")
      return content !== FAULTY_QUERY && mayCreateTable(new Cursor(dialect, text)) ? `it is ${content}.` : undefined;
    const candidate = candidates.get(content.name);
    if (!candidate) return `the script declares ${quote(content.name)} more than once.`;
    const [problem] = candidate.choice.problems;
    return problem === undefined ? "its place in the script matters." : `it cannot be declared: ${problem}`;
  };
  for (const statement of script.statements) {
    const reason = lifted.has(statement) ? undefined : reasonFor(statement);
    if (reason !== undefined) program.note(placeOf(script, statement), `stays in the job's sql, since ${reason}`);
  }
}

/** The job as a preview of the program will see it. */
function inputsOf(job: JobOutline, args: Args, tables: readonly JobTable[]): Inputs {
  const byName = tables.map(({ table, choice }) => [
    table.name,
    { ...choice.args, [HEADER]: { kind: choice.connector.kind } },
  ]);
  const queue = job.isDeployed ? args.queue : (args.queue ?? FROM_SETTINGS);
  return { kind: flinkJob.kind, args: { ...args, queue, tables: Object.fromEntries(byName) }, secrets: [] };
}

function assertDeployable(
  script: Script,
  job: JobOutline,
  inputs: Inputs,
  tables: readonly JobTable[],
  secrets: readonly string[],
): void {
  if (job.dialect === "stream" && tables.length === 0) {
    throw new ImportError(
      `${script.label}: cannot declare this job, since none of its streams can be a resource, and a FlinkJob without any runs Flink SQL.`,
    );
  }
  const problems = plan.check(inputs, undefined);
  if (problems.length === 0) return;
  const lines = withoutSecrets(problems, secrets).map(
    (problem) => `${script.label}: cannot declare this job: ${problem}`,
  );
  throw new ImportError(lines.join("\n"));
}
