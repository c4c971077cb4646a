// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { resourcePool as declaration } from "../../provider/declarations/resource-pool";
import { DliResource } from "../resource";

/** The arguments of `ResourcePool`. */
export interface ResourcePoolArgs {
  /**
   * The pool's name, of up to 128 letters, digits and `_`. A new name replaces the pool and its queues. The new
   * pool is bought first.
   *
   * Default: the resource's name.
   */
  name?: pulumi.Input<string>;
  /**
   * Either `basic`, with 16 to 64 CUs, or `standard`, with 64 or more. Changing it replaces the pool and its
   * queues.
   */
  edition: pulumi.Input<"basic" | "standard">;
  /**
   * The CUs that the pool always has, in steps of 16. It must cover the minimums of all its queues. It changes
   * in place, but DLI does not raise it above the CUs that the pool has at that moment.
   *
   * DLI's key: `min_cu`.
   */
  minCu: pulumi.Input<number>;
  /**
   * The most CUs that the pool may grow to, in steps of 16. It changes in place.
   *
   * DLI's key: `max_cu`.
   */
  maxCu: pulumi.Input<number>;
  /**
   * The addresses of the pool's machines, such as `172.20.0.0/18`. The range must not overlap that of any data
   * source. Changing it replaces the pool and its queues.
   *
   * Default: `172.16.0.0/12`. DLI's key: `cidr_in_vpc`.
   */
  cidrInVpc?: pulumi.Input<string>;
  /**
   * What the pool is for. It changes in place.
   *
   * DLI's key: `description`.
   */
  description?: pulumi.Input<string>;
  /**
   * The enterprise project of the pool and its queues. Changing it replaces them.
   *
   * Default: `"0"`, the default project. DLI's key: `enterprise_project_id`.
   */
  enterpriseProjectId?: pulumi.Input<string>;
  /**
   * Up to 20 tags. They change in place.
   *
   * DLI's key: `tags`.
   */
  tags?: pulumi.Input<Readonly<Record<string, pulumi.Input<string>>>>;
  /**
   * Takes over a pool that already exists, provided that it matches.
   *
   * Default: `false`.
   */
  adopt?: pulumi.Input<boolean>;
}

/**
 * An elastic resource pool, which holds the compute units (CUs) that its queues share. DLI charges for it as
 * long as it exists. It is deleted only when it holds no queue.
 */
export class ResourcePool extends DliResource {
  /** Its name. It is known in a preview, and a resource that uses it waits for it to exist. */
  declare readonly name: pulumi.Output<string>;

  constructor(name: string, args: ResourcePoolArgs, opts?: pulumi.CustomResourceOptions) {
    super({ declaration }, name, args, opts);
  }
}
