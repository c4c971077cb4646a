// The provider's `check` and `diff` for one Flink job of many tables, called directly, with no engine around them.
import { join } from "node:path";
import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import * as provider from "pulumi-dli/provider";
import { count, inTemporaryFolder, inTurns, milliseconds, ratioRow, type Part, type Row } from "./measure";

/** These take milliseconds, so each run is many calls, after as many again to warm the compiler. */
const CALLS_PER_RUN = 10;

/** What the SDK sends for such a job. `lastTable` is the remote name of the last table. */
async function jobInputs(tables: number, lastTable: string): Promise<unknown> {
  let inputs: unknown;
  await pulumi.runtime.setMocks({
    newResource: (resource) => {
      if (resource.type.endsWith(":FlinkJob")) inputs = resource.inputs;
      return { id: resource.name, state: {} };
    },
    call: () => ({}),
  });
  const job = new dli.FlinkJob(`job-of-${tables}`, {
    queue: "streams",
    sql: `INSERT INTO prices_0 ${Array.from({ length: tables }, (_, index) => `TABLE prices_${index}`).join(" UNION ALL ")};`,
    tables: Array.from(
      { length: tables },
      (_, index) =>
        new dli.flink.JdbcTable(`prices_${index}`, {
          flinkVersion: "1.15",
          columns: [
            { name: "item", type: "STRING" },
            { name: "price", type: "DECIMAL(10, 2)" },
            { name: "seen", type: "TIMESTAMP(3)" },
          ],
          url: "jdbc:mysql://10.0.0.5:3306/shop",
          tableName: index === tables - 1 ? lastTable : `prices_${index}`,
        }),
    ),
  });
  await new Promise((resolve) => job.urn.apply(resolve));
  return inputs;
}

async function checked(olds: unknown, news: unknown): Promise<unknown> {
  const result = await provider.check(olds, news);
  if (result.failures?.[0]) throw new Error(`The benchmark's job is invalid: ${result.failures[0].reason}`);
  return result.inputs as unknown;
}

/** The calls of a preview in which a deployed job's last table has changed, so that nothing can stop early. */
async function callsFor(tables: number): Promise<Record<"check" | "diff", () => Promise<unknown>>> {
  const olds = await checked({}, await jobInputs(tables, "before"));
  const created = await provider.create(olds);
  const news = await jobInputs(tables, "after");
  const checkedNews = await checked(olds, news);
  return {
    check: () => checked(olds, news),
    diff: async () => {
      const { changes } = await provider.diff(created.id, created.outs, checkedNews);
      if (!changes) throw new Error("diff missed the changed table.");
    },
  };
}

export const wideJob: Part = ({ runs, size }) =>
  inTemporaryFolder(async (folder) => {
    const settings: Record<string, string> = {
      "dli:client": "emulator",
      "dli:emulatorState": join(folder, "emulator.json"),
    };
    provider.configure({ config: { get: (key) => settings[key], require: (key) => settings[key] ?? "" } });

    const few = size(50);
    const [narrow, wide] = [await callsFor(few), await callsFor(few * 10)];
    const rows: Row[] = [];
    for (const call of ["check", "diff"] as const) {
      const sample = (): Promise<Record<"subject" | "baseline", number[]>> =>
        inTurns(
          runs * CALLS_PER_RUN,
          () => milliseconds(wide[call]),
          () => milliseconds(narrow[call]),
        );
      await sample();
      rows.push(ratioRow(`${call} of one job of ${count(few * 10)} tables, against ${count(few)}`, await sample(), 12));
    }
    return rows;
  });
