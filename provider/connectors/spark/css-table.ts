import { option, secret } from "../../arguments/field";
import { together } from "../../arguments/rules";
import { flag, integer, memorySize, oneOrMany, text } from "../../arguments/values";
import { namesColumns } from "../columns";
import { sparkConnector } from "./family";

const JAR_JOBS = "DLI documents it for Spark JAR jobs only.";

export const cssTable = sparkConnector({
  className: "CssTable",
  doc: "A Spark table that reads and writes an Elasticsearch index in Cloud Search Service.",
  using: ["CSS"],
  columns: "declared",
  fields: {
    nodes: option("es.nodes", oneOrMany(","), "The cluster's private addresses, each `host:port`.", { required: true }),
    resource: option("resource", text, "Where the documents are: `/index` on Elasticsearch 7, `/index/type` on 6.", {
      required: true,
    }),
    mappingId: option(
      "es.mapping.id",
      text,
      "The column that becomes the document's id. A row overwrites an earlier one with the same id.",
    ),
    pushdown: option("pushdown", flag, "Lets Elasticsearch evaluate `WHERE` conditions.", { default: "true" }),
    strict: option("strict", flag, "Pushes conditions down as exact matches.", { default: "false" }),
    batchSizeEntries: option("batch.size.entries", integer(0), "The most documents in one bulk write.", {
      default: "1000",
    }),
    batchSizeBytes: option("batch.size.bytes", memorySize, "The most data in one bulk write.", { default: '"1mb"' }),
    nodesWanOnly: option(
      "es.nodes.wan.only",
      flag,
      "Talks to `nodes` alone, as a domain name requires, and discovers no others.",
      {
        default: "false",
      },
    ),
    netSsl: option("es.net.ssl", flag, "Connects to a cluster in security mode, over TLS.", { default: "false" }),
    certificateName: option(
      "es.certificate.name",
      text,
      "The name of a `DatasourceAuth` of type `CSS`, for a cluster in security mode.",
    ),
    netSslKeystoreLocation: option("es.net.ssl.keystore.location", text, `The key store's path in OBS. ${JAR_JOBS}`),
    netSslKeystorePass: secret("es.net.ssl.keystore.pass", `The key store's password. ${JAR_JOBS}`),
    netSslTruststoreLocation: option(
      "es.net.ssl.truststore.location",
      text,
      `The trust store's path in OBS. ${JAR_JOBS}`,
    ),
    netSslTruststorePass: secret("es.net.ssl.truststore.pass", `The trust store's password. ${JAR_JOBS}`),
    netHttpAuthUser: option(
      "es.net.http.auth.user",
      text,
      `The cluster's user, in place of \`certificateName\`. ${JAR_JOBS}`,
    ),
    netHttpAuthPass: secret("es.net.http.auth.pass", `That user's password. ${JAR_JOBS}`),
  },
  rules: [namesColumns("spark", "mappingId"), together("netHttpAuthUser", "netHttpAuthPass")],
});
