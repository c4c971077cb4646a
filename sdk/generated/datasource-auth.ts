// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { datasourceAuth as declaration } from "../../provider/declarations/datasource-auth";
import { DliResource } from "../resource";

/** The arguments of `DatasourceAuth`. */
export interface DatasourceAuthArgs {
  /**
   * The name that tables refer to. A new name replaces it: the new one is created first.
   *
   * Default: the resource's name.
   */
  name?: pulumi.Input<string>;
  /**
   * What it is for: `passwd` for RDS, DWS, DDS and DCS, `CSS` for a cluster in security mode, `KRB` for MRS with
   * Kerberos, `Kafka_SSL` for Kafka over TLS. Changing it replaces the authentication, deleting the old one
   * first.
   *
   * DLI's key: `datasource_type`.
   */
  type: pulumi.Input<"passwd" | "CSS" | "KRB" | "Kafka_SSL">;
  /**
   * The user who logs in.
   *
   * DLI's key: `user_name`.
   */
  username?: pulumi.Input<string>;
  /**
   * The user's password. DLI never returns it, so a change by hand goes unnoticed.
   *
   * DLI's key: `password`. It is kept secret.
   */
  password?: pulumi.Input<string>;
  /**
   * The cluster's `.cer` file in OBS. Changing it replaces the authentication, deleting the old one first.
   *
   * DLI's key: `certificate_location`.
   */
  certificateLocation?: pulumi.Input<string>;
  /**
   * The `krb5.conf` file in OBS.
   *
   * DLI's key: `krb5_conf`.
   */
  krb5Conf?: pulumi.Input<string>;
  /**
   * The user's keytab in OBS.
   *
   * DLI's key: `keytab`.
   */
  keytab?: pulumi.Input<string>;
  /**
   * The trust store in OBS.
   *
   * DLI's key: `truststore_location`.
   */
  truststoreLocation?: pulumi.Input<string>;
  /**
   * The trust store's password.
   *
   * DLI's key: `truststore_password`. It is kept secret.
   */
  truststorePassword?: pulumi.Input<string>;
  /**
   * The key store in OBS.
   *
   * DLI's key: `keystore_location`.
   */
  keystoreLocation?: pulumi.Input<string>;
  /**
   * The key store's password.
   *
   * DLI's key: `keystore_password`. It is kept secret.
   */
  keystorePassword?: pulumi.Input<string>;
  /**
   * The password of the key in the key store. Changing it replaces the authentication, deleting the old one
   * first.
   *
   * DLI's key: `key_password`. It is kept secret.
   */
  keyPassword?: pulumi.Input<string>;
  /**
   * Takes over an authentication that already exists, provided that all but its passwords match.
   *
   * Default: `false`.
   */
  adopt?: pulumi.Input<boolean>;
}

/**
 * A login that DLI keeps, so that tables hold only its name. Spark tables and Flink 1.12 jobs can use one;
 * from Flink 1.15 on, `dew` does that job.
 */
export class DatasourceAuth extends DliResource {
  /** Its name. It is known in a preview, and a resource that uses it waits for it to exist. */
  declare readonly name: pulumi.Output<string>;

  constructor(name: string, args: DatasourceAuthArgs, opts?: pulumi.CustomResourceOptions) {
    super({ declaration }, name, args, opts);
  }
}
