// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
import type * as pulumi from "@pulumi/pulumi";
import { SparkTable } from "../../spark-table";
import type { Column, CommonArgs } from "./types";

/** The arguments of `spark.CssTable`. */
export interface CssTableArgs extends CommonArgs {
  /** The table's columns, in order. */
  columns: pulumi.Input<readonly pulumi.Input<Column>[]>;
  /**
   * The cluster's private addresses, each `host:port`.
   *
   * DLI's key: `es.nodes`.
   */
  nodes: pulumi.Input<string | readonly pulumi.Input<string>[]>;
  /**
   * Where the documents are: `/index` on Elasticsearch 7, `/index/type` on 6.
   *
   * DLI's key: `resource`.
   */
  resource: pulumi.Input<string>;
  /**
   * The column that becomes the document's id. A row overwrites an earlier one with the same id.
   *
   * DLI's key: `es.mapping.id`.
   */
  mappingId?: pulumi.Input<string>;
  /**
   * Lets Elasticsearch evaluate `WHERE` conditions.
   *
   * Default: `true`. DLI's key: `pushdown`.
   */
  pushdown?: pulumi.Input<boolean>;
  /**
   * Pushes conditions down as exact matches.
   *
   * Default: `false`. DLI's key: `strict`.
   */
  strict?: pulumi.Input<boolean>;
  /**
   * The most documents in one bulk write.
   *
   * Default: `1000`. DLI's key: `batch.size.entries`.
   */
  batchSizeEntries?: pulumi.Input<number>;
  /**
   * The most data in one bulk write.
   *
   * Default: `"1mb"`. DLI's key: `batch.size.bytes`.
   */
  batchSizeBytes?: pulumi.Input<string>;
  /**
   * Talks to `nodes` alone, as a domain name requires, and discovers no others.
   *
   * Default: `false`. DLI's key: `es.nodes.wan.only`.
   */
  nodesWanOnly?: pulumi.Input<boolean>;
  /**
   * Connects to a cluster in security mode, over TLS.
   *
   * Default: `false`. DLI's key: `es.net.ssl`.
   */
  netSsl?: pulumi.Input<boolean>;
  /**
   * The name of a `DatasourceAuth` of type `CSS`, for a cluster in security mode.
   *
   * DLI's key: `es.certificate.name`.
   */
  certificateName?: pulumi.Input<string>;
  /**
   * The key store's path in OBS. DLI documents it for Spark JAR jobs only.
   *
   * DLI's key: `es.net.ssl.keystore.location`.
   */
  netSslKeystoreLocation?: pulumi.Input<string>;
  /**
   * The key store's password. DLI documents it for Spark JAR jobs only.
   *
   * DLI's key: `es.net.ssl.keystore.pass`. It is kept secret.
   */
  netSslKeystorePass?: pulumi.Input<string>;
  /**
   * The trust store's path in OBS. DLI documents it for Spark JAR jobs only.
   *
   * DLI's key: `es.net.ssl.truststore.location`.
   */
  netSslTruststoreLocation?: pulumi.Input<string>;
  /**
   * The trust store's password. DLI documents it for Spark JAR jobs only.
   *
   * DLI's key: `es.net.ssl.truststore.pass`. It is kept secret.
   */
  netSslTruststorePass?: pulumi.Input<string>;
  /**
   * The cluster's user, in place of `certificateName`. DLI documents it for Spark JAR jobs only.
   *
   * DLI's key: `es.net.http.auth.user`.
   */
  netHttpAuthUser?: pulumi.Input<string>;
  /**
   * That user's password. DLI documents it for Spark JAR jobs only.
   *
   * DLI's key: `es.net.http.auth.pass`. It is kept secret.
   */
  netHttpAuthPass?: pulumi.Input<string>;
}

/** A Spark table that reads and writes an Elasticsearch index in Cloud Search Service. */
export class CssTable extends SparkTable {
  constructor(name: string, args: CssTableArgs, opts?: pulumi.CustomResourceOptions) {
    super("spark.CssTable", name, args, opts);
  }
}
