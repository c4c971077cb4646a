import * as pulumi from "@pulumi/pulumi";
import { knownOutput, prepare, toProps } from "./inputs";
import { emptyProvider, withStub } from "./stub";

/** Any Spark table. All share one Pulumi type, so moving from one class to another is no change in itself. */
export abstract class SparkTable extends pulumi.dynamic.Resource {
  /** The table's name. It is known in a preview. */
  declare readonly name: pulumi.Output<string>;
  /** Its database. It is known in a preview. */
  declare readonly database: pulumi.Output<string>;
  /** Its CREATE statement, with `[secret]` in place of each secret. */
  declare readonly ddl: pulumi.Output<string>;

  protected constructor(kind: string, name: string, args: object, opts?: pulumi.CustomResourceOptions) {
    const prepared = prepare(kind, name, args);
    super(emptyProvider, name, toProps(prepared, ["ddl"], opts), withStub(opts), "dli", "SparkTable");
    this.name = knownOutput(this, prepared.args.name);
    this.database = knownOutput(this, prepared.args.database);
  }
}
