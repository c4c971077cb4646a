import * as pulumi from "@pulumi/pulumi";
import { knownOutput, prepare, toProps, type Prepared } from "./inputs";
import { emptyProvider, withStub } from "./stub";

const IGNORE_CHANGES =
  "ignoreChanges cannot be used on a Flink table or a stream, since its job would deploy the change anyway. Remove it, or ignore the job's tables.";

/** A job is given its tables' inputs, because their outputs are unknown in a preview. */
const inputs = new WeakMap<object, Prepared>();

export function inputsOfTable(table: unknown): Prepared | undefined {
  return table instanceof ScriptTable ? inputs.get(table) : undefined;
}

/** By stack, since one process can run many programs through the Automation API. */
const namesByStack = new WeakMap<object, Set<string>>();

/** The names of all the Flink tables and streams that the running program has declared so far. */
export function declaredNames(): Set<string> {
  const stack = pulumi.runtime.getStackResource() ?? namesByStack;
  const names = namesByStack.get(stack) ?? new Set();
  namesByStack.set(stack, names);
  return names;
}

/** Any Flink table or stream. It is validated and previewed by itself, and reaches DLI in the script of a `FlinkJob`. */
export abstract class ScriptTable extends pulumi.dynamic.Resource {
  /** The name by which a job's SQL knows it. It is known in a preview. */
  declare readonly name: pulumi.Output<string>;
  /** Its CREATE statement, with `[secret]` in place of each secret. */
  declare readonly ddl: pulumi.Output<string>;
  /** Keeps a Spark table, which has the same outputs, from passing for one of these. */
  declare private readonly inScript: never;

  protected constructor(kind: string, name: string, args: object, opts?: pulumi.CustomResourceOptions) {
    const prepared = prepare(kind, name, args);
    const problems = [...prepared.problems, ...(opts?.ignoreChanges?.length ? [IGNORE_CHANGES] : [])];
    super(
      emptyProvider,
      name,
      toProps({ ...prepared, problems }, ["ddl"], opts),
      withStub(opts),
      "dli",
      kind.startsWith("flink.") ? "FlinkTable" : "Stream",
    );
    this.name = knownOutput(this, prepared.args.name);
    inputs.set(this, prepared);
    if (typeof prepared.args.name === "string") declaredNames().add(prepared.args.name);
  }
}
