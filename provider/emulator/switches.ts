import { z } from "zod";
import { noQueue, validate } from "./refusal";
import { LONGEST_DELAY } from "./timers";

/** The ways in which DLI may behave, where its manual leaves that open or where regions and versions differ. */
export interface Switches {
  /**
   * How `SHOW CREATE TABLE` is laid out: as Spark 3.3 does it (default), or as the older samples in DLI's manual. The
   * older one prints a Hive table in the Hive syntax, and does not know `AS SERDE`.
   */
  readonly showCreateLayout: "spark" | "dli";
  /**
   * What `SHOW CREATE TABLE` and `DESCRIBE` do with sensitive options. `"on"` (default) masks passwords and URLs, as
   * Spark does. `"omit"` leaves passwords out altogether, from `SHOW TBLPROPERTIES` too.
   */
  readonly masking: "on" | "off" | "omit";
  /** Whether passwords in a Flink job's `sql_body` are read back as `******`. Default `false`. */
  readonly maskScripts: boolean;
  /** Whether a Flink job's details have `has_savepoint` and `savepoint_path`. Default `true`. */
  readonly showSavepoints: boolean;
  /** Whether `SHOW TBLPROPERTIES` lists each option as `option.<key>`: unmasked (default), masked, or not at all. */
  readonly optionRows: boolean | "masked";
  /** Options that the server reports on every data source table, beside the declared ones. Default none. */
  readonly addedOptions: Readonly<Record<string, string>>;
  /** Whether associated tables refuse `TBLPROPERTIES`. Default `false`. */
  readonly refuseTableProperties: boolean;
  /** How a statement's failure is reported: by HTTP 400 (default), by `is_success: false`, or by a `FAILED` job. */
  readonly failureReport: "refusal" | "soft-failure" | "failed-job";
  /** The code for a missing or duplicate table or database: `DLI.0002` and `DLI.0006` (default), or `DLI.0005` for both. */
  readonly errorCodes: "specific" | "generic";
  /** Whether every error quotes its statement or script, passwords included. Syntax errors always do. Default `false`. */
  readonly echoStatements: boolean;
  /** Whether a statement runs as its request asks (default), or always in one mode. */
  readonly sqlMode: "requested" | "sync" | "async";
  /** Whether `SHOW` and `DESCRIBE` count as queries. If not (default), their rows are lost when they run asynchronously. */
  readonly previewReads: boolean;
  /** The queues that exist. Default `"all"`. */
  readonly queues: "all" | readonly string[];
  /** The APIs that the gateway does not know. `"grants"` is both sets of routes for grants. Default none. */
  readonly missingRoutes: readonly (
    "grants" | "grants-current" | "grants-deprecated" | "auth-v3" | "auth-v2" | "tags" | "partitions"
  )[];
  /** Whether replies have the fields that DLI's manual calls optional, and that a client can do without. Default `true`. */
  readonly optionalFields: boolean;
  /** How the `/v2.0` routes of authentications spell the user: as Huawei's SDK does (default), or as its Terraform provider did. */
  readonly authV2User: "user_name" | "username";
  /** How long each statement takes, in milliseconds. Cancelling it before then stops the work. Default 0. */
  readonly statementDuration: number;
  /** For how many polls after a run or a stop a Flink job still shows its previous state. Default 0. */
  readonly staleStatusPolls: number;
  /** For how many polls a deleted Flink job is still seen, and still holds its name. Default 0. */
  readonly deletedJobPolls: number;
}

export const DEFAULT_SWITCHES: Switches = {
  showCreateLayout: "spark",
  masking: "on",
  maskScripts: false,
  showSavepoints: true,
  optionRows: true,
  addedOptions: {},
  refuseTableProperties: false,
  failureReport: "refusal",
  errorCodes: "specific",
  echoStatements: false,
  sqlMode: "requested",
  previewReads: false,
  queues: "all",
  missingRoutes: [],
  optionalFields: true,
  authV2User: "user_name",
  statementDuration: 0,
  staleStatusPolls: 0,
  deletedJobPolls: 0,
};

const schema: z.ZodType<Switches> = z.strictObject({
  showCreateLayout: z.enum(["spark", "dli"]),
  masking: z.enum(["on", "off", "omit"]),
  maskScripts: z.boolean(),
  showSavepoints: z.boolean(),
  optionRows: z.literal([true, false, "masked"]),
  addedOptions: z.record(z.string(), z.string()),
  refuseTableProperties: z.boolean(),
  failureReport: z.enum(["refusal", "soft-failure", "failed-job"]),
  errorCodes: z.enum(["specific", "generic"]),
  echoStatements: z.boolean(),
  sqlMode: z.enum(["requested", "sync", "async"]),
  previewReads: z.boolean(),
  queues: z.union([z.literal("all"), z.array(z.string())], 'expected "all" or a list of names'),
  missingRoutes: z.array(
    z.enum(["grants", "grants-current", "grants-deprecated", "auth-v3", "auth-v2", "tags", "partitions"]),
  ),
  optionalFields: z.boolean(),
  authV2User: z.enum(["user_name", "username"]),
  statementDuration: z.number().min(0).max(LONGEST_DELAY),
  staleStatusPolls: z.int().min(0),
  deletedJobPolls: z.int().min(0),
});

export function withChanges(switches: Switches, changes: Partial<Switches>): Switches {
  const given = Object.entries<unknown>(changes).filter(([, value]) => value !== undefined);
  return validate(schema, { ...switches, ...Object.fromEntries(given) }, "Invalid emulator option");
}

export function requireQueue({ queues }: Switches, name: string | undefined): void {
  if (name && queues !== "all" && !queues.some((queue) => queue.toLowerCase() === name.toLowerCase()))
    throw noQueue(name);
}
