import { argument, type Declaration } from "../arguments/field";
import { dliName, SHARED_QUEUE } from "../arguments/names";
import { objectionOf, ours, say } from "../arguments/problem";
import { explained, flag } from "../arguments/values";
import { tableName } from "../connectors/spark/family";
import { attempt, SqlError } from "../sql/sql-error";
import { checkQuery } from "../sql/view-query";

const query = explained("a string", (text) => {
  const error = attempt(() => checkQuery(text));
  if (!(error instanceof SqlError)) return undefined;
  return say`has a mistake at line ${ours(error.line)}, column ${ours(error.column)}: ${objectionOf(error)}`;
});

export const view: Declaration = {
  kind: "spark.View",
  doc: "A view in DLI's catalog: a query that is read like a table. It holds no rows, and keeps its grants when its query changes.",
  fields: {
    query: argument(
      query,
      "One Spark SQL query, such as a `SELECT`. A table that is named without a database is in the view's own.",
      {
        required: true,
      },
    ),
    name: argument(tableName, "The view's name in DLI. A new name replaces the view: the new one is created first.", {
      default: "the resource's name",
    }),
    database: argument(dliName, "The DLI database that holds the view. A new database replaces the view.", {
      required: true,
      setting: "database",
    }),
    queue: argument(dliName, "The SQL queue that runs the statements.", {
      setting: "queue",
      default: `DLI's shared queue, \`${SHARED_QUEUE}\``,
    }),
    adopt: argument(flag, "Takes over a view that already exists, provided that its query matches.", {
      default: "false",
    }),
  },
};
