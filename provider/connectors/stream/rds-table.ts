import { tuning } from "../../arguments/field";
import { integer, long } from "../../arguments/values";
import { streamConnector } from "./family";
import { rdsFields, rdsRules } from "./rds";

export const rdsTable = streamConnector({
  className: "RdsTable",
  doc: "A dimension table for streams to join: a MySQL or PostgreSQL table in RDS, or a table in DWS.",
  role: "table",
  type: "rds",
  fields: {
    ...rdsFields,
    cacheMaxNum: tuning("cache_max_num", integer(0), "The most results of lookups to keep.", { default: "32768" }),
    cacheTime: tuning("cache_time", long(0), "Milliseconds for which a result is kept; 0 turns the cache off.", {
      default: "10000",
    }),
  },
  rules: rdsRules,
});
