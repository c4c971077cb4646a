// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { queue as declaration } from "../../provider/declarations/queue";
import { DliResource } from "../resource";

/** The arguments of `Queue`. */
export interface QueueArgs {
  /**
   * The queue's name, of up to 128 letters, digits and `_`. A new name replaces the queue: the new one is
   * created first.
   *
   * Default: the resource's name.
   */
  name?: pulumi.Input<string>;
  /** The name of its resource pool. Changing it replaces the queue. */
  pool: pulumi.Input<string>;
  /**
   * What it runs: `sql` for Spark tables and databases, or `general` for Flink jobs. Changing it replaces the
   * queue.
   *
   * Default: `"sql"`. DLI's key: `queue_type`.
   */
  type?: pulumi.Input<"sql" | "general">;
  /**
   * The compute units (CUs) that it is created with: 16, 64 or 256. Without `scalingPolicies` it keeps this size
   * all day, and a new value changes the size in place.
   *
   * DLI's key: `cu_count`.
   */
  cuCount: pulumi.Input<number>;
  /**
   * The CUs that the queue may have in each period of the day. One policy must last all day, and the others
   * replace it during their own hours. They change in place.
   *
   * Default: one policy of priority 1 that keeps the queue at `cuCount`.
   */
  scalingPolicies?: pulumi.Input<
    readonly pulumi.Input<{
      /**
       * From 1 to 100. When the pool is short of CUs, the queue with the higher priority gets them.
       *
       * DLI's key: `priority`.
       */
      priority: pulumi.Input<number>;
      /**
       * The whole hour at which the period starts, such as `08:00`.
       *
       * DLI's key: `impact_start_time`.
       */
      impactStartTime: pulumi.Input<string>;
      /**
       * The whole hour at which the period ends, such as `18:00`.
       *
       * DLI's key: `impact_stop_time`.
       */
      impactStopTime: pulumi.Input<string>;
      /**
       * The CUs that the queue always has, in steps of 4. A Flink job does not make a queue grow, so this must cover
       * the queue's jobs.
       *
       * DLI's key: `min_cu`.
       */
      minCu: pulumi.Input<number>;
      /**
       * The most CUs that the queue may grow to. It is a multiple of 4 in a basic pool, and of 16 in a standard one.
       *
       * DLI's key: `max_cu`.
       */
      maxCu: pulumi.Input<number>;
      /**
       * Lets the queue's maximum follow the pool's `maxCu`.
       *
       * Default: `false`. DLI's key: `inherit_elastic_resource_pool_max_cu`.
       */
      inheritElasticResourcePoolMaxCu?: pulumi.Input<boolean>;
    }>[]
  >;
  /**
   * What the queue is for. DLI cannot change it, so a new value replaces the queue.
   *
   * DLI's key: `description`.
   */
  description?: pulumi.Input<string>;
  /**
   * Up to 20 tags. They change in place.
   *
   * DLI's key: `tags`.
   */
  tags?: pulumi.Input<Readonly<Record<string, pulumi.Input<string>>>>;
  /**
   * Takes over a queue that already exists, provided that it matches.
   *
   * Default: `false`.
   */
  adopt?: pulumi.Input<boolean>;
}

/**
 * A queue in a resource pool, on which statements or Flink jobs run. It is never deleted while a job runs on
 * it. Declare it before the tables and jobs that use it, so that Pulumi creates and deletes them in the right
 * order.
 */
export class Queue extends DliResource {
  /** Its name. It is known in a preview, and a resource that uses it waits for it to exist. */
  declare readonly name: pulumi.Output<string>;

  constructor(name: string, args: QueueArgs, opts?: pulumi.CustomResourceOptions) {
    super({ declaration }, name, args, opts);
  }
}
