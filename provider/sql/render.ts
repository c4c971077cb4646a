import type {
  Column,
  Definition,
  Dialect,
  FlinkDefinition,
  Interval,
  Options,
  RowFormat,
  SparkDefinition,
  StreamDefinition,
} from "./definition";
import { DELIMITERS } from "./hive";
import { isDottedWord, quoteName, quoteString } from "./quoting";
import { renderType } from "./render-type";
import { tableName } from "./spark-statements";
import { orderedColumns, PATH, splitColumns } from "./stored-table";

/** A part of a statement, or nothing where it does not apply. */
type Part = string | false | undefined;

const STREAM_KEYWORDS = { source: "SOURCE STREAM", sink: "SINK STREAM", temp: "TEMP STREAM", table: "TABLE" };

/** The CREATE statement, one column or option a line, without a closing semicolon. */
export function render(definition: Definition): string {
  switch (definition.dialect) {
    case "spark":
      return renderSpark(definition);
    case "flink":
      return renderFlink(definition);
    case "stream":
      return renderStream(definition);
  }
}

function renderSpark(table: SparkDefinition): string {
  const { provider, options, properties, storedAs } = table;
  const columns = storedAs === undefined ? orderedColumns(table) : splitColumns(table).data;
  const head = words("CREATE TABLE", table.ifNotExists && "IF NOT EXISTS", tableName(table), schema("spark", columns));
  const tail = properties && properties.size > 0 && `TBLPROPERTIES ${optionList("spark", properties)}`;
  if (storedAs !== undefined)
    return lines(head, comment("spark", table.comment), ...hiveClauses(table, storedAs), tail);
  return lines(
    head,
    `USING ${word(provider)}`,
    options.size > 0 && `OPTIONS ${optionList("spark", options)}`,
    partitions(table.partitionedBy),
    comment("spark", table.comment),
    tail,
  );
}

/** In the order on which Spark 2.4 insists. */
function hiveClauses(table: SparkDefinition, storedAs: string): Part[] {
  const [typed, path] = [splitColumns(table).partitions, table.options.get(PATH)];
  return [
    // A column that is secret, or is not known yet, has no type to show.
    typed.length > 0 && typed.length === table.partitionedBy?.length
      ? words("PARTITIONED BY", schema("spark", typed))
      : partitions(table.partitionedBy),
    table.rowFormat && rowFormat(table.rowFormat),
    `STORED AS ${word(storedAs)}`,
    path !== undefined && `LOCATION ${quoteString("spark", path)}`,
  ];
}

function rowFormat({ serde, properties }: RowFormat): string {
  if (serde !== undefined) {
    const list = properties.size > 0 && `WITH SERDEPROPERTIES ${optionList("spark", properties)}`;
    return lines(`ROW FORMAT SERDE ${quoteString("spark", serde)}`, list);
  }
  const clauses = Object.values(DELIMITERS).map(({ clause, key }) => {
    const value = properties.get(key);
    return value !== undefined && `  ${clause} ${quoteString("spark", value)}`;
  });
  return lines("ROW FORMAT DELIMITED", ...clauses);
}

function word(text: string): string {
  return isDottedWord(text) ? text : quoteName(text);
}

function renderFlink(table: FlinkDefinition): string {
  const { watermark, primaryKey } = table;
  const elements = schema(
    "flink",
    table.columns,
    watermark && `WATERMARK FOR ${quoteName(watermark.column)} AS ${watermark.as}`,
    primaryKey && primaryKey.length > 0 && `PRIMARY KEY ${nameList(primaryKey)} NOT ENFORCED`,
  );
  return lines(
    words("CREATE TABLE", table.ifNotExists && "IF NOT EXISTS", quoteName(table.name), elements),
    comment("flink", table.comment),
    partitions(table.partitionedBy),
    `WITH ${optionList("flink", table.options)}`,
  );
}

function renderStream(stream: StreamDefinition): string {
  const { role, options, proctime, rowtime } = stream;
  const attributes = present([
    proctime !== undefined && `${quoteName(proctime)}.proctime`,
    rowtime && `${quoteName(rowtime.column)}.rowtime`,
  ]);
  const watermark = rowtime?.watermark;
  return lines(
    words("CREATE", STREAM_KEYWORDS[role], quoteName(stream.name), schema("stream", stream.columns)),
    partitions(stream.partitionedBy),
    (role !== "temp" || options.size > 0) && `WITH ${optionList("stream", options)}`,
    attributes.length > 0 && `TIMESTAMP BY ${attributes.join(", ")}`,
    watermark && `SET WATERMARK (${period(watermark.emitEvery)}, ${interval(watermark.delay)})`,
  );
}

function period(every: Interval | number): string {
  return typeof every === "number" ? `ROWS ${every}` : `RANGE ${interval(every)}`;
}

function interval({ amount, unit }: Interval): string {
  return `interval ${amount} ${unit}`;
}

function schema(dialect: Dialect, columns: readonly Column[], ...constraints: Part[]): Part {
  const elements = present([...columns.map((each) => column(dialect, each)), ...constraints]);
  return elements.length > 0 && block(elements);
}

function column(dialect: Dialect, definition: Column): string {
  return words(
    quoteName(definition.name),
    "as" in definition ? `AS ${definition.as}` : renderType(dialect, definition.type),
    "metadata" in definition &&
      words(
        "METADATA",
        definition.metadata !== definition.name && `FROM ${quoteString(dialect, definition.metadata)}`,
        definition.virtual && "VIRTUAL",
      ),
    dialect !== "stream" && comment(dialect, definition.comment),
  );
}

function optionList(dialect: Dialect, options: Options): string {
  const key = (text: string): string =>
    dialect === "stream" && isDottedWord(text) ? text : quoteString(dialect, text);
  return block([...options].map(([name, value]) => `${key(name)} = ${quoteString(dialect, value)}`));
}

function comment(dialect: Dialect, text: string | undefined): Part {
  return text !== undefined && `COMMENT ${quoteString(dialect, text)}`;
}

function partitions(names: readonly string[] = []): Part {
  return names.length > 0 && `PARTITIONED BY ${nameList(names)}`;
}

function nameList(names: readonly string[]): string {
  return `(${names.map((name) => quoteName(name)).join(", ")})`;
}

function block(items: readonly string[]): string {
  return items.length === 0 ? "()" : `(\n  ${items.join(",\n  ")}\n)`;
}

function present(parts: readonly Part[]): string[] {
  return parts.filter((part) => typeof part === "string");
}

function words(...parts: Part[]): string {
  return present(parts).join(" ");
}

function lines(...parts: Part[]): string {
  return present(parts).join("\n");
}
