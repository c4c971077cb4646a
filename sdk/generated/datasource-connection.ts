// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { datasourceConnection as declaration } from "../../provider/declarations/datasource-connection";
import { DliResource } from "../resource";

/** The arguments of `DatasourceConnection`. */
export interface DatasourceConnectionArgs {
  /**
   * The connection's name, of up to 64 letters, digits and `_`. Changing it replaces the connection.
   *
   * Default: the resource's name.
   */
  name?: pulumi.Input<string>;
  /**
   * The id of the VPC that holds the data sources. Changing it replaces the connection.
   *
   * DLI's key: `dest_vpc_id`.
   */
  vpcId: pulumi.Input<string>;
  /**
   * The network id of their subnet. Changing it replaces the connection.
   *
   * DLI's key: `dest_network_id`.
   */
  subnetId: pulumi.Input<string>;
  /**
   * The id of that subnet's route table. DLI never returns it, so a change by hand goes unnoticed. Changing it
   * replaces the connection.
   *
   * Default: the VPC's default route table. DLI's key: `routetable_id`.
   */
  routetableId?: pulumi.Input<string>;
  /**
   * The resource pools whose queues use the connection. They are bound and unbound in place.
   *
   * DLI's key: `elastic_resource_pools`.
   */
  pools?: pulumi.Input<readonly pulumi.Input<string>[]>;
  /**
   * The queues that use the connection and are in no pool. They are bound and unbound in place.
   *
   * DLI's key: `queues`.
   */
  queues?: pulumi.Input<readonly pulumi.Input<string>[]>;
  /** Host names that the queues can then resolve, which HBase on MRS needs. They change in place. */
  hosts?: pulumi.Input<
    readonly pulumi.Input<{
      /** The host's name. */
      name: pulumi.Input<string>;
      /** The host's IPv4 address. */
      ip: pulumi.Input<string>;
    }>[]
  >;
  /** Further address ranges that are reached through the VPC. They change in place. */
  routes?: pulumi.Input<
    readonly pulumi.Input<{
      /** The route's name. */
      name: pulumi.Input<string>;
      /** The range that it leads to, such as `10.8.0.0/16`. */
      cidr: pulumi.Input<string>;
    }>[]
  >;
  /**
   * Addresses that DLI tests whenever the connection is created or updated. If one cannot be reached, `pulumi
   * up` fails before it deploys what depends on the connection.
   */
  mustReach?: pulumi.Input<
    readonly pulumi.Input<{
      /** The queue from which the address is tested. */
      queue: pulumi.Input<string>;
      /** The host and the port, such as `10.0.0.5:3306`. */
      address: pulumi.Input<string>;
    }>[]
  >;
  /**
   * Up to 20 tags. They change in place.
   *
   * DLI's key: `tags`.
   */
  tags?: pulumi.Input<Readonly<Record<string, pulumi.Input<string>>>>;
  /**
   * Takes over a connection that already exists, provided that it matches.
   *
   * Default: `false`.
   */
  adopt?: pulumi.Input<boolean>;
}

/**
 * An enhanced datasource connection, which lets queues reach the data sources in one VPC. Give the tables and
 * jobs that need it the option `dependsOn` with this resource.
 */
export class DatasourceConnection extends DliResource {
  /** Its name. It is known in a preview, and a resource that uses it waits for it to exist. */
  declare readonly name: pulumi.Output<string>;

  constructor(name: string, args: DatasourceConnectionArgs, opts?: pulumi.CustomResourceOptions) {
    super({ declaration }, name, args, opts);
  }
}
