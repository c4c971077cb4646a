import { option, tuning } from "../../arguments/field";
import { say } from "../../arguments/problem";
import { rule } from "../../arguments/rules";
import { choice, duration, flag, text } from "../../arguments/values";
import { appendsOnly, needsAgency } from "../usage";
import { flinkConnector } from "./family";
import { fileSinkFields, filesNeedCheckpoints, rollsEventually } from "./files";
import { only } from "./versions";

export const hiveTable = flinkConnector({
  className: "HiveTable",
  doc: "A table in DLI's Hive catalog, as a source, a sink or a dimension table. Begin the job's `sql` with `CREATE CATALOG lake WITH ('type' = 'hive', 'default-database' = 'sales', 'hive-conf-dir' = '/opt/flink/conf'); USE CATALOG lake;`, and its tables are declared after those statements. The catalog keeps every table of that job beyond the job's life, so give each of them `ifNotExists: true`; a later change to one does not reach the catalog until it is dropped there. The job needs `checkpointEnabled`.",
  selector: { key: only("1.15", "connector"), value: "hive" },
  fields: {
    isExternal: option("hive.is-external", flag, "Makes it an OBS table, whose files outlive it."),
    isLakehouse: option("is_lakehouse", flag, "Marks it as a DLI lakehouse table, whose files DLI keeps."),
    streamingSourceEnable: option(
      "streaming-source.enable",
      flag,
      "Keeps reading as partitions or files are added. Each must appear whole.",
      { default: "false" },
    ),
    streamingSourcePartitionInclude: option(
      "streaming-source.partition.include",
      choice("all", "latest"),
      "Which partitions are read. `latest` works only in a temporal join.",
      { default: '"all"' },
    ),
    streamingSourceMonitorInterval: tuning(
      "streaming-source.monitor-interval",
      duration,
      "How often to look for new partitions or files.",
    ),
    streamingSourcePartitionOrder: option(
      "streaming-source.partition-order",
      choice("partition-name", "partition-time", "create-time"),
      "What makes one partition later than another: its name, the time in its name, or when it was created.",
      { default: '"partition-name"' },
    ),
    streamingSourceConsumeStartOffset: option(
      "streaming-source.consume-start-offset",
      text,
      "Where reading starts: a partition such as `year=2026/month=01` when ordered by name, and otherwise a time.",
    ),
    lookupJoinCacheTtl: tuning(
      "lookup.join.cache.ttl",
      duration,
      "How long a lookup join keeps the table before it loads it again.",
      {
        default: '"60 min"',
      },
    ),
    ...fileSinkFields,
  },
  rules: [
    rollsEventually,
    rule(
      "`watermark` cannot go with `streamingSourceEnable: true`.",
      (args) =>
        args.has("watermark") &&
        args.get("streamingSourceEnable") === true &&
        say`watermark cannot go with streamingSourceEnable: keep one.`,
    ),
  ],
  useRules: [
    filesNeedCheckpoints,
    appendsOnly("A sink", "likely", () => "Write to a table that takes updates"),
    needsAgency("OBS"),
  ],
});
