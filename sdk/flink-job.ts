import * as pulumi from "@pulumi/pulumi";
import { UNKNOWN } from "../provider/arguments/placeholder";
import { isArray, type Args } from "../provider/arguments/tree";
import { HEADER } from "../provider/header";
import type { FlinkJobArgs } from "./generated/flink-job";
import { isLate, knownOutput, prepare, setting, toProps } from "./inputs";
import { declaredNames, inputsOfTable, ScriptTable } from "./script-table";
import { emptyProvider, withStub } from "./stub";

/**
 * A Flink SQL job, which deploys the tables or streams that it lists. It changes in place: stop, update, run. If the new
 * script does not start, the old one is put back.
 */
export class FlinkJob extends pulumi.dynamic.Resource {
  /** The job's name. It is known in a preview. */
  declare readonly name: pulumi.Output<string>;
  /** The whole script, with `[secret]` in place of each secret. */
  declare readonly script: pulumi.Output<string>;
  /** DLI's state for the job when it was last seen, such as `job_running`. */
  declare readonly status: pulumi.Output<string>;

  constructor(name: string, args: FlinkJobArgs, opts?: pulumi.CustomResourceOptions) {
    const { tables = [], ...own } = { ...args };
    const { byName, problems } = gather(tables);

    const prepared = prepare("FlinkJob", name, own, {
      queue: isLate(own.runMode) ? pulumi.output(own.runMode).apply(defaultQueue) : defaultQueue(own.runMode),
      flinkVersion: byName.size === 0 ? setting("flinkVersion") : undefined,
    });
    // An object and not an array: Pulumi would make a secret of the whole array for one password.
    const withTables = {
      ...prepared.args,
      tables: byName.size === 0 && problems.length > 0 ? UNKNOWN : Object.fromEntries(byName),
    };
    const allTables = declaredNames();
    const props = toProps(
      { ...prepared, args: withTables, problems: [...prepared.problems, ...problems] },
      ["script", "status"],
      opts,
      () => ({ resourceName: name, otherTables: [...allTables].filter((table) => !byName.has(table)) }),
    );
    const dependsOn = isArray(tables) ? tables.filter((table) => table instanceof ScriptTable) : [];
    super(emptyProvider, name, props, withStub(pulumi.mergeOptions(opts, { dependsOn })), "dli", "FlinkJob");
    this.name = knownOutput(this, prepared.args.name);
  }
}

function defaultQueue(runMode: unknown): string | undefined {
  return runMode === "shared_cluster" || runMode === "edge_node" ? undefined : setting("queue");
}

function gather(tables: unknown): { byName: Map<string, Args>; problems: string[] } {
  const byName = new Map<string, Args>();
  if (!isArray(tables))
    return {
      byName,
      problems: ["tables must be a plain array of Flink tables or streams, not an Output or a promise."],
    };
  const problems: string[] = [];
  for (const table of new Set(tables)) {
    const inputs = inputsOfTable(table);
    const name = inputs?.args.name;
    if (!inputs) {
      problems.push(
        `tables[${tables.indexOf(table)}] is not a Flink table or a stream. A job cannot use Spark tables: remove it.`,
      );
    } else if (typeof name !== "string" || name === "__proto__") {
      problems.push(`tables[${tables.indexOf(table)}] has no usable name: give it another plain string as its name.`);
    } else if (byName.has(name)) {
      problems.push(`tables has two tables named ${JSON.stringify(name)}: give one of them another name.`);
    } else {
      byName.set(name, { ...inputs.args, [HEADER]: { kind: inputs.kind } });
    }
  }
  return { byName, problems };
}
