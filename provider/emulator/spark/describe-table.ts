import type { Pairs, TableRecord } from "../state/state";
import type { Column } from "../state/tables";
import type { Switches } from "../switches";
import { analysisError, type Catalog } from "./catalog";
import { describeType, splitColumns } from "./columns";
import { storageOf } from "./hive-storage";
import { Partitions } from "./partitions";
import { asUri, locationOf, unescapeStep, warehouse } from "./paths";
import { shownOptions, shownProperties } from "./shown-options";
import type { DescribeTable, Result } from "./statement";

type Rows = Result["rows"];
type Details = Record<string, string | undefined>;

/** Unlike Spark, DLI types an associated table as external. */
const TYPES = { associated: "EXTERNAL", obs: "EXTERNAL", managed: "MANAGED", view: "VIEW" } as const;

export function describeTable({ table: ref, extended, partition: spec }: DescribeTable, catalog: Catalog): Rows {
  const table = catalog.table(ref);
  if (spec && table.kind === "view") throw analysisError(`DESC PARTITION is not allowed on a view: ${table.name}`);
  const partition = spec && new Partitions(ref, table).get(spec);
  const schema = describeColumns(table);
  if (!extended) return schema;

  const database = ref.database.toLowerCase();
  const names = { Database: database, Table: table.name };
  const files = storageDetails(database, table, catalog.switches);
  if (!partition) {
    const details = { ...names, ...tableDetails(table, catalog.switches), ...files };
    return [...schema, ...section("Detailed Table Information", details)];
  }
  const values = `[${partition.name.split("/").map(unescapeStep).join(", ")}]`;
  const details = { ...names, "Partition Values": values, ...files, Location: asUri(partition.location) };
  return [...schema, ...section("Detailed Partition Information", details), ...section("Storage Information", files)];
}

function describeColumns(table: TableRecord): Rows {
  const row = ({ name, type, comment }: Column): Rows[number] => [name, describeType(type), comment ?? null];
  const partition = splitColumns(table).partition.map(row);
  const heading = [
    ["# Partition Information", "", ""],
    ["# col_name", "data_type", "comment"],
  ];
  return [...table.columns.map(row), ...(partition.length > 0 ? heading : []), ...partition];
}

function section(title: string, details: Details): Rows {
  const rows = Object.entries(details).flatMap(([name, value]) => (value === undefined ? [] : [[name, value, ""]]));
  return [["", "", ""], [`# ${title}`, "", ""], ...rows];
}

function list(pairs: Pairs): string | undefined {
  return pairs.length > 0 ? `[${pairs.map((pair) => pair.join("=")).join(", ")}]` : undefined;
}

function tableDetails(table: TableRecord, switches: Switches): Details {
  return {
    "Created Time": new Date(table.createTime)
      .toUTCString()
      .replace(/^(\w+), (\d+) (\w+) (\d+) (\S+) GMT$/, "$1 $3 $2 $5 UTC $4"),
    "Last Access": "UNKNOWN",
    "Created By": "Spark 3.3.1",
    Type: TYPES[table.kind],
    Provider: table.kind === "view" ? undefined : (table.provider ?? "hive"),
    Comment: table.comment,
    "View Text": table.query,
    "View Original Text": table.query,
    "Table Properties": list(shownProperties(table, switches)),
  };
}

function storageDetails(database: string, table: TableRecord, switches: Switches): Details {
  if (table.kind === "view") return {};
  const storage = storageOf(table);
  return {
    Location: asUri(locationOf(table) ?? `${warehouse(database)}/${table.name}`),
    "Serde Library": storage?.serde,
    InputFormat: storage?.inputFormat,
    OutputFormat: storage?.outputFormat,
    "Storage Properties": list(shownOptions(table, switches)),
  };
}
