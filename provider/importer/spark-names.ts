/** A table or a view in Spark's catalog. Without a database, it is in that of the setting `dli:database`. */
export interface SparkName {
  readonly database?: string;
  readonly name: string;
}

/** The same text for two spellings of one name. */
export function keyOfName({ database, name }: SparkName): string {
  return JSON.stringify([database, name]).toLowerCase();
}

export function labelOf({ database, name }: SparkName): string {
  return database === undefined ? name : `${database}.${name}`;
}
