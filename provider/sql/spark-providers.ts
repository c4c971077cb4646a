const FILE_FORMATS =
  "parquet|orc|csv|tsv|json|text|textfile|sequencefile|rcfile|avro|xml|excel|libsvm|image|binaryfile|tfrecords?|" +
  "hive|hudi|hoodie|delta|iceberg|paimon|carbon|carbondata";
/** A short name, or one part of a class name such as `org.apache.spark.sql.CarbonSource`. */
const FILE_PART = new RegExp(`^(?:(${FILE_FORMATS})(?:source|datasource|datasourcev2)?|\\w*fileformat)$`, "i");

/** The format of a provider that keeps its rows in files, such as `PARQUET`. */
export function fileFormatOf(provider: string): string | undefined {
  for (const part of provider.split(".")) {
    const match = FILE_PART.exec(part);
    if (match) return (match[1] ?? part).toUpperCase();
  }
  return undefined;
}

/** Whether the provider's rows live in another service, so that dropping its table leaves them alone. */
export function isAssociatedProvider(provider: string): boolean {
  return fileFormatOf(provider) === undefined;
}
