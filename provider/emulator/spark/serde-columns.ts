import type { TableRecord } from "../state/state";
import type { Column } from "../state/tables";
import { splitColumns } from "./columns";

/** The SerDes that report other columns than those declared. */
const REPORTS = new Map<string | undefined, (column: Column) => Column>([
  [
    "org.apache.hadoop.hive.serde2.avro.AvroSerDe",
    ({ name, type, comment = "" }) => ({ name, type: type.replace(/^(TINY|SMALL)INT/, "INT"), comment }),
  ],
  [
    "org.apache.hadoop.hive.serde2.OpenCSVSerde",
    ({ name }) => ({ name, type: "STRING", comment: "from deserializer" }),
  ],
]);

/** Once a SerDe reports another type for one column, Spark takes all of the columns from Hive, in lower case. */
export function withSerdeColumns(table: TableRecord): TableRecord {
  const report = REPORTS.get(table.storage?.serde);
  const { data, partition } = splitColumns(table);
  if (!report || data.every((column) => report(column).type === column.type)) return table;
  return {
    ...table,
    columns: [...data.map(report), ...partition].map((column) => ({ ...column, name: column.name.toLowerCase() })),
    partitionedBy: table.partitionedBy?.map((name) => name.toLowerCase()),
  };
}
