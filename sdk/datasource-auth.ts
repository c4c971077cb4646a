import * as pulumi from "@pulumi/pulumi";
import type { DatasourceAuthArgs } from "./generated/datasource-auth";
import { knownOutput, prepare, toProps } from "./inputs";
import { emptyProvider, withStub } from "./stub";

/** A login that DLI keeps, so that tables hold only its name. Spark tables and Flink 1.12 jobs can use one. */
export class DatasourceAuth extends pulumi.dynamic.Resource {
  /** Its name. It is known in a preview, and a table that uses it waits for it to exist. */
  declare readonly name: pulumi.Output<string>;

  constructor(name: string, args: DatasourceAuthArgs, opts?: pulumi.CustomResourceOptions) {
    const prepared = prepare("DatasourceAuth", name, args);
    super(emptyProvider, name, toProps(prepared, [], opts), withStub(opts), "dli", "DatasourceAuth");
    this.name = knownOutput(this, prepared.args.name);
  }
}
