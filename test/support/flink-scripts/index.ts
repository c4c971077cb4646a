/** Random job scripts for Flink, and slips in them. Their functions are those of `FlinkEngine.java`. */
import type fc from "fast-check";
import { Draft, seeds, type Version } from "./draft";
import { query } from "./queries";
import { insertInto } from "./tables";

export type { Version };
export { oneTokenEdits } from "./edits";

const COMMENTS = ["-- It's the next step; read on.\n", "/* SELECT nothing; FROM nowhere */ "];

function insert(draft: Draft) {
  if (draft.chance(5)) {
    const columns = [draft.column("number"), draft.column("text")];
    return insertInto(draft, { sql: `VALUES (1, 'sprat')${draft.maybe(", (2, 'ling')")}`, columns });
  }
  return insertInto(draft, query(draft, draft.pick([0, 1, 1, 1, 2])));
}

function prepare(draft: Draft) {
  const { statements } = draft;
  if (draft.chance(20)) {
    draft.database = "fishery";
    statements.push(`CREATE DATABASE ${draft.maybe("IF NOT EXISTS ")}fishery`);
    statements.push(`USE ${draft.maybe("default_catalog.")}fishery`);
  }
  if (draft.chance(10)) statements.push(`DROP ${draft.pick(["TABLE", "VIEW"])} IF EXISTS recent`);
  // The name is free again afterwards, and the script often gives it to a table with other columns.
  if (draft.chance(15)) {
    const temporary = draft.maybe("TEMPORARY ");
    statements.push(`CREATE ${temporary}TABLE voyages (scrapped INT) WITH ('connector' = 'stand-in')`);
    statements.push(`DROP ${temporary}TABLE voyages`);
  }
}

/** Whole scripts, nearly all of which that version of Flink plans. */
export function scripts(version: Version): fc.Arbitrary<string> {
  return seeds.map((seed) => {
    const draft = new Draft(seed, version);
    prepare(draft);
    const inserts = draft.times(1, draft.pick([1, 2]), () => insert(draft));
    const inSet = inserts.join(";\n");
    const sets = [`EXECUTE STATEMENT SET BEGIN\n${inSet};\nEND`, `BEGIN STATEMENT SET;\n${inSet};\nEND`];
    const all = [...draft.statements, ...(version === "1.15" && draft.chance(30) ? [draft.pick(sets)] : inserts)];
    return all.map((statement) => draft.maybe(draft.pick(COMMENTS), 8) + statement).join(";\n") + draft.maybe(";", 80);
  });
}
