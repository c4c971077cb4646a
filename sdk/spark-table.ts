import type * as pulumi from "@pulumi/pulumi";
import { tableDeclaration } from "./inputs";
import { DliResource } from "./resource";

/** Any Spark table. All share one Pulumi type, so moving from one class to another is no change in itself. */
export abstract class SparkTable extends DliResource {
  /** The table's name. It is known in a preview. */
  declare readonly name: pulumi.Output<string>;
  /** Its database. It is known in a preview. */
  declare readonly database: pulumi.Output<string>;
  /** Its CREATE statement, with `[secret]` in place of each secret. */
  declare readonly ddl: pulumi.Output<string>;

  protected constructor(kind: string, name: string, args: object, opts?: pulumi.CustomResourceOptions) {
    const declaration = tableDeclaration(kind);
    super({ declaration, family: "SparkTable", outputs: ["ddl"], knownOutputs: ["database"] }, name, args, opts);
  }
}
