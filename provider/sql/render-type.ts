import type { DataType, Dialect, PhysicalColumn } from "./definition";
import { quoteName, quoteString } from "./quoting";
import { INTERVAL_PRECISIONS } from "./scalar-types";

export function renderType(dialect: Dialect, type: DataType): string {
  return renderNullable(dialect, type) + (type.notNull ? " NOT NULL" : "");
}

function renderNullable(dialect: Dialect, type: DataType): string {
  const bracketed = (...types: DataType[]): string => {
    const inner = types.map((each) => renderType(dialect, each)).join(", ");
    return dialect === "stream" ? `[${inner}]` : `<${inner}>`;
  };
  switch (type.kind) {
    case "scalar":
      return renderScalar(type.name, type.parameters);
    case "array":
      return `ARRAY${bracketed(type.element)}`;
    case "multiset":
      return `MULTISET${bracketed(type.element)}`;
    case "map":
      return `MAP${bracketed(type.key, type.value)}`;
    case "row": {
      const fields = type.fields.map((field) => renderField(dialect, field));
      return `${dialect === "spark" ? "STRUCT" : "ROW"}<${fields.join(", ")}>`;
    }
    case "raw":
      return `RAW(${quoteString(dialect, type.className)}, ${quoteString(dialect, type.snapshot)})`;
  }
}

function renderScalar(name: string, parameters: readonly number[]): string {
  const list = parameters.length === 0 ? "" : `(${parameters.join(",")})`;
  // Flink 1.12 knows only the long form.
  if (name === "TIMESTAMP_LTZ") return `TIMESTAMP${list} WITH LOCAL TIME ZONE`;
  if (!name.startsWith("INTERVAL ")) return name + list;
  const precisions = [...parameters];
  return name.replace(/\w+/g, (word) => {
    const precision = INTERVAL_PRECISIONS.has(word) ? precisions.shift() : undefined;
    return precision === undefined ? word : `${word}(${precision})`;
  });
}

function renderField(dialect: Dialect, { name, type, comment }: PhysicalColumn): string {
  const field = `${quoteName(name)}${dialect === "spark" ? ":" : ""} ${renderType(dialect, type)}`;
  if (comment === undefined || dialect === "stream") return field;
  return `${field}${dialect === "spark" ? " COMMENT" : ""} ${quoteString(dialect, comment)}`;
}
