import fc from "fast-check";
import { splitScript } from "../../provider/sql";
import { oneTokenEdits, scripts, type Version } from "../support/flink-scripts";
import { previewJob } from "../support/preview-job";
import { casesOf, withTables } from "../support/query-cases";
import { EngineError } from "./support/engine-process";
import { useFlink } from "./support/flink";
import { classify, type Refusal } from "./support/refusals";

const SEED = Number(process.env.ENGINE_SEED ?? 20_260_105);
const SCRIPTS = Number(process.env.ENGINE_SCRIPTS ?? 70);
const EDITS_OF_EACH = 12;
const TO_FIND: Refusal[] = ["syntax", "name", "count"];

const flink = useFlink();

const CONSTRUCTS = [
  ...[/VIEW .* AS\n/, /VIEW .*\) AS\n/, /^WITH /m, / IN \(SELECT/, /EXISTS \(SELECT/, /> \(SELECT/, /FROM \(SELECT/],
  ...[/^UNION/m, /^(INTERSECT|EXCEPT)/m, /VALUES/, /(LEFT|RIGHT|FULL).* JOIN/, /CROSS JOIN/, /USING/, /NATURAL/],
  ...[/_at BETWEEN/, /AS OF \S+read_at/, /AS OF \S+seen_at/, /LATERAL TABLE/, /UNNEST/, /MATCH_RECOGNIZE/],
  ...[/GROUP BY (TUMBLE|HOP|SESSION)/, /(SUM|MAX|COUNT)\(.*\) OVER \(/, /^WINDOW/m, /ROW_NUMBER/, /HAVING/],
  ...[/ROLLUP|CUBE|GROUPING SETS/, /LIMIT|FETCH/, /mooring\.spot/, / (basin|spot\.)(?! ?STRING)/, /\[/, /CASE/],
  ...[/SELECT \*/, /\.\*/, /default_catalog\./, /^INSERT .*\w`? \((?!season)/m, /PARTITION \(/, /METADATA/],
  ...[/PRIMARY KEY/, /TEMPORARY/, /LIKE .* \(\w+ING/, /DROP/, /USE /, /\)\.(head|tail)/, /^-- /m],
];
const NEWER_CONSTRUCTS = [/DESCRIPTOR/, /JSON_/, /\/\*\+/, /EXECUTE STATEMENT SET/, /BEGIN STATEMENT SET/];
const constructsOf = (version: Version) => [...CONSTRUCTS, ...(version === "1.15" ? NEWER_CONSTRUCTS : [])];

type Answer = { verdict: "planned" | Refusal; reason?: string };
type Trial = Answer & { sql: string; original: string; failures: string[] };

async function askFlink(version: Version, sql: string): Promise<Answer> {
  let statements;
  try {
    statements = splitScript("flink", sql).map(({ text }) => text);
  } catch (error) {
    return { verdict: "syntax", reason: String(error) };
  }
  try {
    await flink[version].plan(statements);
    return { verdict: "planned" };
  } catch (error) {
    if (!(error instanceof EngineError)) throw error;
    return { verdict: classify(error.message), reason: error.message };
  }
}

const askPreview = async (flinkVersion: Version, sql: string) => (await previewJob({ flinkVersion, sql })).errors;

const isPlanned = ({ verdict }: Trial) => verdict === "planned";
const isOriginal = ({ sql, original }: Trial) => sql === original;
const isToFind = ({ verdict }: Trial) => TO_FIND.includes(verdict as Refusal);
const isRefused = ({ failures }: Trial) => failures.length > 0;
const isMissed = (trial: Trial) => isToFind(trial) && !isRefused(trial);

const covers = (trials: Trial[], construct: RegExp) =>
  trials.some((each) => isOriginal(each) && isPlanned(each) && construct.test(each.sql));

/** After `SCRIPTS` scripts it takes only those with a construct that is still missing, so that any seed has them all. */
async function runTrials(version: Version) {
  const trials: Trial[] = [];
  for (const [index, original] of fc.sample(scripts(version), { seed: SEED, numRuns: SCRIPTS + 400 }).entries()) {
    const isNew = (construct: RegExp) => construct.test(original) && !covers(trials, construct);
    if (index >= SCRIPTS && !constructsOf(version).some(isNew)) continue;
    const edits = fc.sample(oneTokenEdits(original), { seed: SEED + index, numRuns: EDITS_OF_EACH });
    for (const sql of new Set([original, ...edits])) {
      trials.push({ sql, original, ...(await askFlink(version, sql)), failures: await askPreview(version, sql) });
    }
  }
  return trials;
}

function show({ sql, original, verdict, reason, failures }: Trial) {
  const [before, after] = [original.split("\n"), sql.split("\n")];
  const line = after.findIndex((text, index) => text !== before[index]);
  return [
    `Flink: ${verdict}${reason ? `, ${reason.split("\n")[0].slice(0, 400)}` : ""}`,
    `Preview: ${failures.join("\n") || "passed"}`,
    ...(line < 0 ? [] : [`Edit in line ${line + 1}:`, `- ${before[line]}`, `+ ${after[line]}`]),
    `Script:\n${sql}`,
  ].join("\n");
}

/** The shortest scripts come first, since they are the easiest to read. */
const report = (trials: Trial[], limit = 10) =>
  [`${trials.length} scripts with ENGINE_SEED=${SEED}, of which at most ${limit} follow.`]
    .concat(
      trials
        .toSorted((a, b) => a.sql.length - b.sql.length)
        .slice(0, limit)
        .map(show),
    )
    .join(`\n\n${"=".repeat(80)}\n`);

function summary(trials: Trial[]) {
  const originals = trials.filter(isOriginal);
  const counts = ["planned", ...TO_FIND, "other"].map((verdict) => {
    const these = trials.filter((each) => each.verdict === verdict);
    return `${verdict} ${these.filter(isRefused).length}/${these.length}`;
  });
  const sizes = `${originals.length} scripts (${originals.filter(isPlanned).length} planned), ${trials.length - originals.length} edits`;
  return `${sizes}; the preview refused, by Flink's verdict: ${counts.join(", ")}`;
}

describe.each(["1.15", "1.12"] as const)("job scripts for Flink %s", (version) => {
  let trials: Trial[];

  beforeAll(
    async () => {
      trials = await runTrials(version);
      process.stderr.write(`Flink ${version}: ${summary(trials)}\n`);
      if (process.env.ENGINE_SHOW_MISSES)
        process.stderr.write(`Missed: ${report(trials.filter(isMissed), Infinity)}\n`);
    },
    600_000 + SCRIPTS * 10_000,
  );

  test("the preview passes whatever Flink plans", () => {
    const wronged = trials.filter((each) => isPlanned(each) && isRefused(each));
    if (wronged.length > 0) throw new Error(`Refused: ${report(wronged)}`);
  });

  test("the preview refuses 95% of what Flink refuses for its syntax, a name or a count", () => {
    const missed = trials.filter(isMissed);
    if (missed.length > 0.05 * trials.filter(isToFind).length) throw new Error(`Missed: ${report(missed)}`);
  });

  test("Flink plans most scripts that have no edit", () => {
    const originals = trials.filter(isOriginal);
    const refused = originals.filter((each) => !isPlanned(each));
    if (refused.length > 0.15 * originals.length) throw new Error(`Not planned: ${report(refused)}`);
  });

  test("the edits meet each kind of refusal, and some are planned", () => {
    const verdicts = new Set(trials.filter((each) => !isOriginal(each)).map(({ verdict }) => verdict));
    expect([...verdicts]).toEqual(expect.arrayContaining(["planned", ...TO_FIND, "other"]));
  });

  test("each construct is in a script that Flink takes", () => {
    expect(constructsOf(version).filter((construct) => !covers(trials, construct))).toEqual([]);
  });
});

describe.each(["1.15", "1.12"] as const)("Flink %s agrees with the unit tests", (version) => {
  const { valid, mistaken } = casesOf(version);

  test.each(valid)("it plans %s", async (sql) => {
    expect(await askFlink(version, withTables(sql))).toEqual({ verdict: "planned" });
  });

  test.each(mistaken)("it refuses %s", async (sql) => {
    expect((await askFlink(version, withTables(sql))).verdict).not.toBe("planned");
  });
});
