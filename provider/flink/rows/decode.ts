/** The glue's values as a test gets them. */
import { isArray } from "../../arguments/tree";
import { decodeDecimal, decodeFloat, decodeInteger } from "./numbers";
import { decodeTime, decodeTimestamp } from "./times";
import { childOf, isText, type SqlType, type Wire } from "./wire";

export function decodeFields(values: readonly Wire[], type: SqlType): Record<string, unknown> {
  return Object.fromEntries(type.names.map((name, at) => [name, decode(values[at] ?? null, childOf(type, at))]));
}

function decode(wire: Wire, type: SqlType): unknown {
  if (typeof wire === "string") return decodeScalar(wire, type);
  if (wire === null || typeof wire === "boolean") return wire;
  if (type.root === "ROW") return decodeFields(wire, type);
  const first = childOf(type, 0);
  // `Array.from` makes the array in the test's own realm, which strict comparisons look at.
  if (type.root === "ARRAY") return Array.from(wire, (element) => decode(element, first));

  const pairs = Array.from(wire, (pair) => (isArray(pair) ? pair : []));
  if (type.root === "MULTISET")
    return pairs.flatMap(([element = null, count]) =>
      Array.from({ length: Number(count) }, () => decode(element, first)),
    );
  const entries = pairs.map(
    ([key = null, value = null]) => [decode(key, first), decode(value, childOf(type, 1))] as const,
  );
  return isText(first) && entries.every(([key]) => key !== null) ? Object.fromEntries(entries) : new Map(entries);
}

function decodeScalar(text: string, type: SqlType): unknown {
  switch (type.root) {
    case "CHAR":
    case "VARCHAR":
    case "DATE":
      return text;
    case "DECIMAL":
      return decodeDecimal(text, type);
    case "FLOAT":
      return decodeFloat(text);
    case "DOUBLE":
      return Number(text);
    case "BINARY":
    case "VARBINARY":
      return new Uint8Array(Buffer.from(text, "hex"));
    case "TIME_WITHOUT_TIME_ZONE":
      return decodeTime(text);
    case "TIMESTAMP_WITHOUT_TIME_ZONE":
      return decodeTimestamp(text, type);
    case "TIMESTAMP_WITH_LOCAL_TIME_ZONE":
      return `${decodeTimestamp(text, type)}Z`;
    default:
      return decodeInteger(text);
  }
}
