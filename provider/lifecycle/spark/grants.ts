import { isDeepStrictEqual } from "node:util";
import { enumerate } from "../../arguments/wording";
import type { Grant } from "../../client/dli-client";
import type { ShownTable } from "../../sql";
import { ensure, failedWith } from "../ensure";
import { ProviderError } from "../errors";
import type { Catalog } from "./catalog";
import type { Named } from "./declared";

/** Whether an error means that grants cannot be handled here at all. */
export function isUnavailable(error: unknown): boolean {
  return failedWith(error, "no-route", "denied");
}

export function warnNotCarriedOver(catalog: Catalog, table: Named, error: unknown, known: readonly Grant[] = []): void {
  const { operation } = catalog;
  const which = known.length > 0 ? `: ${describeGrants(catalog, known)}` : "";
  operation.warn(
    `The grants on ${table.label} are not carried over, so grant them again by hand${which}. ${operation.reason(error)}`,
  );
}

function columnsOf(found: ShownTable | undefined): string[] | undefined {
  return found?.definition?.columns.map(({ name }) => name);
}

export async function readGrants(catalog: Catalog, table: Named, found: ShownTable): Promise<Grant[]> {
  const { operation } = catalog;
  try {
    return await operation.client.listGrants(
      { database: table.database, name: table.name, columns: columnsOf(found) },
      operation,
    );
  } catch (error) {
    if (!isUnavailable(error)) throw error;
    warnNotCarriedOver(catalog, table, error);
    return [];
  }
}

function includes(held: readonly Grant[], { user, project, column, privileges }: Grant): boolean {
  const same = held.filter((grant) =>
    isDeepStrictEqual([grant.user, grant.project, grant.column?.toLowerCase()], [user, project, column?.toLowerCase()]),
  );
  return privileges.every((privilege) => same.some((grant) => grant.privileges.includes(privilege)));
}

/** The grants that `held` does not already cover. */
export function lacking(wanted: readonly Grant[], held: readonly Grant[]): Grant[] {
  return wanted.filter((grant) => !includes(held, grant));
}

/** Gives a table the grants, and returns those that it cannot have: their column is gone, or their holder is gone or unknown. */
export async function giveGrants(catalog: Catalog, table: Named, grants: readonly Grant[]): Promise<Grant[]> {
  const { operation } = catalog;
  const target = { database: table.database, name: table.name };
  // The data source may derive the columns, so only the table itself knows them.
  const found = grants.some(({ column }) => column !== undefined) ? await catalog.showCreateTable(table) : undefined;
  const columns = columnsOf(found)?.map((name) => name.toLowerCase());
  const lapsed: Grant[] = [];
  for (const grant of grants) {
    const lacksColumn = grant.column !== undefined && columns && !columns.includes(grant.column.toLowerCase());
    if (lacksColumn || (grant.user === "" && grant.project === undefined)) {
      lapsed.push(grant);
      continue;
    }
    const granted = { ...target, columns: grant.column === undefined ? [] : [grant.column] };
    await ensure(operation, {
      goal: `a grant on ${table.label}`,
      repeatable: true,
      send: () => operation.client.grant(target, grant, operation),
      tookEffect: async () => includes(await operation.client.listGrants(granted, operation), grant),
    }).catch((error: unknown) => {
      // Only one of DLI's routes grants to a project, and the grants of users must not depend on it.
      if (grant.project !== undefined && failedWith(error, "refused", "no-route", "denied")) return lapsed.push(grant);
      if (!failedWith(error, "refused")) throw error;
      // DLI has one code for every missing object, and only the text says which.
      if (/no user named/i.test(error.message)) return lapsed.push(grant);
      throw new ProviderError(
        `DLI refused the grant of ${describeGrants(catalog, [grant])}. If that user is gone, revoke it. ${operation.reason(error)}`,
      );
    });
  }
  return lapsed;
}

export function describeGrants({ operation }: Catalog, grants: readonly Grant[]): string {
  const each = grants.map(({ user, project, column, privileges }) => {
    const holder = project === undefined ? user || "an unnamed holder" : `the project ${project}`;
    return `${privileges.join(", ")}${column === undefined ? "" : ` on ${column}`} for ${holder}`;
  });
  return operation.scrubber.scrub(enumerate(each));
}
