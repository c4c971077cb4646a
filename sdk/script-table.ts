import type * as pulumi from "@pulumi/pulumi";
import { tableDeclaration } from "./inputs";
import { listPerStack } from "./per-stack";
import { DliResource } from "./resource";

const IGNORE_CHANGES =
  "ignoreChanges cannot be used on a Flink table or a stream, since its job would deploy the change anyway. Remove it, or ignore the job's tables.";

/** All the Flink tables and streams that the running program has declared so far. The list grows with the program. */
export const declaredTables = listPerStack<ScriptTable>();

/** Any Flink table or stream. It is validated and previewed by itself, and reaches DLI in the script of a `FlinkJob`. */
export abstract class ScriptTable extends DliResource {
  /** The name by which a job's SQL knows it. It is known in a preview. */
  declare readonly name: pulumi.Output<string>;
  /** Its CREATE statement, with `[secret]` in place of each secret. */
  declare readonly ddl: pulumi.Output<string>;
  /** Keeps a Spark table, which has the same outputs, from passing for one of these. */
  declare private readonly inScript: never;

  protected constructor(kind: string, name: string, args: object, opts?: pulumi.CustomResourceOptions) {
    const family = kind.startsWith("flink.") ? "FlinkTable" : "Stream";
    super({ declaration: tableDeclaration(kind), family, outputs: ["ddl"], optionProblems }, name, args, opts);
    declaredTables().push(this);
  }
}

function optionProblems({ ignoreChanges }: pulumi.CustomResourceOptions): string[] {
  return ignoreChanges?.length ? [IGNORE_CHANGES] : [];
}
