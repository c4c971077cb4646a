import { readOrderBy, readPartitionBy } from "./windows";
import type { Parser } from "./parser";
import type { Name, PatternMatch, Source } from "./tree";

const A_VARIABLE = "a pattern variable";

/** What follows `MATCH_RECOGNIZE`. */
export function readPatternMatch(parser: Parser, input: Source): PatternMatch {
  parser.expect("(");
  const partitionBy = readPartitionBy(parser);
  const order = readOrderBy(parser);
  const measures = parser.accept("MEASURES") ? parser.separated(() => readMeasure(parser)) : [];
  const givesAllRows = parser.accept("ALL", "ROWS");
  if (givesAllRows || parser.accept("ONE", "ROW")) parser.expect("PER", "MATCH");
  const usedVariables = parser.accept("AFTER") ? readSkip(parser) : [];

  const variables: Name[] = [];
  parser.expect("PATTERN", "(");
  parser.accept("^");
  readPattern(parser, variables);
  parser.accept("$");
  parser.expect(")");
  if (parser.accept("WITHIN")) {
    if (!parser.at("INTERVAL")) parser.fail("INTERVAL");
    parser.expression();
  }
  const declare = (): number => variables.push(parser.identifier(A_VARIABLE));
  if (parser.accept("SUBSET")) {
    parser.separated(() => {
      declare();
      parser.expect("=");
      parser.list(() => usedVariables.push(parser.identifier(A_VARIABLE)));
    });
  }
  parser.expect("DEFINE");
  const conditions = parser.separated(() => {
    declare();
    parser.expect("AS");
    return parser.expression();
  });
  if (!parser.accept(")")) parser.fail('"," or ")"');
  const expressions = [...order, ...conditions];
  return { kind: "match", input, partitionBy, measures, givesAllRows, variables, usedVariables, expressions };
}

function readMeasure(parser: Parser): PatternMatch["measures"][number] {
  const expression = parser.expression();
  parser.expect("AS");
  return { expression, alias: parser.identifier() };
}

function readSkip(parser: Parser): Name[] {
  parser.expect("MATCH", "SKIP");
  if (parser.accept("PAST", "LAST", "ROW") || parser.accept("TO", "NEXT", "ROW")) return [];
  if (!parser.accept("TO")) parser.fail("PAST LAST ROW or TO");
  if (parser.atName(1)) parser.acceptAny("FIRST", "LAST");
  return [parser.identifier(A_VARIABLE)];
}

/** Adds the pattern's variables to `variables`. */
function readPattern(parser: Parser, variables: Name[]): void {
  const inner = (): void => parser.nested(() => readPattern(parser, variables));
  do {
    if (parser.accept("{", "-")) {
      inner();
      parser.expect("-", "}");
    } else if (parser.accept("PERMUTE")) parser.list(inner);
    else if (parser.at("(")) parser.bracketed(inner);
    else variables.push(parser.identifier(A_VARIABLE));
    readQuantifier(parser);
  } while (parser.accept("|") || atTerm(parser));
}

function atTerm(parser: Parser): boolean {
  return ["(", "{", "PERMUTE"].includes(parser.keyword()) || (parser.atName() && !parser.at("$"));
}

function readQuantifier(parser: Parser): void {
  if (!parser.at("{", "-") && parser.accept("{")) {
    if (!parser.at(",")) parser.integer();
    if (parser.accept(",") && !parser.at("}")) parser.integer();
    parser.expect("}");
  } else if (!parser.acceptAny("*", "+", "?")) return;
  parser.accept("?");
}
