import type { FlinkDefinition } from "../sql";
import { NEWEST_WITH_CLASSES, type FlinkVersion } from "../sql/flink-versions";
import { classesFor } from "./choose-class";
import type { Program } from "./program";
import type { Script } from "./script";

/** The version that the user gave. Without one, the likeliest for the script's tables, and a note that says so. */
export function flinkVersionOf(script: Script, program: Program): string {
  if (program.options.flinkVersion !== undefined) return program.options.flinkVersion;
  const tables = script.statements.flatMap(({ content }) =>
    typeof content !== "string" && content.dialect === "flink" ? [content] : [],
  );
  const [version, reason] = likeliest(tables);
  program.note(script.label, `assuming Flink ${version}${reason}. For another version, pass --flink-version.`);
  return version;
}

/** `connector.type` is 1.10's key. But 1.12 kept it for a connector or so, and 1.10 had `connector` for one. */
function likeliest(tables: readonly FlinkDefinition[]): [version: FlinkVersion, reason: string] {
  const older = tables.filter(({ options }) => options.has("connector.type"));
  if (older.length === 0) return [NEWEST_WITH_CLASSES, ""];
  const isKnownIn112 = (table: FlinkDefinition): boolean => classesFor(table, "1.12").some(({ generic }) => !generic);
  return older.length < tables.length && older.every(isKnownIn112)
    ? ["1.12", ", as 'connector.type' beside 'connector' suggests"]
    : ["1.10", ", as 'connector.type' suggests"];
}
