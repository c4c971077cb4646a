import type { Arguments } from "../../arguments/arguments";
import { option } from "../../arguments/field";
import { ours, quoted, say } from "../../arguments/problem";
import { rule, together } from "../../arguments/rules";
import { oneOrMany, text } from "../../arguments/values";
import { enumerate } from "../../arguments/wording";
import { findColumn, knownColumns, repeated, strayColumns, typeName } from "../columns";
import { sparkConnector } from "./family";
import { cells, cols, keyParts, LONGEST_ROW_KEY, rowKey, type KeyPart } from "./hbase-mapping";

const TYPES = ["BOOLEAN", "SMALLINT", "INT", "BIGINT", "FLOAT", "DOUBLE", "STRING"];
const KERBEROS = "DLI documents Kerberos for Spark JAR jobs only.";

function keyOf(args: Arguments): readonly KeyPart[] | undefined {
  const value = rowKey.schema.safeParse(args.get("rowKey")).data;
  return value === undefined ? undefined : keyParts(value);
}

const columnTypes = rule(`Columns are ${enumerate(TYPES, "or")}.`, (args) =>
  (knownColumns(args, "spark") ?? []).map(
    ({ type, args: column }) =>
      type &&
      !TYPES.includes(typeName(type)) &&
      say`${column.label("type")} is not one that HBase tables take: use ${ours(enumerate(TYPES, "or"))}.`,
  ),
);

const combinedKey = rule(
  `Each column of a combined row key is a STRING and has a length. The lengths add up to at most ${LONGEST_ROW_KEY}.`,
  (args) => {
    const parts = keyOf(args) ?? [];
    const columns = knownColumns(args, "spark") ?? [];
    const total = parts.reduce((sum, { length = 0 }) => sum + length, 0);
    return [
      total > LONGEST_ROW_KEY && say`rowKey is longer than HBase's ${ours(LONGEST_ROW_KEY)} bytes: shorten its parts.`,
      ...(parts.length < 2 ? [] : parts).flatMap(({ column, length }) => {
        const type = findColumn(columns, "spark", column)?.type;
        return [
          length === undefined &&
            say`rowKey combines several columns, so ${quoted(column)} needs a length: use { column, length }.`,
          type &&
            typeName(type) !== "STRING" &&
            say`rowKey combines several columns, so ${quoted(column)} must be a STRING.`,
        ];
      }),
    ];
  },
);

const everyColumnOnce = rule("Every column is in `rowKey` or in `cols`, and only once.", (args) => {
  const mapping = cols.schema.safeParse(args.get("cols")).data;
  const inKey = keyOf(args)?.map(({ column }) => column);
  const inCols = mapping === undefined ? undefined : cells(mapping).map(([column]) => column);
  const strays = [
    ...strayColumns(args, "spark", say`rowKey`, inKey ?? []),
    ...strayColumns(args, "spark", say`cols`, inCols ?? []),
  ];
  if (!inKey || !inCols) return strays;
  const mapped = [...inKey, ...inCols].map((name) => name.toLowerCase());
  return [
    ...strays,
    ...repeated(mapped).map(
      (name) => say`rowKey and cols name the column ${quoted(name)} more than once: keep it in one place.`,
    ),
    ...(knownColumns(args, "spark") ?? [])
      .filter(({ name }) => !mapped.includes(name.toLowerCase()))
      .map(({ name }) => say`cols lacks the column ${quoted(name)}: map it to a cell, or add it to rowKey.`),
  ];
});

const noOuterBlanks = rule("`zkHost` and `tableName` neither start nor end with a blank.", (args) =>
  ["zkHost", "tableName"].map(
    (name) =>
      args.texts(name).some((value) => value !== value.trim()) &&
      say`${args.label(name)} starts or ends with a blank, which DLI would take as part of it: remove the blank.`,
  ),
);

export const hbaseTable = sparkConnector({
  className: "HBaseTable",
  doc: "A Spark table that reads and writes an existing HBase table, in MRS or CloudTable.",
  using: ["HBASE", "CLOUDTABLE"],
  columns: "declared",
  fields: {
    zkHost: option("ZKHost", oneOrMany(","), "The cluster's ZooKeeper addresses, each `host:port`.", {
      required: true,
    }),
    tableName: option("TableName", text, "The table's name in HBase.", { required: true }),
    rowKey: option(
      "RowKey",
      rowKey,
      "The column that is the row key, or the columns that are joined into it, each padded or cut to its length. A string may also be in DLI's notation, `a:2,b:10`.",
      { required: true },
    ),
    cols: option(
      "Cols",
      cols,
      "The cell, as `family.qualifier`, of each column outside the row key. A string is taken in DLI's notation, `a:f.x,b:f.y`.",
      { required: true },
    ),
    krb5Conf: option("krb5conf", text, `The path of the Kerberos configuration. ${KERBEROS}`),
    keytab: option("keytab", text, `The path of the user's keytab. ${KERBEROS}`),
    principal: option("principal", text, `The Kerberos user. ${KERBEROS}`),
  },
  rules: [columnTypes, combinedKey, everyColumnOnce, noOuterBlanks, together("krb5Conf", "keytab", "principal")],
});
