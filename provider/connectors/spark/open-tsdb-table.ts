import { option } from "../../arguments/field";
import { ours, say } from "../../arguments/problem";
import { rule } from "../../arguments/rules";
import { list, oneOrMany, text } from "../../arguments/values";
import { sparkConnector } from "./family";

const MOST_TAGS = 8;

export const openTsdbTable = sparkConnector({
  className: "OpenTsdbTable",
  doc: "A Spark table that reads and writes a metric in OpenTSDB. It has a STRING column for each tag, then `timestamp` and `value`. It takes no `INSERT OVERWRITE`.",
  using: ["OPENTSDB"],
  columns: "derived",
  fields: {
    host: option("host", oneOrMany(";"), "The address of OpenTSDB, as `host:port`.", { required: true }),
    metric: option("metric", text, "The metric whose points are the rows.", { required: true }),
    tags: option("tags", list(","), "The names of the metric's tags, which become columns.", { required: true }),
  },
  rules: [
    rule(
      `There are at most ${MOST_TAGS} \`tags\`.`,
      (args) =>
        args.texts("tags").length > MOST_TAGS &&
        say`tags has more than OpenTSDB's ${ours(MOST_TAGS)} names: remove some.`,
    ),
  ],
});
