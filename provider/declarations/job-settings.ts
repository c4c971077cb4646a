import { z } from "zod";
import { allOrNone, argument, mapOf, object, option, type Field } from "../arguments/field";
import { dliName } from "../arguments/names";
import { say } from "../arguments/problem";
import { compact, isObject, mapValues } from "../arguments/tree";
import {
  choice,
  decimal,
  explained,
  flag,
  identifier,
  integer,
  long,
  scalar,
  text,
  textUpTo,
  type Value,
} from "../arguments/values";
import { tags } from "./tags";

/** An argument of a job that is one REST field. */
export interface JobSetting {
  readonly field: Field;
  readonly key: string;
  /**
   * What a change takes.
   * - `label`: nothing of the job. DLI takes the field only for a new job, and does not return it.
   * - `live`: an update while the job runs.
   * - `restart`: a stop and a start.
   */
  readonly change: "label" | "live" | "restart";
  /** The value in force when the argument is left out. Without one, DLI decides and is not second-guessed. */
  readonly unset?: unknown;
  /** DLI's create call has no such field. */
  readonly updateOnly?: true;
  /** DLI gives the value back in lower case. */
  readonly ignoresCase?: true;
  /** To and from the REST field, where the two differ. */
  readonly write?: (value: unknown) => unknown;
  readonly read?: (value: unknown) => unknown;
}

type Traits = Partial<Omit<JobSetting, "field" | "key">>;

const NOTES = {
  label: "",
  live: " It changes without a restart.",
  restart: "",
};

const LOSES_STATE = "A job loses its state when this changes.";

function setting(key: string, value: Value, doc: string, { change = "restart", ...traits }: Traits = {}): JobSetting {
  const shown = traits.unset === undefined || traits.unset === "" ? {} : { default: JSON.stringify(traits.unset) };
  return { field: option(key, value, doc + NOTES[change], shown), key, change, ...traits };
}

export function parseJson(source: unknown): unknown {
  try {
    return typeof source === "string" ? JSON.parse(source) : source;
  } catch {
    return undefined;
  }
}

const jsonText = explained("JSON text", (source) =>
  parseJson(source) === undefined ? say`is not JSON: build it with JSON.stringify.` : undefined,
);

const pairs = z.array(z.object({ key: z.string(), value: z.coerce.string() }));

function toPairs(value: unknown): z.infer<typeof pairs> {
  return Object.entries(isObject(value) ? value : {}).map(([key, item]) => ({ key, value: String(item) }));
}

function fromPairs(value: unknown): unknown {
  const parsed = pairs.safeParse(value).data;
  return parsed && Object.fromEntries(parsed.map((pair) => [pair.key, pair.value]));
}

const CHECKPOINT_MODES = ["exactly_once", "at_least_once"] as const;

const resourceSpec = (whose: string): Field =>
  allOrNone(`The size of ${whose}.`, {
    cpu: argument({ ...decimal, expected: "a number above 0", schema: z.number().positive() }, "Its processor cores."),
    memory: argument(text, 'Its memory, such as `"4GB"`.'),
  });

const wireSpec = z.object({ cpu: z.number(), memory: z.string() }).nullish();
const wireResources = z.object({
  max_slot: z.number().nullish(),
  parallel_number: z.number().nullish(),
  jobmanager_resource_spec: wireSpec,
  taskmanager_resource_spec: wireSpec,
});
const RESOURCE_KEYS = {
  maxSlot: "max_slot",
  parallelNumber: "parallel_number",
  jobmanagerResourceSpec: "jobmanager_resource_spec",
  taskmanagerResourceSpec: "taskmanager_resource_spec",
} as const;

/** `resourceConfig` takes the place of these, and DLI then fills them in as it sees fit. */
export const COMPUTE_UNITS = ["cuNumber", "managerCuNumber", "parallelNumber", "tmCus"];

