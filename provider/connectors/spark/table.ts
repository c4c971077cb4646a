import { sparkConnector } from "./family";

export const table = sparkConnector({
  className: "Table",
  doc: "A Spark table associated with any data source, for those that have no class of their own. Its options go in `options`.",
  columns: "optional",
  fields: {},
});
