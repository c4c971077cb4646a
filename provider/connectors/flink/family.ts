import { keyIn, type Fields } from "../../arguments/field";
import { namesOf, textOf } from "../../arguments/placeholder";
import type { Rule } from "../../arguments/rules";
import { compact, isObject } from "../../arguments/tree";
import type { FlinkDefinition } from "../../sql";
import { columnArgs } from "../columns";
import { selectorFirst, type Connector } from "../connector";
import type { UseRule } from "../usage";
import { defineFlinkColumn, describeFlinkColumn, expressionOf } from "./columns";
import { common } from "./common";
import { dewNeedsAgency, withDew } from "./dew";
import { quantityRules } from "./quantities";

export const SELECTOR_KEYS = ["connector", "connector.type"] as const;

interface FlinkConnector {
  readonly className: string;
  readonly doc: string;
  /** Its key names the versions that have the connector. A generic class has none. */
  readonly selector?: { readonly key: Readonly<Record<string, string>>; readonly value: string };
  readonly fields: Fields;
  /** It has something to keep secret, so it takes the `dew` argument. */
  readonly dew?: true;
  readonly rules?: readonly Rule[];
  readonly useRules?: readonly UseRule[];
}

export function flinkConnector({
  className,
  doc,
  selector,
  dew,
  useRules = [],
  ...own
}: FlinkConnector): Connector<FlinkDefinition> {
  const { fields, rules = [] } = dew ? withDew(own) : own;
  return {
    kind: `flink.${className}`,
    dialect: "flink",
    generic: !selector,
    selector,
    doc,
    common,
    fields: { ...fields, ...common.fields },
    rules: [...(common.rules ?? []), ...rules, ...quantityRules(fields)],
    useRules: dew ? [...useRules, dewNeedsAgency] : useRules,
    define: (args, options) =>
      compact({
        dialect: "flink",
        name: textOf(args.name) ?? "",
        ifNotExists: args.ifNotExists === true || undefined,
        columns: columnArgs(args.columns).map(defineFlinkColumn),
        primaryKey: namesOf(args.primaryKey),
        watermark: watermarkOf(args.watermark),
        partitionedBy: namesOf(args.partitionedBy),
        comment: textOf(args.comment),
        options: selectorFirst(options, SELECTOR_KEYS),
      }),
    describe: ({ name, ifNotExists, columns, primaryKey, watermark, partitionedBy, comment }) =>
      compact({
        name,
        ifNotExists,
        columns: columns.map(describeFlinkColumn),
        primaryKey,
        watermark,
        partitionedBy,
        comment,
      }),
    recognises: ({ options }, version) =>
      !selector || options.get(keyIn(selector.key, version) ?? "") === selector.value,
  };
}

function watermarkOf(value: unknown): FlinkDefinition["watermark"] {
  if (value === undefined) return undefined;
  const { column, as } = isObject(value) ? value : { column: value, as: value };
  return { column: textOf(column) ?? "", as: expressionOf(as) };
}
