import { z } from "zod";
import { validate } from "./refusal";
import { LONGEST_DELAY } from "./timers";

const ROUTE_GROUPS = [
  "grants",
  "grants-current",
  "grants-deprecated",
  "auth-v3",
  "auth-v2",
  "tags",
  "partitions",
  "pool-queues",
  "queue-detail",
  "routes-v3",
  "routes-v2",
  "spark-jobs",
] as const;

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
  /**
   * The classic queues that exist beside the created ones. With `"all"` (default), any name takes statements, jobs, grants
   * and bindings, but only created queues are listed and found.
   */
  readonly queues: "all" | readonly string[];
  /** The APIs that the gateway does not know. `"grants"` is both sets of routes for grants. Default none. */
  readonly missingRoutes: readonly (typeof ROUTE_GROUPS)[number][];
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
  /** For how many milliseconds a new pool is `CREATING`. Default 0. */
  readonly poolCreationDuration: number;
  /** For how many milliseconds a pool is `SCALING` after a change of its range, its queues or their policies. Default 0. */
  readonly poolScalingDuration: number;
  /** How old a pool must be before it can be deleted, in milliseconds. Default 0. */
  readonly poolMinimumAge: number;
  /** A pool that is created while this is set ends as `FAILED`, with this reason. Default `""`. */
  readonly poolFailure: string;
  /** For how many milliseconds a new binding of a connection is `CREATING`. Default 0. */
  readonly bindingDuration: number;
  /** A binding that is made while this is set ends as `FAILED`, with this reason. Default `""`. */
  readonly bindingFailure: string;
  /** For how many milliseconds a connectivity test is `RUNNING`. Default 0. */
  readonly connectivityTestDuration: number;
  /** The addresses that no queue can reach. Each is `host:port`, or a host with all of its ports. Default none. */
  readonly unreachable: readonly string[];
  /** Whether a connection's details have its `routes`. Default `true`. */
  readonly showRoutes: boolean;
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
  poolCreationDuration: 0,
  poolScalingDuration: 0,
  poolMinimumAge: 0,
  poolFailure: "",
  bindingDuration: 0,
  bindingFailure: "",
  connectivityTestDuration: 0,
  unreachable: [],
  showRoutes: true,
};

export const duration = z.number().min(0).max(LONGEST_DELAY);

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
  missingRoutes: z.array(z.enum(ROUTE_GROUPS)),
  optionalFields: z.boolean(),
  authV2User: z.enum(["user_name", "username"]),
  statementDuration: duration,
  staleStatusPolls: z.int().min(0),
  deletedJobPolls: z.int().min(0),
  poolCreationDuration: duration,
  poolScalingDuration: duration,
  poolMinimumAge: duration,
  poolFailure: z.string(),
  bindingDuration: duration,
  bindingFailure: z.string(),
  connectivityTestDuration: duration,
  unreachable: z.array(z.string()),
  showRoutes: z.boolean(),
});

export function withChanges(switches: Switches, changes: Partial<Switches>): Switches {
  const given = Object.entries<unknown>(changes).filter(([, value]) => value !== undefined);
  return validate(schema, { ...switches, ...Object.fromEntries(given) }, "Invalid emulator option");
}
