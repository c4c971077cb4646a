import { parseType } from "../../sql";
import type { Pairs, TableRecord } from "../state/state";
import type { Switches } from "../switches";
import { locationOf, shownOptions, sortedByKey } from "./shown-options";
import { bareIfPlain, inBackticks, sparkLiteral, spellType } from "./spelling";

interface Layout {
  readonly name: (name: string) => string;
  readonly literal: (text: string) => string;
  readonly columns: (columns: string[]) => string;
  readonly block: (lines: string[]) => string;
  readonly options: (options: Pairs) => string[];
  /** What stands in place of `USING` for a table that was created without it. */
  readonly storage: string;
  /** What the service adds when the table has none of its own. */
  readonly comment?: string;
  readonly properties: Pairs;
}

const dliLiteral = (text: string): string => sparkLiteral(text.replaceAll("\\", "\\\\"));
const lines = (items: string[]): string => `(\n  ${items.join(",\n  ")}`;

const LAYOUTS: Readonly<Record<Switches["showCreateLayout"], Layout>> = {
  spark: {
    name: bareIfPlain,
    literal: sparkLiteral,
    columns: (columns) => `${lines(columns)})`,
    block: (items) => `${lines(items)})`,
    options: (options) => sortedByKey(options).map((pair) => pair.map(sparkLiteral).join(" = ")),
    storage: "USING text",
    properties: [],
  },
  dli: {
    name: inBackticks,
    literal: dliLiteral,
    columns: (columns) => `(${columns.join(", ")})`,
    block: (items) => `${lines(items)}\n)`,
    // DLI promises no order, so this is neither the sorted nor the declared one.
    options: (options) => options.toReversed().map(([key, value]) => `${inBackticks(key)} ${dliLiteral(value)}`),
    storage: [
      "ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe'",
      "STORED AS",
      "  INPUTFORMAT 'org.apache.hadoop.mapred.TextInputFormat'",
      "  OUTPUTFORMAT 'org.apache.hadoop.hive.ql.io.HiveIgnoreKeyTextOutputFormat'",
    ].join("\n"),
    comment: "",
    properties: [["hive.serialization.extend.nesting.levels", "true"]],
  },
};

/** The statement that the server regenerates. It is written apart from the provider's renderer, which it must not flatter. */
export function showCreate(database: string, table: TableRecord, switches: Switches): string {
  const layout = LAYOUTS[switches.showCreateLayout];
  const isView = table.kind === "view";
  const text = (word: string, value: string | undefined): string[] =>
    value === undefined ? [] : [`${word} ${layout.literal(value)}`];
  const block = (word: string, items: string[]): string[] =>
    items.length > 0 ? [`${word} ${layout.block(items)}`] : [];

  const columns = table.columns.map(({ name, type, comment }) => {
    const typed = isView ? [] : [spellType(parseType("spark", type), layout.literal)];
    return [layout.name(name), ...typed, ...text("COMMENT", comment)].join(" ");
  });
  const properties = sortedByKey([...new Map([...layout.properties, ...table.properties])]);
  const clauses = [
    `CREATE ${isView ? "VIEW" : "TABLE"} ${layout.name(database)}.${layout.name(table.name)} ${layout.columns(columns)}`,
    ...(isView ? [] : [table.provider === undefined ? layout.storage : `USING ${table.provider}`]),
    ...block("OPTIONS", layout.options(shownOptions(table, switches))),
    ...text("COMMENT", table.comment ?? layout.comment),
    ...text("LOCATION", locationOf(table)),
    ...block(
      "TBLPROPERTIES",
      properties.map((pair) => pair.map(layout.literal).join(" = ")),
    ),
    ...(isView ? [`AS ${table.query ?? ""}`] : []),
  ];
  return `${clauses.join("\n")}\n`;
}
