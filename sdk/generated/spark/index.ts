// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.
export type * from "./types";
export * from "./css-table";
export * from "./dws-table";
export * from "./hbase-table";
export * from "./managed-table";
export * from "./mongo-table";
export * from "./obs-table";
export * from "./open-tsdb-table";
export * from "./oracle-table";
export * from "./rds-table";
export * from "./redis-table";
export * from "./table";
export * from "./view";
