import type { Pairs } from "../state/state";
import type { Storage } from "../state/tables";
import { analysisError } from "./catalog";
import { HIVE_FORMATS, TEXTFILE } from "./hive-storage";
import type { Reader } from "./reader";

/** Without a SerDe, it is DELIMITED. */
export interface RowFormat {
  readonly serde?: string;
  readonly properties: Pairs;
}

/** A format's name in lower case, or its classes. */
export type StoredAs = string | Omit<Storage, "serde">;

/** What follows `ROW FORMAT`. */
export function readRowFormat(reader: Reader): RowFormat {
  if (reader.accept("SERDE")) {
    const serde = reader.string("a class in quotes");
    return { serde, properties: reader.accept("WITH", "SERDEPROPERTIES") ? reader.pairs() : [] };
  }
  reader.expect("DELIMITED");
  const after = (words: string): string | undefined =>
    reader.accept(...words.split(" ")) ? reader.string() : undefined;
  const fields = after("FIELDS TERMINATED BY");
  const delimiters = {
    "field.delim": fields,
    "serialization.format": fields,
    "escape.delim": fields === undefined ? undefined : after("ESCAPED BY"),
    // Hive's own spelling.
    "colelction.delim": after("COLLECTION ITEMS TERMINATED BY"),
    "mapkey.delim": after("MAP KEYS TERMINATED BY"),
    "line.delim": after("LINES TERMINATED BY"),
  };
  if ((delimiters["line.delim"] ?? "\n") !== "\n")
    reader.refuse("LINES TERMINATED BY only supports newline '\\n' right now");
  // Spark 3.3 reads this, and forgets it.
  after("NULL DEFINED AS");
  return {
    properties: Object.entries(delimiters).flatMap(([key, value]) =>
      value === undefined ? [] : [[key, value] as const],
    ),
  };
}

/** What follows `STORED AS`. */
export function readStoredAs(reader: Reader): StoredAs {
  if (!reader.accept("INPUTFORMAT")) return reader.name("a file format").toLowerCase();
  const inputFormat = reader.string("a class in quotes");
  reader.expect("OUTPUTFORMAT");
  return { inputFormat, outputFormat: reader.string("a class in quotes") };
}

export function storageFrom(reader: Reader, row: RowFormat | undefined, storedAs: StoredAs = "textfile"): Storage {
  if (typeof storedAs !== "string") return { serde: row?.serde ?? TEXTFILE.serde, ...storedAs };
  const format = HIVE_FORMATS.get(storedAs);
  if (row && row.serde === undefined && storedAs !== "textfile") {
    reader.refuse(`Operation not allowed: ROW FORMAT DELIMITED is only compatible with 'textfile', not '${storedAs}'`);
  }
  if (row && !format?.takesSerde) {
    reader.refuse(
      `Operation not allowed: ROW FORMAT SERDE is incompatible with format '${storedAs}', which also specifies a serde`,
    );
  }
  if (!format) throw analysisError(`STORED AS with file format '${storedAs}' is invalid.`);
  return { ...format.storage, serde: row?.serde ?? format.storage.serde };
}
