import { allOrNone, option, type Fields } from "../../arguments/field";
import { inOrder } from "../../arguments/rules";
import { bigint, choice, flag, integer, text } from "../../arguments/values";
import { loginFields } from "./credentials";

/** What RDS and DWS tables have in common, after their address. */
export const jdbcFields: Fields = {
  ...loginFields,
  partition: allOrNone(
    "Reads in parallel, by cutting a column's range into equal slices.",
    {
      column: option("partitionColumn", text, "A numeric column of the remote table, ideally one that counts up."),
      lowerBound: option("lowerBound", bigint, "Where the first slice starts, inclusive."),
      upperBound: option("upperBound", bigint, "Where the last slice ends, exclusive."),
      numPartitions: option("numPartitions", integer(1), "How many slices are read at once."),
    },
    [inOrder("lowerBound", "upperBound")],
  ),
  fetchSize: option("fetchsize", integer(0), "Rows fetched in one round trip. More is faster and takes more memory.", {
    default: "1000",
  }),
  batchSize: option("batchsize", integer(1), "Rows written in one round trip. More is faster and takes more memory.", {
    default: "1000",
  }),
  truncate: option(
    "truncate",
    flag,
    "Makes `INSERT OVERWRITE` empty the remote table. Otherwise it drops that table and creates it anew.",
    { default: "false" },
  ),
  isolationLevel: option(
    "isolationLevel",
    choice("NONE", "READ_UNCOMMITTED", "READ_COMMITTED", "REPEATABLE_READ", "SERIALIZABLE"),
    "The isolation of the transactions that write.",
    { default: '"READ_UNCOMMITTED"' },
  ),
};
