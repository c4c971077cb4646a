import { encoderFields, encoderRule, sinkEncode } from "./encoding";
import { streamConnector } from "./family";
import { kafkaFields } from "./kafka";

export const kafkaSink = streamConnector({
  className: "KafkaSink",
  doc: "A sink stream that writes to a Kafka topic, in DMS, in MRS or in a cluster of your own.",
  role: "sink",
  type: "kafka",
  fields: { ...kafkaFields, encode: sinkEncode, ...encoderFields },
  rules: [encoderRule],
});
