import * as pulumi from "@pulumi/pulumi";
import { flinkJob } from "../provider/declarations/flink-job";
import type { FlinkJobArgs } from "./generated/flink-job";
import { isLate, setting } from "./inputs";
import { copiesOf, scriptTablesIn } from "./job-tables";
import { warnIfLeftBehind } from "./left-behind";
import { DliResource } from "./resource";

/**
 * A Flink SQL job, which deploys the tables or streams that it lists. It changes in place: stop, update, run. If the new
 * script does not start, the old one is put back.
 */
export class FlinkJob extends DliResource {
  /** The job's name. It is known in a preview. */
  declare readonly name: pulumi.Output<string>;
  /** The whole script, with `[secret]` in place of each secret. */
  declare readonly script: pulumi.Output<string>;
  /** DLI's state for the job when it was last seen, such as `job_running`. */
  declare readonly status: pulumi.Output<string>;

  constructor(name: string, args: FlinkJobArgs, opts?: pulumi.CustomResourceOptions) {
    const { tables = [], ...own } = { ...args };
    const dependsOn = scriptTablesIn(tables);
    const defaults = {
      queue: isLate(own.runMode) ? pulumi.output(own.runMode).apply(defaultQueue) : defaultQueue(own.runMode),
      flinkVersion: dependsOn.length === 0 ? setting("flinkVersion") : undefined,
    };
    super(
      { declaration: flinkJob, outputs: ["script", "status"], defaults, tables: copiesOf(tables) },
      name,
      own,
      pulumi.mergeOptions(opts, { dependsOn }),
    );
    warnIfLeftBehind(this, name, dependsOn);
  }
}

function defaultQueue(runMode: unknown): string | undefined {
  return runMode === "shared_cluster" || runMode === "edge_node" ? undefined : setting("queue");
}
