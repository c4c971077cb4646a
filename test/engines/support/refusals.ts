/** What the preview has to find too, and the rest, which is mostly about types and about what a stream allows. */
export type Refusal = "syntax" | "name" | "count" | "other";

/** The first that matches decides. DLI has functions of its own, so the preview cannot know that one is missing. */
const REFUSALS: [Refusal, RegExp][] = [
  ["syntax", /SqlParserException|SqlParseException|only single statement supported/],
  ["other", /No match found for function signature/],
  ["name", /(Object|Table|Column|Window) '.*' not found|Column '.*' is ambiguous/],
  ["name", /Unknown (identifier|field|target column|datatype name|pattern)|pattern name .* can not be found/],
  [
    "name",
    /Cannot find table|Sink .* does not exists|Source table '.*' of the LIKE clause not found|(table|view) with identifier .* not exist/i,
  ],
  ["name", /A (database|catalog) with name .* does not exist|(Database|Catalog) .* does not exist/],
  ["name", /(rowtime attribute field|Partition column|Primary key column) .* (is )?not defined/i],
  ["count", /Different number of columns|Number of INSERT target columns|Column count mismatch/],
  ["count", /List of column aliases must have same degree|Number of columns must match number of query columns/],
  ["count", /Values passed to VALUES operator must have|VIEW definition and input fields not match/],
];

/** Flink 1.12 reports a wrong count and a wrong type in the same words, and lists both schemas. */
function schemasDiffer(reason: string) {
  const widths = Array.from(reason.matchAll(/^(?:Query|Sink) schema: *\[(.*)\]$/gm), ([, fields]) => widthOf(fields));
  return widths.length > 1 && widths[0] !== widths[1];
}

function widthOf(fields: string): number {
  const flatter = fields.replace(/<[^<>]*>|\([^()]*\)/g, "");
  return flatter === fields ? fields.split(",").length : widthOf(flatter);
}

export function classify(reason: string): Refusal {
  return REFUSALS.find(([, pattern]) => pattern.test(reason))?.[0] ?? (schemasDiffer(reason) ? "count" : "other");
}
