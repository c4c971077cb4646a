import { argument, arrayOf, object, type Fields, type NamedShape } from "../../arguments/field";
import { dliName, ownQueue } from "../../arguments/names";
import { textOf } from "../../arguments/placeholder";
import { ours, quoted, say } from "../../arguments/problem";
import type { Rule } from "../../arguments/rules";
import { compact } from "../../arguments/tree";
import { anyText, choice, explained, flag, identifier, type Value } from "../../arguments/values";
import { isAssociatedProvider, type SparkDefinition } from "../../sql";
import { columnArgs, columnFields, defineColumn, describeColumn, uniqueColumns } from "../columns";
import { extraOptions, type Connector } from "../connector";

export const tableName = identifier(
  /^(?!_)(?!\d+$)[\w$]{1,128}$/,
  "up to 128 letters, digits, _ and $, neither all digits nor starting with _ (it defaults to the resource's name)",
);

export const columnName = explained("a string", (name) => {
  // Spark substitutes ${...} before it parses, even between backticks, where nothing can escape it.
  if (name.includes("${"))
    return say`cannot be ${quoted(name)}: Spark would replace the \${...} in it. Rename the column.`;
  return /\p{L}/u.test(name) ? undefined : say`must have at least one letter, unlike ${quoted(name)}.`;
});

export function textOfAtMost(bytes: number): Value<string> {
  return explained("a string", (text) =>
    Buffer.byteLength(text) > bytes ? say`is longer than DLI's ${ours(bytes)} bytes: shorten it.` : undefined,
  );
}

const comment = textOfAtMost(256);

const anyProvider = explained("a string", (name) => {
  if (!/^[A-Za-z_]\w*(\.\w+)*$/.test(name))
    return say`must be a data source's name, such as 'JDBC', not ${quoted(name)}.`;
  if (isAssociatedProvider(name)) return undefined;
  return say`cannot be ${quoted(name)}: such a table holds its own rows, which a change would destroy. Declare it with spark.ObsTable or spark.ManagedTable.`;
});

const column: NamedShape = {
  typeName: "Column",
  doc: "A column of a Spark table.",
  fields: {
    ...columnFields("spark", "`STRING`, `BIGINT` or `DECIMAL(10, 2)`"),
    name: argument(columnName, "The column's name. Spark ignores its case.", { required: true }),
    comment: argument(comment, "A description, of up to 256 bytes."),
  },
};

const common: NamedShape = {
  typeName: "CommonArgs",
  doc: "What every associated table takes.",
  fields: {
    name: argument(tableName, "The table's name in DLI. A new name replaces the table: the new one is created first.", {
      default: "the resource's name",
    }),
    database: argument(dliName, "The DLI database that holds the table. A new database replaces the table.", {
      required: true,
      setting: "database",
    }),
    queue: argument(
      ownQueue,
      "The SQL queue that runs the statements. It needs a datasource connection to the source.",
      {
        required: true,
        setting: "queue",
      },
    ),
    comment: argument(comment, "A description of the table, of up to 256 bytes."),
    adopt: argument(flag, "Takes over a table that already exists, provided that it matches this declaration.", {
      default: "false",
    }),
    recreateOn: argument(
      anyText,
      "Any text. Changing it recreates the table, which is how DLI picks up a change to the remote table's columns.",
    ),
    options: extraOptions,
  },
  rules: [uniqueColumns("spark")],
};

interface SparkConnector {
  readonly className: string;
  readonly doc: string;
  /** The names of the data source, the default first. A generic class has none. */
  readonly using?: readonly [string, ...string[]];
  /** Whether the statement lists the columns, or the data source derives them. */
  readonly columns: "declared" | "optional" | "derived";
  readonly fields: Fields;
  readonly rules?: readonly Rule[];
}

export function sparkConnector({
  className,
  doc,
  using,
  columns,
  fields,
  rules = [],
}: SparkConnector): Connector<SparkDefinition> {
  const isOwn = (provider: string): boolean => using?.includes(provider.toUpperCase()) ?? true;
  return {
    kind: `spark.${className}`,
    dialect: "spark",
    generic: !using,
    doc,
    common,
    fields: { ...usingField(using), ...columnsField(columns), ...fields, ...common.fields },
    rules: [...(common.rules ?? []), ...rules],
    define: (args, options) =>
      compact({
        dialect: "spark",
        database: textOf(args.database),
        name: textOf(args.name) ?? "",
        ifNotExists: args.adopt === true || undefined,
        columns: columnArgs(args.columns).map((each) => defineColumn("spark", each)),
        provider: textOf(args.using) ?? using?.[0] ?? "",
        options,
        comment: textOf(args.comment),
      }),
    describe: (definition) =>
      compact({
        name: definition.name,
        database: definition.database,
        using: using ? using.slice(1).find((name) => name === definition.provider.toUpperCase()) : definition.provider,
        columns:
          definition.columns.length > 0 ? definition.columns.map((each) => describeColumn("spark", each)) : undefined,
        comment: definition.comment === "" ? undefined : definition.comment,
      }),
    recognises: ({ provider, storage }) => !storage && isOwn(provider),
  };
}

function usingField(using: SparkConnector["using"]): Fields {
  if (!using)
    return { using: argument(anyProvider, "The data source after `USING`, such as `JDBC`.", { required: true }) };
  return using.length > 1
    ? { using: argument(choice(...using), "The data source after `USING`.", { default: `"${using[0]}"` }) }
    : {};
}

function columnsField(columns: SparkConnector["columns"]): Fields {
  if (columns === "derived") return {};
  return columns === "declared"
    ? { columns: arrayOf(object("The table's columns, in order.", column), { required: true }) }
    : { columns: arrayOf(object("The table's columns, in order. Left out, they are taken from the source.", column)) };
}
