import { z } from "zod";
import type { ScriptDialect } from "../../sql";
import { sizingsOf } from "../../sql/flink-versions";
import { withoutNulls } from "../fields";
import { badParameter, validate } from "../refusal";
import { tagList } from "../tags";

const count = z.int().min(1);
const resources = z.object({ cpu: z.number().optional(), memory: z.string().optional() });

const settings = z.object({
  name: z.string().regex(/^[\w-]{1,57}$/, "expected 1 to 57 letters, digits, - and _"),
  desc: z.string().max(512),
  sql_body: z.string().max(1024 * 1024),
  run_mode: z.enum(["shared_cluster", "exclusive_cluster", "edge_node"]),
  queue_name: z.string(),
  flink_version: z.string(),
  cu_number: z.int().min(2).max(400),
  manager_cu_number: count,
  parallel_number: count.max(2000),
  tm_cus: count,
  tm_slot_num: z.int().min(0),
  checkpoint_enabled: z.boolean(),
  checkpoint_interval: count,
  checkpoint_mode: z.literal([1, 2]),
  obs_bucket: z.string(),
  log_enabled: z.boolean(),
  smn_topic: z.string(),
  restart_when_exception: z.boolean(),
  resume_checkpoint: z.boolean(),
  resume_max_num: z.union([z.literal(-1), count], "expected -1, or a number above 0"),
  idle_state_retention: z.int().min(0),
  dirty_data_strategy: z.string().regex(/^(0|1|2:.+)$/, 'expected "0", "1" or "2:<OBS directory>"'),
  udf_jar_url: z.string(),
  execution_agency_urn: z.string(),
  runtime_config: z.string(),
  resource_config_version: z.enum(["v1", "v2"]),
  resource_config: z
    .object({
      max_slot: z.int(),
      parallel_number: count,
      jobmanager_resource_spec: resources,
      taskmanager_resource_spec: resources,
    })
    .partial(),
});

const creation = settings
  .extend({
    job_type: z.enum(["flink_opensource_sql_job", "flink_sql_job"]),
    tags: tagList,
  })
  .partial()
  .required({ name: true });

const update = settings.extend({ operator_config: z.string(), static_estimator_config: z.string() }).partial();

/** A job's fields in the form in which they are written. */
export type Fields = Readonly<Record<string, unknown>> & { readonly name: string; readonly sql_body: string };

export type FieldChanges = z.infer<typeof update>;

/** As in DLI, the default type and the default mode do not go together. */
const DEFAULTS = {
  desc: "",
  sql_body: "",
  job_type: "flink_opensource_sql_job",
  run_mode: "shared_cluster",
  cu_number: 2,
  manager_cu_number: 1,
  parallel_number: 1,
  tm_cus: 1,
  checkpoint_enabled: false,
  checkpoint_interval: 10,
  checkpoint_mode: 1,
  log_enabled: false,
  restart_when_exception: false,
  resume_checkpoint: false,
  resume_max_num: -1,
  idle_state_retention: 3600,
  dirty_data_strategy: "0",
};

/** The fields that can change while a job runs. */
export const LIVE_FIELDS = ["smn_topic", "restart_when_exception", "resume_checkpoint", "resume_max_num", "obs_bucket"];

export function fieldsOfNewJob(body: unknown): Fields {
  const given = validate(creation, withoutNulls(body));
  return consistent(
    sizedForVersion({ ...DEFAULTS, resource_config_version: sizingsOf(given.flink_version)[0], ...given }),
  );
}

/** Unknown fields are ignored, as DLI's SDK may send more than the manual lists. */
export function changesInRequest(body: unknown): FieldChanges {
  return validate(update, withoutNulls(body));
}

export function changesByHand(fields: unknown): FieldChanges {
  return validate(update.strict(), withoutNulls(fields), "Invalid field");
}

export function merge(fields: Fields, changes: FieldChanges): Fields {
  const merged = { ...fields, ...changes };
  // A file may hold a job whose sizing does not fit its version, and other changes to it have to work.
  return consistent((changes.flink_version ?? changes.resource_config_version) ? sizedForVersion(merged) : merged);
}

function sizedForVersion(fields: Fields): Fields {
  const allowed = sizingsOf(fields.flink_version);
  if (allowed.some((sizing) => sizing === fields.resource_config_version)) return fields;
  throw badParameter(`Flink ${String(fields.flink_version)} takes only the resource_config_version ${allowed.join()}.`);
}

function consistent(fields: Fields): Fields {
  if (fields.run_mode === "shared_cluster" && fields.job_type !== "flink_sql_job") {
    throw badParameter("run_mode shared_cluster allows only the job_type flink_sql_job.");
  }
  for (const flag of ["checkpoint_enabled", "log_enabled"]) {
    if (fields[flag] && !fields.obs_bucket) throw badParameter(`${flag} needs an obs_bucket.`);
  }
  if (fields.resource_config_version === "v1" && Number(fields.parallel_number) > 4 * workerUnits(fields)) {
    throw badParameter("parallel_number may be at most 4 times (cu_number - manager_cu_number).");
  }
  return fields;
}

export function dialectOf(fields: Fields): ScriptDialect {
  return fields.job_type === "flink_sql_job" ? "stream" : "flink";
}

export function queueOf({ queue_name }: Readonly<Record<string, unknown>>): string | undefined {
  return typeof queue_name === "string" ? queue_name : undefined;
}

export function isOnQueue(fields: Fields, queue: string): boolean {
  return queueOf(fields)?.toLowerCase() === queue.toLowerCase();
}

export function workerUnits(fields: Fields): number {
  return Number(fields.cu_number) - Number(fields.manager_cu_number);
}
