import type { Format } from "../../../arguments/field";
import { avro, avroConfluent, debeziumAvroConfluent } from "./avro";
import { canalJson, debeziumJson, maxwellJson, oggJson } from "./change-json";
import { orc, parquet } from "./columnar";
import { csv } from "./csv";
import { json } from "./json";
import { raw } from "./raw";

export { csv, json };
export { rawHoldsOneColumn } from "./raw";
export { formatsHoldTypes } from "./types";

/** The formats in which a message is a row. */
export const rowFormats: readonly Format[] = [json, csv, avro, avroConfluent, raw];

/** The formats in which a message is an insert, an update or a delete. */
export const changeFormats: readonly Format[] = [debeziumJson, debeziumAvroConfluent, canalJson, maxwellJson, oggJson];

export const fileFormats: readonly Format[] = [json, csv, avro, parquet, orc, raw, ...changeFormats];

/** Whether a format is known to have no way of saying that a row was updated or deleted. */
export function holdsOnlyRows(name: string | undefined): boolean {
  return [...rowFormats, parquet, orc].some((format) => format.name === name);
}
