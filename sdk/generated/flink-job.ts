// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import type { ScriptTable } from "../script-table";

/** The arguments of `FlinkJob`. */
export interface FlinkJobArgs {
  /** The tables or streams that `sql` uses, in any order. They share one dialect and one Flink version. */
  tables?: readonly ScriptTable[];
  /**
   * The statements that do the work, such as `INSERT INTO`. The tables are declared before them, but after any
   * `CREATE CATALOG`, `USE`, `CREATE FUNCTION` and `SET` at their start.
   *
   * DLI's key: `sql_body`.
   */
  sql: pulumi.Input<string>;
  /**
   * The version of Flink, for a job without `tables`.
   *
   * Default: that of the tables. DLI's key: `flink_version`.
   */
  flinkVersion?: "1.10" | "1.12" | "1.15" | (string & {});
  /**
   * Whether the job should run. One that has finished its input counts as running.
   *
   * Default: `true`.
   */
  running?: pulumi.Input<boolean>;
  /**
   * Keeps the job's state, such as its offsets, windows and counts, when it is stopped or restarted. The job
   * stops with a savepoint, and resumes from it unless its logic has changed.
   *
   * Default: `false`.
   */
  savepoint?: pulumi.Input<boolean>;
  /**
   * Makes a preview refuse any update or replacement that would discard the job's state. It turns `savepoint`
   * on.
   *
   * Default: `false`.
   */
  protectState?: pulumi.Input<boolean>;
  /**
   * How long `pulumi up` watches the job after it has started. If the job crashes in that time, the update fails
   * and the old job is put back.
   *
   * Default: 30, or 0 on the emulator.
   */
  watchSeconds?: pulumi.Input<number>;
  /**
   * Whether a preview checks the syntax of `sql`, its names, and what it does with each table, and whether
   * `dli:planner` plans the job. Turn it off for SQL that DLI accepts and Apache Flink does not.
   *
   * Default: `true`.
   */
  checkSql?: pulumi.Input<boolean>;
  /**
   * Takes over the job of this name, provided that its script and settings match.
   *
   * Default: `false`.
   */
  adopt?: pulumi.Input<boolean>;
  /**
   * The job's name, unique in the project. The job keeps its id when it is renamed.
   *
   * Default: the resource's name. DLI's key: `name`.
   */
  name?: pulumi.Input<string>;
  /**
   * The general-purpose queue that runs the job.
   *
   * Default: the setting `dli:queue`. DLI's key: `queue_name`.
   */
  queue?: pulumi.Input<string>;
  /**
   * What the job is for.
   *
   * DLI's key: `desc`.
   */
  description?: pulumi.Input<string>;
  /**
   * Where the job runs. Only `exclusive_cluster` uses a queue.
   *
   * Default: `"exclusive_cluster"`. DLI's key: `run_mode`.
   */
  runMode?: pulumi.Input<"exclusive_cluster" | "shared_cluster" | "edge_node">;
  /**
   * The job's compute units, those of its manager included.
   *
   * Default: `2`. DLI's key: `cu_number`.
   */
  cuNumber?: pulumi.Input<number>;
  /**
   * The compute units of the job manager.
   *
   * Default: `1`. DLI's key: `manager_cu_number`.
   */
  managerCuNumber?: pulumi.Input<number>;
  /**
   * How many tasks run each step. A job loses its state when this changes.
   *
   * Default: `1`. DLI's key: `parallel_number`.
   */
  parallelNumber?: pulumi.Input<number>;
  /**
   * The compute units of each task manager.
   *
   * Default: `1`. DLI's key: `tm_cus`.
   */
  tmCus?: pulumi.Input<number>;
  /**
   * The slots of each task manager. Left out, DLI works them out from the other numbers.
   *
   * DLI's key: `tm_slot_num`.
   */
  tmSlotNum?: pulumi.Input<number>;
  /**
   * Takes checkpoints, in `obsBucket`.
   *
   * Default: `false`. DLI's key: `checkpoint_enabled`.
   */
  checkpointEnabled?: pulumi.Input<boolean>;
  /**
   * Seconds between checkpoints.
   *
   * Default: `10`. DLI's key: `checkpoint_interval`.
   */
  checkpointInterval?: pulumi.Input<number>;
  /**
   * What checkpoints guarantee.
   *
   * Default: `"exactly_once"`. DLI's key: `checkpoint_mode`.
   */
  checkpointMode?: pulumi.Input<"exactly_once" | "at_least_once">;
  /**
   * The OBS bucket for checkpoints and logs. DLI must already be allowed to use it. It changes without a
   * restart.
   *
   * DLI's key: `obs_bucket`.
   */
  obsBucket?: pulumi.Input<string>;
  /**
   * Keeps the job's logs, in `obsBucket`.
   *
   * Default: `false`. DLI's key: `log_enabled`.
   */
  logEnabled?: pulumi.Input<boolean>;
  /**
   * The SMN topic that is told when the job fails. It changes without a restart.
   *
   * DLI's key: `smn_topic`.
   */
  smnTopic?: pulumi.Input<string>;
  /**
   * Restarts the job when it crashes. It changes without a restart.
   *
   * Default: `false`. DLI's key: `restart_when_exception`.
   */
  restartWhenException?: pulumi.Input<boolean>;
  /**
   * Makes such a restart resume from the last checkpoint. It changes without a restart.
   *
   * Default: `false`. DLI's key: `resume_checkpoint`.
   */
  resumeCheckpoint?: pulumi.Input<boolean>;
  /**
   * The most such restarts in an hour; -1 sets no limit. It changes without a restart.
   *
   * Default: `-1`. DLI's key: `resume_max_num`.
   */
  resumeMaxNum?: pulumi.Input<number>;
  /**
   * Seconds for which the state of an idle key is kept; 0 keeps it for ever. A job loses its state when this
   * changes to or from 0.
   *
   * Default: `3600`. DLI's key: `idle_state_retention`.
   */
  idleStateRetention?: pulumi.Input<number>;
  /**
   * What happens to a record that cannot be read: `"0"` ignores it, `"1"` fails the job, `"2:<folder in OBS>"`
   * saves it there.
   *
   * Default: `"0"`. DLI's key: `dirty_data_strategy`.
   */
  dirtyDataStrategy?: pulumi.Input<string>;
  /**
   * The JAR with the job's own functions. From Flink 1.15 on it has to be in OBS.
   *
   * DLI's key: `udf_jar_url`.
   */
  udfJarUrl?: pulumi.Input<string>;
  /**
   * The IAM agency as which a Flink 1.15 job acts, such as when it reads a DEW secret.
   *
   * DLI's key: `execution_agency_urn`.
   */
  executionAgencyUrn?: pulumi.Input<string>;
  /**
   * Flink's own configuration, such as `table.exec.state.ttl`.
   *
   * DLI's key: `runtime_config`.
   */
  runtimeConfig?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
  /**
   * How the job is sized: `v1` in compute units, `v2` by `resourceConfig`. Flink 1.12 takes only `v1`. Flink
   * 1.17 takes only `v2`, which is its default.
   *
   * Default: `"v1"`. DLI's key: `resource_config_version`.
   */
  resourceConfigVersion?: pulumi.Input<"v1" | "v2">;
  /** The job's size under `v2`. DLI's key: `resource_config`. */
  resourceConfig?: pulumi.Input<{
    /** The slots of each task manager. */
    maxSlot?: pulumi.Input<number>;
    /** How many tasks run each step. A job loses its state when this changes. */
    parallelNumber?: pulumi.Input<number>;
    /** The size of the job manager. */
    jobmanagerResourceSpec?: pulumi.Input<{
      /** Its processor cores. */
      cpu: pulumi.Input<number>;
      /** Its memory, such as `"4GB"`. */
      memory: pulumi.Input<string>;
    }>;
    /** The size of each task manager. */
    taskmanagerResourceSpec?: pulumi.Input<{
      /** Its processor cores. */
      cpu: pulumi.Input<number>;
      /** Its memory, such as `"4GB"`. */
      memory: pulumi.Input<string>;
    }>;
  }>;
  /**
   * The parallelism of single operators, as JSON text. A job loses its state when this changes.
   *
   * DLI's key: `operator_config`.
   */
  operatorConfig?: pulumi.Input<string>;
  /**
   * The expected traffic of single operators, as JSON text.
   *
   * DLI's key: `static_estimator_config`.
   */
  staticEstimatorConfig?: pulumi.Input<string>;
  /**
   * The template that the job is filed under. The script does not come from it. DLI takes it only for a new job,
   * so a later change has no effect.
   *
   * DLI's key: `template_id`.
   */
  templateId?: pulumi.Input<number>;
  /**
   * Up to 20 tags. They change without a restart.
   *
   * DLI's key: `tags`.
   */
  tags?: pulumi.Input<Readonly<Record<string, pulumi.Input<string>>>>;
}
