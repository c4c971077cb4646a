import fc from "fast-check";
import * as sql from "../../../provider/sql";
import { awkwardText, flinkDefinitions, sparkDefinitions, streamDefinitions } from "../../support/definitions";

const SPLINTERS = [
  ..."'\"`\\()<>[]{},;.=:\n\r\0’，\u00a0\ud83d",
  ...["--", "//", "/*", "*/", "/*+", "U&'", "r'", "1e", "9".repeat(30), "__proto__"],
  ..."CREATE TABLE AS WITH USING ROW ARRAY NOT NULL PRIMARY COMMENT INTERVAL SET LIKE"
    .split(" ")
    .map((word) => ` ${word} `),
];
const edit = fc.record({ at: fc.nat(), remove: fc.nat(4), insert: fc.constantFrom("", ...SPLINTERS) });

const character = fc.constantFrom(..."'\"\\,|$\t\u0001é");
const rowFormats = fc.oneof(
  fc.record({ serde: fc.constant("a.B"), properties: awkwardText.map((text) => new Map([["input.regex", text]])) }),
  fc.tuple(character, character, awkwardText).map(([fields, escape, nothing]) => ({
    properties: new Map(
      Object.entries({ "field.delim": fields, "escape.delim": escape, "serialization.null.format": nothing }),
    ),
  })),
);
const syntaxes = fc.oneof(
  fc.record({ provider: fc.constantFrom("parquet", "orc", "csv", "json", "avro") }),
  fc.record({ provider: fc.constant("hive"), storedAs: fc.constantFrom("orc", "parquet", "avro", "rcfile") }),
  fc.record({ provider: fc.constant("hive"), storedAs: fc.constant("textfile"), rowFormat: rowFormats }),
);
const storedDefinitions = fc
  .tuple(
    sparkDefinitions.filter(({ columns }) => columns.length > 0),
    syntaxes,
    fc.option(awkwardText),
    fc.nat(2),
  )
  .map(([table, syntax, folder, partitions]): sql.SparkDefinition => {
    const options = new Map(syntax.provider === "hive" ? [] : table.options);
    if (folder !== null) options.set("path", `obs://b/${folder}`);
    const partitionedBy = table.columns.slice(1, 1 + partitions).map(({ name }) => name);
    return {
      ...table,
      ...syntax,
      options,
      ...(partitionedBy.length > 0 && { partitionedBy }),
      storage: folder === null ? "managed" : "obs",
    };
  });

test("a table that holds rows is read as it was rendered, in both syntaxes", () => {
  fc.assert(
    fc.property(storedDefinitions, (table) => {
      const read = sql.parse("spark", sql.render(table));
      expect([read.storage, sql.differences(read, table)]).toEqual([table.storage, []]);
    }),
    { seed: 4, numRuns: 300 },
  );
});

function mangled(definitions: fc.Arbitrary<sql.Definition>) {
  const edited = fc.tuple(definitions, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([definition, edits]) =>
    edits.reduce((text, { at, remove, insert }) => {
      const index = at % (text.length + 1);
      return text.slice(0, index) + insert + text.slice(index + remove);
    }, sql.render(definition)),
  );
  const noise = fc.array(fc.constantFrom(...SPLINTERS)).map((parts) => parts.join(""));
  return fc.oneof({ weight: 4, arbitrary: edited }, noise);
}

/** The result, or undefined after checking that the error points into the text. */
function outcome<T>(text: string, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof sql.SqlError)) throw error;
    const lines = text.slice(0, error.offset).split(/\r\n|\r|\n/);
    expect([error.line, error.column]).toEqual([lines.length, lines.at(-1)!.length + 1]);
    expect(error.message).toMatch(/^expected /);
    return undefined;
  }
}

test.each([
  ["spark", fc.oneof(sparkDefinitions, storedDefinitions)],
  ["flink", flinkDefinitions],
  ["stream", streamDefinitions],
] as const)("mangled %s gives a definition that renders faithfully, or a located error", (dialect, definitions) => {
  fc.assert(
    fc.property(mangled(definitions), (text) => {
      const definition = outcome(text, () => sql.parse(dialect, text));
      if (definition) expect(sql.differences(sql.parse(dialect, sql.render(definition)), definition)).toEqual([]);
      outcome(text, () => sql.parseType(dialect, text));
      outcome(text, () => sql.parseExpression(dialect, text));
      outcome(text, () => sql.splitScript(dialect, text));
      expect(sql.sameStatements(dialect, text, ` ${text}`)).toBe(true);
      if (dialect === "spark") {
        outcome(text, () => sql.parseShowCreate(text));
      } else {
        const { tables, sql: rest } = sql.decomposeScript(dialect, text);
        expect(sql.decomposeScript(dialect, sql.composeScript(dialect, tables, rest)).sql).toBe(rest);
      }
    }),
    { seed: 4, numRuns: 1000 },
  );
});
