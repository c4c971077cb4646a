// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { ScriptTable } from "../../script-table";
import type { CommonArgs } from "./types";

/** The arguments of `stream.KafkaSink`. */
export interface KafkaSinkArgs extends CommonArgs {
  /**
   * The brokers' addresses, each `host:port`.
   *
   * DLI's key: `kafka_bootstrap_servers`.
   */
  bootstrapServers: pulumi.Input<string | readonly pulumi.Input<string>[]>;
  /**
   * The one topic that the stream uses.
   *
   * DLI's key: `kafka_topic`.
   */
  topic: pulumi.Input<string>;
  /**
   * Further settings of the Kafka client, as `key=value;key=value`. Text that holds a password is kept secret. A
   * job keeps its state when a credential changes, or a setting for fetching, buffering, compression, retries or
   * timeouts.
   *
   * DLI's key: `kafka_properties`.
   */
  properties?: pulumi.Input<string>;
  /**
   * What separates the settings in `properties`, for when one of them holds a semicolon.
   *
   * Default: `";"`. DLI's key: `kafka_properties_delimiter`.
   */
  propertiesDelimiter?: pulumi.Input<string>;
  /**
   * The name of a `DatasourceAuth` of type `Kafka_SSL`, for brokers that use TLS.
   *
   * DLI's key: `kafka_certificate_name`. A job can keep its state when this changes.
   */
  certificateName?: pulumi.Input<string>;
  /**
   * The name of a `DatasourceAuth` of type `KRB`, for a cluster with Kerberos.
   *
   * DLI's key: `krb_auth`. A job can keep its state when this changes.
   */
  krbAuth?: pulumi.Input<string>;
  /**
   * For `csv`, what separates the fields.
   *
   * Default: `","`. DLI's key: `field_delimiter`.
   */
  fieldDelimiter?: pulumi.Input<string>;
  /**
   * How records are encoded.
   *
   * DLI's key: `encode`.
   */
  encode: pulumi.Input<"csv" | "json" | "user_defined">;
  /**
   * The class that converts the records, for `user_defined`.
   *
   * DLI's key: `encode_class_name`.
   */
  encodeClassName?: pulumi.Input<string>;
  /**
   * The text that this class is given.
   *
   * DLI's key: `encode_class_parameter`.
   */
  encodeClassParameter?: pulumi.Input<string>;
  /**
   * Further options under DLI's own keys, passed through unchecked. A key that another argument sets is an
   * error.
   */
  options?: pulumi.Input<Readonly<Record<string, pulumi.Input<string | number | boolean>>>>;
}

/** A sink stream that writes to a Kafka topic, in DMS, in MRS or in a cluster of your own. */
export class KafkaSink extends ScriptTable {
  constructor(name: string, args: KafkaSinkArgs, opts?: pulumi.CustomResourceOptions) {
    super("stream.KafkaSink", name, args, opts);
  }
}
