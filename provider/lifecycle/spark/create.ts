import { randomUUID } from "node:crypto";
import { enumerate } from "../../arguments/wording";
import { describeKind, render } from "../../sql";
import { ensure, failedWith, failure } from "../ensure";
import { ProviderError, Unconfirmed } from "../errors";
import type { Operation } from "../operation";
import { alreadyExists, cannotAdopt } from "../refusals";
import type { Inputs } from "../state";
import { unconfirmedCreate } from "../unfinished";
import { Catalog } from "./catalog";
import { sparkTableOf, type SparkTable } from "./declared";
import { describeDifferences, unreadableKeys } from "./observe";
import type { TableState } from "./state";
import { createTable, setStamp, STAMP, stampOf } from "./writes";

export async function createSparkTable(inputs: Inputs, operation: Operation): Promise<TableState> {
  const table = sparkTableOf(inputs);
  const catalog = new Catalog(operation, table.queue);
  if (inputs.args.adopt === true) return { ...inputs, ...(await adopt(catalog, table)) };
  try {
    await createTable(catalog, table, table.definition, { mayWakeQueue: true });
  } catch (error) {
    if (error instanceof Unconfirmed) throw unconfirmedCreate(error, `table ${table.label}`, table.label, inputs);
    // Which code DLI gives a duplicate is not documented, so ask.
    if (failedWith(error, "refused") && (await catalog.hasTable(table).catch(() => false))) {
      throw alreadyExists(
        `The table ${table.label}`,
        "To recreate it, change `recreateOn` instead of using `--replace`.",
      );
    }
    throw failure(operation, `create the table ${table.label}`, error);
  }
  return inputs;
}

/** Each step can be repeated, so after a failure the next run simply starts again. */
async function adopt(catalog: Catalog, table: SparkTable): Promise<Pick<TableState, "owner" | "stamped">> {
  const { operation } = catalog;
  const what = `the table ${table.label}`;
  await ensure(operation, {
    goal: `${what} to be created`,
    mayWakeQueue: true,
    send: () => catalog.execute(render(table.definition)),
    tookEffect: () => catalog.hasTable(table),
  }).catch((error: unknown) => {
    throw failure(operation, `adopt ${what}`, error);
  });

  const found = await catalog.inspect(table);
  if (!found) throw new ProviderError(`Cannot adopt ${what}: it was dropped just now. Run \`pulumi up\` again.`);
  if (found.kind !== "associated") {
    throw new ProviderError(
      `Cannot adopt ${what}: it is ${describeKind(found)}, and not an associated table. Choose another name.`,
    );
  }
  const differences = describeDifferences(table, found.definition);
  if (differences.length > 0) throw cannotAdopt(what, differences);
  const unreadable = unreadableKeys(table.definition, found.definition).map((key) => `'${key}'`);
  if (unreadable.length > 0) {
    operation.warn(
      `Adopted ${what} without comparing ${enumerate(unreadable)}, which DLI does not show. To be sure, change \`recreateOn\`.`,
    );
  }

  const owner = randomUUID();
  try {
    await setStamp(catalog, table, owner);
    return { owner, stamped: true };
  } catch (error) {
    // With someone else's stamp left on it, the table would never count as ours.
    if (!failedWith(error, "refused", "denied") || stampOf(found) !== undefined)
      throw failure(operation, `adopt ${what}`, error);
    operation.warn(
      `Adopted ${what}, but DLI refused its ${STAMP} property, so a stack that managed it before could still drop it. ${operation.reason(error)}`,
    );
    return { owner };
  }
}
