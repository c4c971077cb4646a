import { option } from "../../arguments/field";
import { choice, text } from "../../arguments/values";
import { needsCheckpoints, onlyAs } from "../usage";
import { debezium, loginRules, serverFields } from "./cdc";
import { flinkConnector } from "./family";
import { ownSlot } from "./replication";
import { only } from "./versions";

export const postgresCdcTable = flinkConnector({
  className: "PostgresCdcTable",
  doc: 'A source that reads a table of PostgreSQL 11 or later, and then follows its changes in the write-ahead log. Give each table a replication slot of its own, with `debezium: { "slot.name": ... }`.',
  selector: { key: only("1.12", "connector"), value: "postgres-cdc" },
  fields: {
    ...serverFields(5432),
    databaseName: option("database-name", text, "The database to follow.", { required: true }),
    schemaName: option("schema-name", text, "The schema to follow, or a regular expression for several.", {
      required: true,
    }),
    tableName: option("table-name", text, "The table to follow, or a regular expression for several.", {
      required: true,
    }),
    decodingPluginName: option(
      "decoding.plugin.name",
      choice("decoderbufs", "pgoutput", "wal2json", "wal2json_rds", "wal2json_streaming", "wal2json_rds_streaming"),
      "The plug-in with which the server decodes its log.",
      { default: '"decoderbufs"' },
    ),
    debezium,
  },
  rules: loginRules,
  useRules: [
    onlyAs(["source"], "certain"),
    needsCheckpoints("It", "source", "PostgreSQL can never discard the log that the job has read"),
    ownSlot,
  ],
});
