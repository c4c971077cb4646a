// `pulumi-dli import FILE`, as a user runs it.
import { execFile } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { checkout } from "../local-stack";
import { count, inTemporaryFolder, inTurns, megabytes, milliseconds, ratioRow, type Part } from "./measure";
import { peakMemory, recordPeakMemory } from "./peak-memory";

const statement = (index: number): string => `-- Orders of shop ${index}
CREATE TABLE sales.orders_${index} USING JDBC OPTIONS (
  'url' = 'jdbc:mysql://10.0.0.5:3306',
  'driver' = 'com.mysql.jdbc.Driver',
  'dbtable' = 'shop.orders_${index}',
  'passwdauth' = 'shop_login',
  'encryption' = 'true',
  'fetchsize' = '2000'
);
`;

function importOf(statements: number): Promise<{ time: number; peakBytes: number }> {
  return inTemporaryFolder(async (folder) => {
    const file = join(folder, "tables.sql");
    await writeFile(file, Array.from({ length: statements }, (_, index) => statement(index)).join("\n"));
    const time = await milliseconds(async () => {
      const { stdout } = await promisify(execFile)(
        process.execPath,
        [join(checkout, "dist/provider/cli/main.js"), "import", file],
        { env: { ...process.env, ...recordPeakMemory(folder) }, maxBuffer: Infinity },
      );
      const imported = stdout.split("RdsTable(").length - 1;
      if (imported !== statements) throw new Error(`The importer declared ${imported} of ${statements} tables.`);
    });
    return { time, peakBytes: peakMemory(folder) };
  });
}

export const importer: Part = async ({ runs, size }) => {
  const few = size(1000);
  const { subject, baseline } = await inTurns(
    runs,
    () => importOf(few * 10),
    () => importOf(few),
  );
  const samples = (key: "time" | "peakBytes"): Record<"subject" | "baseline", number[]> => ({
    subject: subject.map((sample) => sample[key]),
    baseline: baseline.map((sample) => sample[key]),
  });
  const sizes = `${count(few * 10)} statements, against ${count(few)}`;
  return [
    ratioRow(`Time to import ${sizes}`, samples("time"), 12),
    ratioRow(`Peak memory to import ${sizes}`, samples("peakBytes"), 12, megabytes),
  ];
};
