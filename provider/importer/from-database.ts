import { failedWith } from "../lifecycle/ensure";
import type { Operation } from "../lifecycle/operation";
import { Catalog } from "../lifecycle/spark/catalog";
import { isStagingName } from "../lifecycle/spark/declared";
import { describeKind, SqlError, type ShownTable, type SparkDefinition } from "../sql";
import { chooseClass, classesFor } from "./choose-class";
import { ImportError } from "./import-error";
import type { Program } from "./program";
import { CommentGuard } from "./secrets";
import { addSparkTable, withUsualCase } from "./spark-table";
import { TableDraft } from "./table-draft";

/** How many tables are read at once. A queue runs only so many statements, and others are using it too. */
const AT_ONCE = 8;

/** Adds the associated tables of a database in DLI, to be adopted. */
export async function importDatabase(
  program: Program,
  operation: Operation,
  database: string,
  queue: string,
): Promise<void> {
  const catalog = new Catalog(operation, queue);
  if (!(await catalog.hasDatabase(database))) {
    throw new ImportError(`DLI has no database ${database}. Check its name, and the region and the project.`);
  }
  const names = await catalog.listTables(database);
  const tables = await mapConcurrently(names.sort(), async (name) => ({
    name,
    found: await inspect(catalog.renewed(), database, name),
  }));
  for (const { name, found } of tables) {
    const origin = `${database}.${name}`;
    if (found.kind === "associated") addTable(program, { ...found.definition, database }, origin);
    else program.note(origin, `left out, since it is ${describeKind(found)}.`);
  }
}

/** A table that cannot be shown is most likely none of ours, and is no reason to give up on the others. */
async function inspect(catalog: Catalog, database: string, name: string): Promise<ShownTable> {
  if (isStagingName(name)) return { kind: "other", what: "a staging table that an interrupted update left behind" };
  try {
    return (await catalog.inspect({ database, name })) ?? { kind: "other", what: "gone" };
  } catch (error) {
    if (!(error instanceof SqlError) && !failedWith(error, "refused", "denied")) throw error;
    return { kind: "other", what: `unreadable: ${catalog.operation.reason(error).replace(/\.$/, "")}` };
  }
}

function addTable(program: Program, found: SparkDefinition, origin: string): void {
  const usual = withUsualCase(found);
  const derivesColumns = classesFor(usual).some(({ fields }) => !("columns" in fields));
  const table = derivesColumns ? { ...usual, columns: [] } : usual;
  const choice = chooseClass(table, undefined);
  const [problem] = choice.problems;
  if (problem !== undefined) {
    program.note(origin, `left out, since it cannot be declared: ${problem}`);
    return;
  }
  const keys = [...table.options.keys()];
  if (keys.some((key) => /user(name)?$/i.test(key)) && !keys.some((key) => /pass|pwd|uri|certificate/i.test(key))) {
    program.note(
      origin,
      "DLI shows a user but no password. If the table has one, add it, or the next change will lose it.",
    );
  }
  addSparkTable(program, table, new TableDraft(choice, origin, new CommentGuard()), { adopt: true });
}

/** The results are in the order of the items. After a failure, nothing more is started. */
async function mapConcurrently<T, U>(items: readonly T[], work: (item: T) => Promise<U>): Promise<U[]> {
  const results: U[] = [];
  // A generator, which unlike an array's iterator is closed for all workers when one of them throws.
  const pending = (function* () {
    yield* items.entries();
  })();
  const worker = async (): Promise<void> => {
    for (const [index, item] of pending) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, worker));
  return results;
}
