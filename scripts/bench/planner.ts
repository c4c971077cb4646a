// What Apache Flink costs a preview and a user's test. It needs `pulumi-dli install flink`.
import * as dli from "pulumi-dli";
import { preview } from "pulumi-dli/testing";
import { count, duration, inTurns, median, milliseconds, type Part, type Row } from "./measure";
import type { Program } from "./programs";
import { warmUp, withStack } from "./timed-stack";

/** Each job has tables of its own, a lookup join and a window. Another `least` changes every job's query. */
function jobs(total: number, least: number): Program {
  return () => {
    for (let index = 0; index < total; index++) {
      const mysql = { flinkVersion: "1.15", url: "jdbc:mysql://10.0.0.5:3306/shop" } as const;
      const sales = new dli.flink.KafkaTable(`sales_${index}`, {
        flinkVersion: "1.15",
        columns: [
          { name: "shop", type: "INT" },
          { name: "amount", type: "DECIMAL(10, 2)" },
          { name: "sold_at", type: "TIMESTAMP(3)" },
          { name: "seen_at", as: "PROCTIME()" },
        ],
        watermark: { column: "sold_at", as: "sold_at - INTERVAL '5' SECOND" },
        topic: `sales_${index}`,
        propertiesBootstrapServers: "10.0.1.11:9092",
        propertiesGroupId: "takings",
        format: "json",
      });
      const shops = new dli.flink.JdbcTable(`shops_${index}`, {
        ...mysql,
        tableName: "shops",
        columns: [
          { name: "id", type: "INT" },
          { name: "town", type: "STRING" },
        ],
      });
      const takings = new dli.flink.JdbcTable(`takings_${index}`, {
        ...mysql,
        tableName: "takings",
        columns: [
          { name: "town", type: "STRING" },
          { name: "hour_start", type: "TIMESTAMP(3)" },
          { name: "total", type: "DECIMAL(20, 2)" },
        ],
      });
      new dli.FlinkJob(`takings-${index}`, {
        queue: "streams",
        tables: [sales, shops, takings],
        sql: `INSERT INTO takings_${index}
          SELECT town, TUMBLE_START(sold_at, INTERVAL '1' HOUR), SUM(amount)
          FROM sales_${index} JOIN shops_${index} FOR SYSTEM_TIME AS OF seen_at ON shop = id
          WHERE amount > ${least + index} GROUP BY town, TUMBLE(sold_at, INTERVAL '1' HOUR);`,
      });
    }
  };
}

function previews(total: number, planner: string): Promise<{ changed: number; unchanged: number }> {
  return withStack(
    async (stack) => {
      await stack.run("up", jobs(total, 0));
      return {
        unchanged: await stack.run("preview", jobs(total, 0)),
        changed: await stack.run("preview", jobs(total, 1)),
      };
    },
    { env: { DLI_PLANNER: planner } },
  );
}

function addedRow(measure: string, withIt: number[], without: number[], text: string, limitMs: number): Row {
  const [on, off] = [median(withIt), median(without)];
  return {
    measure,
    figure: `${((on - off) / 1000).toFixed(1)} s (${duration(on)} against ${duration(off)})`,
    target: { text, met: on - off <= limitMs },
  };
}

async function runsOnRows(runs: number): Promise<Row[]> {
  const stack = await preview(jobs(1, 0));
  const rows = {
    sales_0: Array.from({ length: 100 }, (_, index) => ({
      shop: index % 2,
      amount: "2.50",
      sold_at: new Date(index * 60_000),
    })),
    shops_0: ["Graz", "Linz"].map((town, id) => ({ id, town })),
  };
  const times: number[] = [];
  for (let run = 0; run <= runs; run++) times.push(await milliseconds(() => stack.run("takings-0", rows)));
  const [first = NaN, second = NaN, ...later] = times;
  return [
    { measure: "The first run of a job on 100 rows, with Flink's start", figure: duration(first) },
    {
      measure: "The second run in the same process",
      figure: `${duration(second)}${later.length > 0 ? ` (${duration(median(later))} for later ones)` : ""}`,
      target: { text: "at most 3 s", met: second <= 3000 },
    },
  ];
}

export const planner: Part = async ({ runs, size }) => {
  const total = size(20);
  await warmUp(jobs(1, 0));
  const { subject, baseline } = await inTurns(
    runs,
    () => previews(total, "flink"),
    () => previews(total, "off"),
  );
  const row = (which: "changed" | "unchanged", text: string, limitMs: number): Row => {
    const [on, off] = [subject.map((times) => times[which]), baseline.map((times) => times[which])];
    return addedRow(`What the planner adds to a preview of ${count(total)} ${which} jobs`, on, off, text, limitMs);
  };
  return [
    row("changed", "at most 8 s", 8000),
    row("unchanged", "nothing, within 0.3 s", 300),
    ...(await runsOnRows(runs)),
  ];
};
