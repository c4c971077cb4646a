import { Cursor } from "./cursor";
import type {
  Definition,
  Dialect,
  FlinkDefinition,
  ScriptDefinition,
  ScriptDialect,
  SparkDefinition,
  StreamDefinition,
} from "./definition";
import { checkOtherStatement } from "./other-statements";
import { readFlinkTable } from "./parse-flink";
import { readSparkTable } from "./parse-spark";
import { readStream } from "./parse-stream";
import type { Source } from "./position";
import { UnsupportedSql } from "./sql-error";

const READERS = { spark: readSparkTable, flink: readFlinkTable, stream: readStream };

/**
 * Reads exactly one CREATE statement. Given a statement of `splitScript`, errors point into the whole script.
 *
 * @throws UnsupportedSql if a definition cannot hold the statement, and SqlError if it is malformed.
 */
export function parse(dialect: "spark", source: Source): SparkDefinition;
export function parse(dialect: "flink", source: Source): FlinkDefinition;
export function parse(dialect: "stream", source: Source): StreamDefinition;
export function parse(dialect: ScriptDialect, source: Source): ScriptDefinition;
export function parse(dialect: Dialect, source: Source): Definition;
export function parse(dialect: Dialect, source: Source): Definition {
  try {
    return READERS[dialect](new Cursor(dialect, source));
  } catch (error) {
    if (error instanceof UnsupportedSql) checkOtherStatement(new Cursor(dialect, source));
    throw error;
  }
}
