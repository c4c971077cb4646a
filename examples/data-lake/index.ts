import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";

const database = new dli.Database("web").name;

// Another system writes these files, one folder for each day. Dropping the table leaves them where they are.
const clicks = new dli.spark.ObsTable("clicks", {
  database,
  columns: [
    { name: "url", type: "STRING" },
    { name: "visitor", type: "STRING", comment: "A random id from a cookie" },
    { name: "day", type: "DATE" },
  ],
  partitionedBy: ["day"],
  format: "parquet",
  path: "obs://example-lake/clicks",
});

// Text files that a partner delivers, in the Hive syntax.
new dli.spark.ObsTable("campaigns", {
  database,
  columns: [
    { name: "url", type: "STRING" },
    { name: "channels", type: "ARRAY<STRING>" },
  ],
  storedAs: "textfile",
  rowFormat: { fieldsTerminatedBy: "\t", collectionItemsTerminatedBy: "," },
  path: "obs://example-lake/campaigns",
});

// DLI stores these rows itself.
const totals = new dli.spark.ManagedTable("totals", {
  database,
  columns: [
    { name: "url", type: "STRING" },
    { name: "visits", type: "BIGINT" },
  ],
  format: "parquet",
  // The totals can be computed again from the clicks. Without this, `pulumi destroy` would refuse to drop the table.
  deleteRows: true,
});

// The query uses the table's outputs, so the view is created after the table, and follows it to a new name.
const recent = new dli.spark.View("recent_clicks", {
  database,
  query: pulumi.interpolate`
    SELECT url, day
    FROM ${clicks.database}.${clicks.name}
    WHERE day >= date_sub(current_date(), 7)`,
});

new dli.Permission("bi-reads-recent", {
  user: "bi",
  on: { database: recent.database, table: recent.name },
  privileges: ["SELECT"],
});
new dli.Permission("bi-reads-totals", {
  user: "bi",
  on: { database: totals.database, table: totals.name },
  privileges: ["SELECT", "DESCRIBE_TABLE"],
});
new dli.Permission("bi-submits", { user: "bi", on: { queue: "etl" }, privileges: ["SUBMIT_JOB"] });
