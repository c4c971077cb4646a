import * as pulumi from "@pulumi/pulumi";
import type { DatabaseArgs } from "./generated/database";
import { knownOutput, prepare, toProps } from "./inputs";
import { emptyProvider, withStub } from "./stub";

/** A database in DLI's catalog. It is dropped only when it is empty. */
export class Database extends pulumi.dynamic.Resource {
  /** Its name. It is known in a preview, and a table that uses it waits for it to exist. */
  declare readonly name: pulumi.Output<string>;

  constructor(name: string, args?: DatabaseArgs, opts?: pulumi.CustomResourceOptions) {
    const prepared = prepare("Database", name, args);
    super(emptyProvider, name, toProps(prepared, [], opts), withStub(opts), "dli", "Database");
    this.name = knownOutput(this, prepared.args.name);
  }
}
