import { pathLabel } from "../../arguments/tree";
import { isSecretOption } from "../../secrets/recognise";
import { foldKey, renderType, type Difference, type Options, type SparkDefinition } from "../../sql";
import { orderedColumns } from "../../sql/stored-table";
import { contrast } from "../compare";
import type { SparkTable } from "./declared";
import { observe, optionOf, tableDifferences } from "./observe";

type Reading = (definition: SparkDefinition) => string | undefined;

const columns: Reading = (table) =>
  orderedColumns(table)
    .map(({ name, type, comment }) =>
      [name, renderType("spark", type), comment && `(${comment})`].filter(Boolean).join(" "),
    )
    .join(", ");

/** How a table in DLI differs from a declaration, a line each, under the user's argument names and without secrets. */
export function describeDifferences(table: SparkTable, live: SparkDefinition): string[] {
  const { definition, shown } = table;
  const found = observe(definition, live);
  const line = (label: string, read: Reading, key?: string): string[] => {
    const [actual, declared] = [read(found), read(definition)];
    const isSecret = read(shown) !== declared || (key !== undefined && isSecretOption(key, actual ?? ""));
    return actual === declared ? [] : [contrast(label, actual, declared, isSecret)];
  };
  const pairs = (label: string, read: (definition: SparkDefinition) => Options | undefined): string[] =>
    [...new Set([found, definition].flatMap((each) => [...(read(each)?.keys() ?? [])]))].flatMap((key) =>
      line(`${label} ('${key}')`, (each) => read(each)?.get(key), key),
    );

  const describe = (difference: Difference): string[] => {
    switch (difference.part) {
      case "option": {
        const { key } = difference;
        const path = table.entries.find((entry) => foldKey("spark", entry.key) === foldKey("spark", key))?.path;
        return line(path ? `${pathLabel(path)} ('${key}')` : `'${key}'`, (each) => optionOf(each, key), key);
      }
      case "provider":
        return definition.storage
          ? line("format", ({ provider, storedAs }) => (storedAs === undefined ? provider : undefined))
          : line("using", ({ provider }) => provider);
      case "columns":
        return line("columns", columns);
      case "partitionedBy":
        return line("partitionedBy", ({ partitionedBy }) => partitionedBy?.join(", "));
      case "storedAs":
        return line("storedAs", ({ storedAs }) => storedAs);
      case "rowFormat":
        return [
          ...line("rowFormat.serde", ({ rowFormat }) => rowFormat?.serde),
          ...pairs("rowFormat", ({ rowFormat }) => rowFormat?.properties),
        ];
      case "properties":
        return pairs("properties", ({ properties }) => properties);
      default:
        return line("comment", ({ comment }) => comment);
    }
  };
  return tableDifferences(definition, found).flatMap(describe);
}
