import type { TableRecord } from "../state/state";
import type { Storage } from "../state/tables";

const classes = (serde: string, inputFormat: string, outputFormat: string): Storage => ({
  serde: `org.apache.hadoop.hive.${serde}`,
  inputFormat: `org.apache.hadoop.${inputFormat}`,
  outputFormat: `org.apache.hadoop.${outputFormat}`,
});

export const TEXTFILE = classes(
  "serde2.lazy.LazySimpleSerDe",
  "mapred.TextInputFormat",
  "hive.ql.io.HiveIgnoreKeyTextOutputFormat",
);

interface HiveFormat {
  readonly storage: Storage;
  /** The data source that reads the same files. */
  readonly source?: string;
  /** Whether ROW FORMAT SERDE may replace its SerDe. */
  readonly takesSerde?: boolean;
}

/** By the word after STORED AS. */
export const HIVE_FORMATS: ReadonlyMap<string, HiveFormat> = new Map(
  Object.entries({
    textfile: { storage: TEXTFILE, source: "text", takesSerde: true },
    sequencefile: {
      storage: classes(
        "serde2.lazy.LazySimpleSerDe",
        "mapred.SequenceFileInputFormat",
        "mapred.SequenceFileOutputFormat",
      ),
      takesSerde: true,
    },
    rcfile: {
      storage: classes(
        "serde2.columnar.LazyBinaryColumnarSerDe",
        "hive.ql.io.RCFileInputFormat",
        "hive.ql.io.RCFileOutputFormat",
      ),
      takesSerde: true,
    },
    orc: {
      storage: classes("ql.io.orc.OrcSerde", "hive.ql.io.orc.OrcInputFormat", "hive.ql.io.orc.OrcOutputFormat"),
      source: "orc",
    },
    parquet: {
      storage: classes(
        "ql.io.parquet.serde.ParquetHiveSerDe",
        "hive.ql.io.parquet.MapredParquetInputFormat",
        "hive.ql.io.parquet.MapredParquetOutputFormat",
      ),
      source: "parquet",
    },
    avro: {
      storage: classes(
        "serde2.avro.AvroSerDe",
        "hive.ql.io.avro.AvroContainerInputFormat",
        "hive.ql.io.avro.AvroContainerOutputFormat",
      ),
      source: "avro",
    },
  }),
);

/** Only a table in the Hive syntax has one. */
export function storageOf(table: Pick<TableRecord, "kind" | "provider" | "storage">): Storage | undefined {
  return table.kind === "view" || table.provider !== undefined ? undefined : (table.storage ?? TEXTFILE);
}

export function sourceFor({ serde, inputFormat, outputFormat }: Storage): string | undefined {
  return [...HIVE_FORMATS.values()].find(
    ({ storage }) =>
      storage.serde === serde && storage.inputFormat === inputFormat && storage.outputFormat === outputFormat,
  )?.source;
}
