/** DLI's three languages: Spark SQL, its own retired stream SQL, and open-source Flink SQL. */
export type Dialect = "spark" | "stream" | "flink";

/** The dialects whose tables exist only as text in a job's script. */
export type ScriptDialect = Exclude<Dialect, "spark">;

/** A column's type with aliases and defaults resolved, so that equal types are deeply equal. */
export type DataType = (
  | { readonly kind: "scalar"; readonly name: string; readonly parameters: readonly number[] }
  | { readonly kind: "array" | "multiset"; readonly element: DataType }
  | { readonly kind: "map"; readonly key: DataType; readonly value: DataType }
  | { readonly kind: "row"; readonly fields: readonly PhysicalColumn[] }
  | { readonly kind: "raw"; readonly className: string; readonly snapshot: string }
) & { readonly notNull?: true };

export interface PhysicalColumn {
  readonly name: string;
  readonly type: DataType;
  readonly comment?: string;
}

interface MetadataColumn extends PhysicalColumn {
  /** The connector's name for the value: the column's own name unless the SQL says `FROM`. */
  readonly metadata: string;
  readonly virtual?: true;
}

interface ComputedColumn {
  readonly name: string;
  /** One SQL expression. */
  readonly as: string;
  readonly comment?: string;
}

export type Column = PhysicalColumn | MetadataColumn | ComputedColumn;

/** Unescaped keys and values, in the order in which they are written. */
export type Options = ReadonlyMap<string, string>;

/** How the Hive syntax reads a row from a file. Without `serde`, the row is delimited as `properties` say. */
export interface RowFormat {
  readonly serde?: string;
  readonly properties: Options;
}

export interface SparkDefinition {
  readonly dialect: "spark";
  /** Where a table that holds rows keeps them: in the user's folder, or in DLI. An associated table has none. */
  readonly storage?: "obs" | "managed";
  readonly database?: string;
  readonly name: string;
  readonly ifNotExists?: true;
  /** Empty where the data source derives them. */
  readonly columns: readonly PhysicalColumn[];
  /** The data source after `USING`, or `hive` for the Hive syntax. */
  readonly provider: string;
  /** An OBS table's folder is among them, in either syntax. */
  readonly options: Options;
  /** Names of `columns`, in either syntax. */
  readonly partitionedBy?: readonly string[];
  readonly storedAs?: string;
  readonly rowFormat?: RowFormat;
  readonly comment?: string;
  readonly properties?: Options;
}

export interface FlinkDefinition {
  readonly dialect: "flink";
  readonly name: string;
  readonly ifNotExists?: true;
  readonly columns: readonly Column[];
  readonly primaryKey?: readonly string[];
  readonly watermark?: { readonly column: string; readonly as: string };
  readonly partitionedBy?: readonly string[];
  readonly comment?: string;
  readonly options: Options;
}

export type StreamRole = "source" | "sink" | "table" | "temp";

export interface Interval {
  readonly amount: number;
  /** Singular and in lower case, such as `second`. */
  readonly unit: string;
}

export interface StreamDefinition {
  readonly dialect: "stream";
  readonly role: StreamRole;
  readonly name: string;
  readonly columns: readonly PhysicalColumn[];
  readonly partitionedBy?: readonly string[];
  readonly options: Options;
  /** The name of the processing-time attribute. */
  readonly proctime?: string;
  readonly rowtime?: {
    readonly column: string;
    /** `emitEvery` is a time or a number of rows. */
    readonly watermark?: { readonly emitEvery: Interval | number; readonly delay: Interval };
  };
}

export type ScriptDefinition = FlinkDefinition | StreamDefinition;

/** A CREATE statement as data. */
export type Definition = SparkDefinition | ScriptDefinition;
