import { finishCall, readArguments, readBracketedList } from "./calls";
import { readTableName } from "./hints";
import type { Parser } from "./parser";
import { readPatternMatch } from "./patterns";
import { lastOf, type Join, type Source } from "./tree";

/** What follows `FROM`. Flink joins from left to right, and a comma is a join like any other. */
export function readFrom(parser: Parser): Join[] {
  const joins = [readAliased(parser)];
  for (;;) {
    const join = parser.accept(",") ? readAliased(parser) : readJoin(parser);
    if (!join) return joins;
    joins.push(join);
  }
}

function readJoin(parser: Parser): Join | undefined {
  const isNatural = parser.accept("NATURAL");
  const isCross = parser.accept("CROSS");
  const isOuter = !isCross && parser.acceptAny("LEFT", "RIGHT", "FULL");
  if (isOuter) parser.accept("OUTER");
  if (!isCross && !isOuter && !parser.accept("INNER") && !isNatural && !parser.at("JOIN")) return undefined;
  parser.expect("JOIN");
  const join = readAliased(parser);
  if (isNatural) return { ...join, using: "natural" };
  if (isCross) return join;
  if (parser.accept("USING")) return { ...join, using: parser.columnNames() };
  if (!parser.accept("ON")) parser.fail("ON or USING");
  return { ...join, on: parser.expression() };
}

function readAliased(parser: Parser): Join {
  let source = readSource(parser);
  if (parser.accept("MATCH_RECOGNIZE")) source = readPatternMatch(parser, source);
  if (parser.accept("PIVOT")) {
    skipBrackets(parser);
    source = { kind: "pivot", input: source };
  }
  const alias = parser.accept("AS") || parser.atName() ? parser.identifier() : undefined;
  const columns = alias && parser.at("(") ? parser.columnNames() : undefined;
  if (parser.accept("TABLESAMPLE")) {
    parser.oneOf(["BERNOULLI", "SYSTEM", "SUBSTITUTE"], "BERNOULLI or SYSTEM");
    do skipBrackets(parser);
    while (parser.accept("REPEATABLE"));
  }
  return { source, alias, columns };
}

function readSource(parser: Parser): Source {
  const isLateral = parser.accept("LATERAL");
  if (parser.at("(")) return { kind: "query", query: parser.bracketed(() => parser.query()), isLateral };
  if (parser.accept("TABLE")) {
    return parser.bracketed(() => {
      parser.accept("SPECIFIC");
      const path = parser.path("a function's name");
      return { kind: "function", call: finishCall(parser, lastOf(path), readArguments(parser)), isLateral };
    });
  }
  if (isLateral) parser.fail('TABLE or "("');
  if (parser.accept("UNNEST"))
    return { kind: "unnest", operands: readBracketedList(parser), withOrdinality: parser.accept("WITH", "ORDINALITY") };
  const table = readTableName(parser);
  if (!parser.accept("FOR")) return { kind: "table", ...table };
  parser.expect("SYSTEM_TIME", "AS", "OF");
  return { kind: "table", ...table, asOf: parser.expression() };
}

/** Flink documents neither PIVOT nor TABLESAMPLE and yet plans some, so their brackets are passed over. */
function skipBrackets(parser: Parser): void {
  parser.bracketed(() => {
    while (!parser.at(")") && !parser.atEnd()) {
      if (parser.at("(")) parser.nested(() => skipBrackets(parser));
      else parser.next();
    }
  });
}