export const JOB_SETTINGS: Readonly<Record<string, JobSetting>> = {
  name: {
    key: "name",
    change: "restart",
    field: option(
      "name",
      identifier(/^[\w-]{1,57}$/, "up to 57 letters, digits, - and _ (it defaults to the resource's name)"),
      "The job's name, unique in the project. The job keeps its id when it is renamed.",
      { default: "the resource's name" },
    ),
  },
  queue: {
    key: "queue_name",
    change: "restart",
    ignoresCase: true,
    field: option("queue_name", dliName, "The general-purpose queue that runs the job.", { setting: "queue" }),
  },
  description: setting("desc", textUpTo(512), "What the job is for.", { unset: "" }),
  runMode: setting(
    "run_mode",
    choice("exclusive_cluster", "shared_cluster", "edge_node"),
    "Where the job runs. Only `exclusive_cluster` uses a queue.",
    { unset: "exclusive_cluster" },
  ),
  cuNumber: setting("cu_number", integer(2, 400), "The job's compute units, those of its manager included.", {
    unset: 2,
  }),
  managerCuNumber: setting("manager_cu_number", integer(1, 399), "The compute units of the job manager.", { unset: 1 }),
  parallelNumber: setting("parallel_number", integer(1, 2000), `How many tasks run each step. ${LOSES_STATE}`, {
    unset: 1,
  }),
  tmCus: setting("tm_cus", integer(1, 399), "The compute units of each task manager.", { unset: 1 }),
  tmSlotNum: setting(
    "tm_slot_num",
    integer(1),
    "The slots of each task manager. Left out, DLI works them out from the other numbers.",
  ),
  checkpointEnabled: setting("checkpoint_enabled", flag, "Takes checkpoints, in `obsBucket`.", { unset: false }),
  checkpointInterval: setting("checkpoint_interval", integer(1), "Seconds between checkpoints.", { unset: 10 }),
  checkpointMode: setting("checkpoint_mode", choice(...CHECKPOINT_MODES), "What checkpoints guarantee.", {
    unset: "exactly_once",
    write: (mode) => (mode === "exactly_once" ? 1 : 2),
    read: (mode) => CHECKPOINT_MODES[Number(mode) - 1],
  }),
  obsBucket: setting(
    "obs_bucket",
    text,
    "The OBS bucket for checkpoints and logs. DLI must already be allowed to use it.",
    { unset: "", change: "live" },
  ),
  logEnabled: setting("log_enabled", flag, "Keeps the job's logs, in `obsBucket`.", { unset: false }),
  smnTopic: setting("smn_topic", text, "The SMN topic that is told when the job fails.", { unset: "", change: "live" }),
  restartWhenException: setting("restart_when_exception", flag, "Restarts the job when it crashes.", {
    unset: false,
    change: "live",
  }),
  resumeCheckpoint: setting("resume_checkpoint", flag, "Makes such a restart resume from the last checkpoint.", {
    unset: false,
    change: "live",
  }),
  resumeMaxNum: setting(
    "resume_max_num",
    { ...integer(-1), expected: "a whole number above 0, or -1", schema: z.union([z.literal(-1), integer(1).schema]) },
    "The most such restarts in an hour; -1 sets no limit.",
    { unset: -1, change: "live" },
  ),
  idleStateRetention: setting(
    "idle_state_retention",
    integer(0),
    "Seconds for which the state of an idle key is kept; 0 keeps it for ever. A job loses its state when this changes to or from 0.",
    { unset: 3600 },
  ),
  dirtyDataStrategy: setting(
    "dirty_data_strategy",
    identifier(/^(0|1|2:.+)$/, "'0', '1' or '2:<folder in OBS>'"),
    'What happens to a record that cannot be read: `"0"` ignores it, `"1"` fails the job, `"2:<folder in OBS>"` saves it there.',
    { unset: "0" },
  ),
  udfJarUrl: setting(
    "udf_jar_url",
    text,
    "The JAR with the job's own functions. From Flink 1.15 on it has to be in OBS.",
    { unset: "" },
  ),
  executionAgencyUrn: setting(
    "execution_agency_urn",
    text,
    "The IAM agency as which a Flink 1.15 job acts, such as when it reads a DEW secret.",
    { unset: "" },
  ),
  runtimeConfig: {
    key: "runtime_config",
    change: "restart",
    unset: {},
    field: mapOf(option("runtime_config", scalar, "Flink's own configuration, such as `table.exec.state.ttl`.")),
    write: (config) => JSON.stringify(toPairs(config)),
    read: (json) => fromPairs(parseJson(json)),
  },
  resourceConfigVersion: setting(
    "resource_config_version",
    choice("v1", "v2"),
    "How the job is sized: `v1` in compute units, `v2` by `resourceConfig`. Flink 1.12 takes only `v1`. Flink 1.17 takes only `v2`, which is its default.",
    { unset: "v1" },
  ),
  resourceConfig: {
    key: "resource_config",
    change: "restart",
    field: object("The job's size under `v2`. DLI's key: `resource_config`.", {
      fields: {
        maxSlot: argument(integer(1), "The slots of each task manager."),
        parallelNumber: argument(integer(1), `How many tasks run each step. ${LOSES_STATE}`),
        jobmanagerResourceSpec: resourceSpec("the job manager"),
        taskmanagerResourceSpec: resourceSpec("each task manager"),
      },
    }),
    write: (config) =>
      compact(
        Object.fromEntries(
          Object.entries(RESOURCE_KEYS).map(([name, key]) => [key, isObject(config) ? config[name] : undefined]),
        ),
      ),
    read: (config) => {
      const parsed = wireResources.safeParse(config).data;
      return parsed && mapValues(RESOURCE_KEYS, (key) => parsed[key] ?? undefined);
    },
  },
  operatorConfig: setting(
    "operator_config",
    jsonText,
    `The parallelism of single operators, as JSON text. ${LOSES_STATE}`,
    {
      updateOnly: true,
    },
  ),
  staticEstimatorConfig: setting(
    "static_estimator_config",
    jsonText,
    "The expected traffic of single operators, as JSON text.",
    { updateOnly: true },
  ),
  templateId: setting(
    "template_id",
    long(0),
    "The template that the job is filed under. The script does not come from it. DLI takes it only for a new job, so a later change has no effect.",
    { change: "label" },
  ),
  tags: {
    key: "tags",
    change: "label",
    field: tags("They change without a restart."),
    write: toPairs,
  },
};
