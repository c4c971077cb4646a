export { disSink } from "./dis-sink";
export { disSource } from "./dis-source";
export { sink, source, table, temp } from "./generic";
export { kafkaSink } from "./kafka-sink";
export { kafkaSource } from "./kafka-source";
export { rdsSink } from "./rds-sink";
export { rdsTable } from "./rds-table";
