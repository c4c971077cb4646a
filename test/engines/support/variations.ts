import fc from "fast-check";
import type { Field, Fields } from "../../../provider/arguments/field";
import type { Connector } from "../../../provider/connectors/connector";
import { declareTable } from "../../../provider/connectors/table";

/** Sets the argument at a path, or with `undefined` removes it. */
type Change = [path: string[], value: unknown];

const NUMBERS = [-2, -1, 0, 1, 2, 0.5, 128, 65_535, 2 ** 31 - 1, 2 ** 31, Number.MAX_SAFE_INTEGER, 1e21, 1e-7];
const DURATIONS = ["0", "1", "1ms", "999 millis", "1s", "1500 MS", "2 sec", "3secs", "1m", "2 min", "5 Minutes", "1h"];
const SIZES = ["0b", "1 bytes", "1k", "512KB", "1mb", "3 M", "1536kb", "1g", "2 tb"];
const EXTREMES = ["30 days", "999999999999999d", "999999999999999 tb", "-9223372036854775808", "9223372036854775807"];
const TEXTS = ["", " ", "'", "\\", "\\t", "\\u0001", "表", "😀", "id", "city", "it's; odd", "7", "5-9", "9-5"];
const LISTS = [["id"], ["city"], ["fare", "id"], ["id", "id"], ["extra"]];
const VALUES = [true, false, ...NUMBERS, ...DURATIONS, ...SIZES, ...EXTREMES, ...TEXTS, ...LISTS];

const TYPES = [
  ...["STRING", "CHAR(3)", "VARCHAR(9)", "BOOLEAN", "BYTES", "BINARY(4)", "VARBINARY(4)", "STRING NOT NULL"],
  ...["TINYINT", "SMALLINT", "INT", "BIGINT", "FLOAT", "DOUBLE", "DECIMAL", "DECIMAL(1, 1)", "DECIMAL(38, 18)"],
  ...["DATE", "TIME", "TIME(3)", "TIME(9)", "TIMESTAMP", "TIMESTAMP(0)", "TIMESTAMP(3)", "TIMESTAMP(9)"],
  ...[
    "TIMESTAMP_LTZ(3)",
    "TIMESTAMP(6) WITH LOCAL TIME ZONE",
    "ARRAY<INT>",
    "ARRAY<ARRAY<STRING>>",
    "MULTISET<STRING>",
  ],
  ...["MAP<STRING, INT>", "MAP<INT, STRING>", "ROW<a INT, b STRING>", "ROW<a ROW<b DATE>>", "ROW<a TIMESTAMP(9)>"],
];

/** Every change that the declaration of a field suggests: each of the values above that it takes, and each choice. */
function changesOf(field: Field, path: string[], current: any, isFixed: (path: string) => boolean): Change[][] {
  if (isFixed(path.join("."))) return [];
  const within = (fields: Fields) =>
    Object.entries(fields).flatMap(([name, each]) => changesOf(each, [...path, name], current?.[name], isFixed));
  const setTo = (values: unknown[]) => [undefined, ...values].map((value): Change => [path, value]);
  switch (field.kind) {
    case "value": {
      const choices = [...field.value.type.matchAll(/'([^']*)'/g)].map(([, choice]) => choice);
      return [setTo([...choices, ...VALUES].filter((value) => field.value.schema.safeParse(value).success))];
    }
    case "object":
      return [setTo([]), ...within(field.shape.fields)];
    case "format": {
      const chosen = field.formats.find(({ name }) => name === (current?.type ?? current));
      return [setTo(field.formats.map(({ name }) => name)), ...within(chosen?.fields ?? {})];
    }
    default:
      return within(Object.fromEntries(Object.keys(current ?? {}).map((name) => [name, field.item])));
  }
}

/**
 * Changes of the columns, the keys and the watermark. The first column stays, since lookups go by it. Expressions and
 * metadata are given types that fit, because `check` does not work out the type of either.
 */
function changesOfShape({ columns }: any): fc.Arbitrary<Change[]> {
  const lastStored = columns.findLastIndex((column: any) => !column.as && !column.metadata);
  const [last, added] = [lastStored, columns.length].map((index) => ["columns", String(index)]);
  const type = fc.constantFrom(...TYPES);
  const time = fc.constantFrom(...TYPES.filter((each) => each.startsWith("TIMESTAMP")));
  const watermark = fc.constantFrom("extra", "extra - INTERVAL '5' SECOND");
  const names = fc.shuffledSubarray<string>(columns.map(({ name }: any) => name));
  const computed = fc.constantFrom("PROCTIME()", "1 + 2", "LOCALTIMESTAMP");
  return fc.oneof(
    type.map((each): Change[] => [[[...last, "type"], each]]),
    type.map((each): Change[] => [[added, { name: "extra", type: each }]]),
    computed.map((as): Change[] => [[added, { name: "derived", as }]]),
    fc
      .tuple(time, fc.boolean())
      .map(([each, virtual]): Change[] => [[added, { name: "extra", type: each, metadata: "timestamp", virtual }]]),
    fc.tuple(time, watermark).map(([each, as]): Change[] => [
      [added, { name: "extra", type: each }],
      [["watermark"], { column: "extra", as }],
    ]),
    fc.tuple(fc.constantFrom("primaryKey", "partitionedBy"), names).map(([name, key]): Change[] => [[[name], key]]),
  );
}

function changed(data: any, [[name, ...rest], value]: Change): any {
  // A format is its name until it has options.
  const copy = Array.isArray(data) ? [...data] : typeof data === "string" ? { type: data } : { ...data };
  copy[name] = rest.length > 0 ? changed(copy[name], [rest, value]) : value;
  return copy;
}

/**
 * Arguments that `check` accepts, near to the valid `args`: a few random changes are tried in turn, and those that it
 * objects to are left out. Arguments whose path `isFixed` keep their values; with `columns`, so do the keys.
 */
export function variationsOf(connector: Connector, args: any, isFixed: (path: string) => boolean) {
  const options = Object.entries(connector.fields)
    .filter(([name]) => !connector.common?.fields[name])
    .flatMap(([name, field]) => changesOf(field, [name], args[name], isFixed))
    .map((changes) => fc.constantFrom(...changes).map((change) => [change]));
  const steps = fc.tuple(
    options.length > 0 ? fc.array(fc.oneof(...options), { maxLength: 8 }) : fc.constant([]),
    fc.array(changesOfShape(args), { maxLength: isFixed("columns") ? 0 : 2 }),
  );
  return steps.map((drawn) => {
    const variation = { args, changes: [] as string[] };
    for (const step of drawn.flat()) {
      const next = step.reduce(changed, variation.args);
      if (declareTable(connector, next).problems.length > 0) continue;
      variation.args = next;
      variation.changes.push(...step.map(([path, value]) => `${path.join(".")} = ${JSON.stringify(value)}`));
    }
    return variation;
  });
}
