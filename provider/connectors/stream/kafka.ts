import { credential, option, type Fields } from "../../arguments/field";
import { oneOrMany, text } from "../../arguments/values";
import { isLoginKey, withoutProperties } from "../../secrets/logins";
import { isClientTuning } from "../client-tuning";

const logicOf = (list: string): string => withoutProperties(list, (name) => isLoginKey(name) || isClientTuning(name));

/** What the Kafka source and the Kafka sink have in common. */
export const kafkaFields: Fields = {
  bootstrapServers: option("kafka_bootstrap_servers", oneOrMany(","), "The brokers' addresses, each `host:port`.", {
    required: true,
  }),
  topic: option("kafka_topic", text, "The one topic that the stream uses.", { required: true }),
  properties: option(
    "kafka_properties",
    text,
    "Further settings of the Kafka client, as `key=value;key=value`. Text that holds a password is kept secret. A job keeps its state when a credential changes, or a setting for fetching, buffering, compression, retries or timeouts.",
    { keepsState: (_, before = "", after = "") => logicOf(before) === logicOf(after) },
  ),
  propertiesDelimiter: option(
    "kafka_properties_delimiter",
    text,
    "What separates the settings in `properties`, for when one of them holds a semicolon.",
    { default: '";"' },
  ),
  certificateName: credential(
    "kafka_certificate_name",
    text,
    "The name of a `DatasourceAuth` of type `Kafka_SSL`, for brokers that use TLS.",
  ),
  krbAuth: credential("krb_auth", text, "The name of a `DatasourceAuth` of type `KRB`, for a cluster with Kerberos."),
  fieldDelimiter: option("field_delimiter", text, "For `csv`, what separates the fields.", { default: '","' }),
};
