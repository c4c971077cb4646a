import type { Dialect } from "./definition";

export interface Parameter {
  readonly what: string;
  readonly min: number;
  readonly max: number;
  /** What the engine assumes. Without one the parameter stays out, unless it is `required`. */
  readonly fallback?: number;
  readonly required?: true;
}

interface Scalars {
  readonly types: ReadonlyMap<string, readonly Parameter[]>;
  readonly aliases: ReadonlyMap<string, string>;
}

export const MAX_LENGTH = 2 ** 31 - 1;

const length = { what: "length", min: 1, max: MAX_LENGTH };
const precision = { what: "precision", min: 1, max: 38 };
const scale = { what: "scale", min: 0, max: 38 };
const fraction = { what: "precision", min: 0, max: 9 };
const decimal = [
  { ...precision, fallback: 10 },
  { ...scale, fallback: 0 },
];

function scalars(types: Record<string, readonly Parameter[]>, aliases: Record<string, string>): Scalars {
  const plain = ["STRING", "BOOLEAN", "TINYINT", "SMALLINT", "INT", "BIGINT", "FLOAT", "DOUBLE", "DATE"];
  return {
    types: new Map([...plain.map((name) => [name, []] as const), ...Object.entries(types)]),
    aliases: new Map(
      Object.entries({
        INTEGER: "INT",
        REAL: "FLOAT",
        DEC: "DECIMAL",
        NUMERIC: "DECIMAL",
        CHARACTER: "CHAR",
        ...aliases,
      }),
    ),
  };
}

export const SCALARS: Readonly<Record<Dialect, Scalars>> = {
  spark: scalars(
    {
      DECIMAL: decimal,
      CHAR: [{ ...length, required: true }],
      VARCHAR: [{ ...length, required: true }],
      BINARY: [],
      TIMESTAMP: [],
    },
    { LONG: "BIGINT", SHORT: "SMALLINT", BYTE: "TINYINT" },
  ),
  // The manual gives no defaults for streams, so none are filled in.
  stream: scalars(
    {
      DECIMAL: [precision, scale],
      CHAR: [length],
      VARCHAR: [{ ...length, fallback: MAX_LENGTH }],
      TIME: [fraction],
      TIMESTAMP: [fraction],
    },
    { LONG: "BIGINT", SHORT: "SMALLINT" },
  ),
  // Flink's manual gives a bare VARCHAR the length 1, but its DDL reads it as STRING.
  flink: scalars(
    {
      DECIMAL: decimal,
      CHAR: [{ ...length, fallback: 1 }],
      VARCHAR: [{ ...length, fallback: MAX_LENGTH }],
      BINARY: [{ ...length, fallback: 1 }],
      VARBINARY: [{ ...length, fallback: MAX_LENGTH }],
      BYTES: [],
      TIME: [{ ...fraction, fallback: 0 }],
      TIMESTAMP: [{ ...fraction, fallback: 6 }],
      TIMESTAMP_LTZ: [{ ...fraction, fallback: 6 }],
    },
    {},
  ),
};

/** The units of an INTERVAL type, largest first. It stays within one family. */
export const INTERVAL_FAMILIES: readonly (readonly string[])[] = [
  ["YEAR", "MONTH"],
  ["DAY", "HOUR", "MINUTE", "SECOND"],
];

/** The units that take a precision in Flink. */
export const INTERVAL_PRECISIONS: ReadonlyMap<string, Parameter> = new Map([
  ["YEAR", { what: "precision", min: 1, max: 4, fallback: 2 }],
  ["DAY", { what: "precision", min: 1, max: 6, fallback: 2 }],
  ["SECOND", { ...fraction, fallback: 6 }],
]);
