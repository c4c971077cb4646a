export * as spark from "./generated/spark";
export * as flink from "./generated/flink";
export * as stream from "./generated/stream";

export { Database } from "./database";
export { DatasourceAuth } from "./datasource-auth";
export { FlinkJob } from "./flink-job";
export type { DatabaseArgs } from "./generated/database";
export type { DatasourceAuthArgs } from "./generated/datasource-auth";
export type { FlinkJobArgs } from "./generated/flink-job";
export type { ScriptTable } from "./script-table";
export type { SparkTable } from "./spark-table";

// For a client of your own.
export type {
  AuthFields,
  BuiltInClients,
  Call,
  CreateClient,
  DliClient,
  DliSettings,
  Grant,
  Job,
  JobFields,
  SqlRow,
  SqlStatement,
  TableName,
} from "../provider/client/dli-client";
export { DliError, type DliErrorDetails, type DliErrorKind } from "../provider/client/dli-error";
