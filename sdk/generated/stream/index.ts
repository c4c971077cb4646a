// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
export type * from "./types";
export * from "./dis-sink";
export * from "./dis-source";
export * from "./kafka-sink";
export * from "./kafka-source";
export * from "./rds-sink";
export * from "./rds-table";
export * from "./sink";
export * from "./source";
export * from "./table";
export * from "./temp";
