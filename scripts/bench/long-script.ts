// The provider's `check` for a job with a long script. Run directly, this file times the first check of a new process.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import * as provider from "pulumi-dli/provider";
import { count, duration, inTurns, median, milliseconds, ratioRow, type Part, type Row } from "./measure";

const CALLS_PER_RUN = 10;
const TARGET_MS = 100;

const stage = (n: number): string => `CREATE TABLE trips_${n} (
  trip BIGINT,
  rider STRING,
  bike ROW<model STRING, battery INT>,
  fare DECIMAL(10, 2),
  began TIMESTAMP(3),
  seen AS PROCTIME(),
  WATERMARK FOR began AS began - INTERVAL '5' SECOND
) WITH ('connector' = 'kafka', 'topic' = 'trips', 'properties.group.id' = 'fares', 'format' = 'json');
CREATE TABLE fares_${n} (town STRING, hour_end TIMESTAMP(3), riders BIGINT, total DECIMAL(20, 2))
WITH ('connector' = 'jdbc', 'url' = 'jdbc:mysql://10.0.0.5:3306/fleet', 'table-name' = 'fares');
CREATE VIEW charged_${n} AS
SELECT t.rider, t.began, f.town, CASE WHEN t.bike.battery < 15 THEN t.fare * 0.5 ELSE t.fare END AS fare
FROM trips_${n} AS t JOIN fares_${n} FOR SYSTEM_TIME AS OF t.seen AS f ON f.town = SUBSTRING(t.rider FROM 1 FOR 3)
WHERE t.fare BETWEEN 1 AND 500 AND t.bike.model NOT IN ('test', 'demo');
INSERT INTO fares_${n}
SELECT UPPER(town), window_end, COUNT(DISTINCT rider), CAST(SUM(fare) AS DECIMAL(20, 2))
FROM TABLE(TUMBLE(TABLE charged_${n}, DESCRIPTOR(began), INTERVAL '1' HOUR))
GROUP BY town, window_start, window_end
HAVING COUNT(*) > 1;
`;

const STAGE_LINES = stage(0).split("\n").length - 1;

/** The script ends in a mistake, which shows that all of it was checked. */
function checkOf(lines: number): () => Promise<number> {
  const stages = Array.from({ length: Math.ceil(lines / STAGE_LINES) }, (_, index) => stage(index));
  const sql = `BEGIN STATEMENT SET; ${stages.join("")} SELECT missing FROM trips_0;`;
  const job = { name: "fares", queue: "streams", flinkVersion: "1.15", sql, __dli: { kind: "FlinkJob", format: 1 } };
  provider.configure({ config: { get: (key) => (key === "dli:client" ? "emulator" : undefined), require: String } });
  return () =>
    milliseconds(async () => {
      const reasons = (await provider.check({}, job)).failures?.map(({ reason }) => reason) ?? [];
      if (reasons.length !== 1 || !reasons[0]?.includes('"missing"'))
        throw new Error(`The benchmark's script should have one mistake: ${reasons.join(" ")}`);
    });
}

async function firstCheckOf(lines: number): Promise<number> {
  return Number((await promisify(execFile)(process.execPath, [__filename, String(lines)])).stdout);
}

export const longScript: Part = async ({ runs, size }) => {
  const lines = size(1000);
  const [short, long] = [checkOf(lines), checkOf(lines * 10)];
  await inTurns(CALLS_PER_RUN, long, short);
  const samples = await inTurns(runs * CALLS_PER_RUN, long, short);
  const firsts: number[] = [];
  for (let run = 0; run < runs; run++) firsts.push(await firstCheckOf(lines));

  const typical = median(samples.baseline);
  const subject = `check of a script of ${count(lines)} lines`;
  return [
    {
      measure: subject,
      figure: duration(typical),
      target: { text: `at most ${TARGET_MS} ms`, met: typical <= TARGET_MS },
    },
    { measure: `The same as the first check of a process, loading included`, figure: duration(median(firsts)) },
    ratioRow(`check of a script of ${count(lines * 10)} lines, against ${count(lines)}`, samples, 12),
  ] satisfies Row[];
};

if (require.main === module) void checkOf(Number(process.argv[2]))().then(console.log);
