/**
 * A run that failed or was killed may have left a DROP waiting in a queue. It would hit whatever has the name by then, so
 * it has to end before that is a table which owns its rows.
 */
import { Backoff, POLLING } from "../../client/backoff";
import { groupOf } from "../../client/groups";
import { spark, type ShownTable } from "../../sql";
import { ownsRows } from "../../sql/stored-table";
import { failedWith, failure } from "../ensure";
import { ProviderError } from "../errors";
import type { Operation } from "../operation";
import { sparkTableOf, type Named } from "./declared";
import type { TableState } from "./state";

/** Waits until no DROP of these tables is under way. Returns false if the client or the user cannot list SQL jobs. */
export async function awaitEarlierDrops(operation: Operation, ...tables: readonly Named[]): Promise<boolean> {
  const backoff = new Backoff(operation, POLLING);
  for (const [sql, label] of new Map(tables.map((table) => [spark.dropTable(table), table.label]))) {
    let id: string | undefined;
    try {
      while ((id = await groupOf(operation.client, "sqlJobs").findUnfinished(sql, operation)))
        await backoff.pause(`SQL job ${id}, an earlier DROP of the table ${label}`);
    } catch (error) {
      if (id === undefined && failedWith(error, "no-route", "denied", "refused")) return false;
      const what = id === undefined ? "look for an earlier DROP" : `wait for SQL job ${id}, an earlier DROP`;
      throw failure(operation, `${what} of the table ${label}`, error);
    }
  }
  return true;
}

/** Where DLI could not be asked, throws if the state knows of such a DROP, and the table is yet to own its files. */
export function assertNoDropInDoubt(state: TableState, found: ShownTable | undefined): void {
  const { definition, label } = sparkTableOf(state);
  if (state.pending?.step !== "redefine" || ownsRows(found?.definition ?? definition)) return;
  throw new ProviderError(
    `An earlier run may have left a DROP of the table ${label} in a queue. After this change, that DROP would delete the table's files. ` +
      "Nothing was changed, because DLI's SQL jobs could not be listed. Check in DLI's console that the DROP has ended. " +
      "Then run `pulumi up` once without `dataDelegated` and `externalTablePurge`, and add them again.",
  );
}
