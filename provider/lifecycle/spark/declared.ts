import { createHash } from "node:crypto";
import { SHARED_QUEUE } from "../../arguments/names";
import { SECRET_LABEL, textOf } from "../../arguments/placeholder";
import type { TableName } from "../../client/dli-client";
import { sparkConnectors } from "../../connectors/catalogue";
import { declareTable, type Table } from "../../connectors/table";
import type { SparkDefinition } from "../../sql";
import { ProviderError } from "../errors";
import { remembered } from "../remembered";
import type { Inputs } from "../state";

/** A name in DLI's catalog, and how to print it. */
export interface Named extends TableName {
  readonly label: string;
}

/** A Spark table as a program, or a state, declares it. */
export interface SparkTable extends Table<SparkDefinition>, Named {
  readonly queue: string;
  /** Where a new definition is tried out. It follows from the name alone, so a later run finds a leftover. */
  readonly staging: Named;
}

const STAGING = "_pulumi_staging_";

/** What every staging table has in its name, as a pattern for a listing. */
export const STAGING_PATTERN = `*${STAGING}*`;

export function isStagingName(name: string): boolean {
  return new RegExp(`${STAGING}[0-9a-f]{8}$`).test(name);
}

export const sparkTableOf = remembered(declare);

function declare({ kind, args, secrets }: Inputs): SparkTable {
  const connector = sparkConnectors.find((candidate) => candidate.kind === kind);
  if (!connector) throw new ProviderError(`${kind} is not a Spark table.`);
  const table = declareTable(connector, args, secrets);
  const { database = "", name } = table.definition;
  const label = (shownName: string): string => `${table.shown.database ?? ""}.${shownName}`;
  const digest = createHash("sha256").update(name.toLowerCase()).digest("hex").slice(0, 8);
  // Short enough to stay within DLI's 128 characters.
  const staging = `${name.slice(0, 100).toLowerCase()}${STAGING}${digest}`;
  return {
    ...table,
    database,
    name,
    label: label(table.shown.name),
    queue: textOf(args.queue) ?? SHARED_QUEUE,
    staging: {
      database,
      name: staging,
      label: label(table.shown.name === name ? staging : `${SECRET_LABEL}${STAGING}*`),
    },
  };
}
