import type { Lifecycle } from "../lifecycle";
import type { Operation } from "../operation";
import { Catalog } from "./catalog";
import { createSparkTable } from "./create";
import { sparkTableOf } from "./declared";
import { matches } from "./observe";
import { assertPartitionsRecoverable, hasPartitionsToRecover } from "./partitions";
import { plan } from "./plan";
import { readSparkTable } from "./read";
import { removeSparkTable } from "./remove";
import { TABLE_STATE, type TableState } from "./state";
import { updateSparkTable } from "./update";
import { recordedStamp, setStamp, stampOf, whyNotOurs } from "./writes";

/** When an adoption is undone, the table gets back the stamp of the resource that had it before. */
async function handOver(state: TableState, holder: TableState, operation: Operation): Promise<void> {
  const [stamp, next] = [recordedStamp(state), recordedStamp(holder)];
  if (stamp === undefined || stamp === next) return;
  const table = sparkTableOf(holder);
  const catalog = new Catalog(operation, table.queue);
  if (stampOf(await catalog.inspect(table)) === stamp) await setStamp(catalog, table, next);
}

async function assertReplaceable(state: TableState, operation: Operation): Promise<void> {
  const table = sparkTableOf(state);
  if (!hasPartitionsToRecover(table.definition)) return;
  const catalog = new Catalog(operation, table.queue);
  const found = (await catalog.showCreateTable(table))?.definition;
  if (found) await assertPartitionsRecoverable(catalog, table, found);
}

async function isIntact(state: TableState, operation: Operation): Promise<boolean> {
  const table = sparkTableOf(state);
  const found = await new Catalog(operation, table.queue).inspect(table);
  return found !== undefined && matches(table.definition, found) && whyNotOurs(table, state, found) === undefined;
}

export const sparkTableLifecycle: Lifecycle = {
  stateSchema: TABLE_STATE,
  plan,
  deployment: {
    describe: (inputs) => `table ${sparkTableOf(inputs).label}`,
    key: ({ args }) => `${String(args.database)}.${String(args.name)}`.toLowerCase(),
    create: async (inputs, operation) => ({
      id: sparkTableOf(inputs).label,
      state: await createSparkTable(inputs, operation),
    }),
    read: (_id, state, operation) => readSparkTable(state, operation),
    update: (_id, state, inputs, operation) => updateSparkTable(state, inputs, operation),
    delete: (_id, state, operation, successor) => removeSparkTable(state, operation, successor),
    assertReplaceable,
    handOver,
    isIntact,
  },
};
