// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
export * from "./database";
export * from "./datasource-auth";
export * from "./datasource-connection";
export * from "./flink-job";
export * from "./permission";
export * from "./queue";
export * from "./resource-pool";
