import type { Parser } from "./parser";
import type { Expression, Window } from "./tree";

export function readPartitionBy(parser: Parser): Expression[] {
  if (!parser.accept("PARTITION")) return [];
  parser.expect("BY");
  return parser.expressions();
}

export function readOrderBy(parser: Parser): Expression[] {
  if (!parser.accept("ORDER")) return [];
  parser.expect("BY");
  return parser.separated(() => {
    const key = parser.expression();
    parser.acceptAny("ASC", "DESC");
    if (parser.accept("NULLS")) parser.oneOf(["FIRST", "LAST"], "FIRST or LAST");
    return key;
  });
}

/** What follows `OVER`, or a window's name and `AS`. */
export function readWindow(parser: Parser): Window {
  if (!parser.at("(")) return { base: parser.identifier('"(" or a window\'s name'), expressions: [] };
  return parser.bracketed(() => {
    const base = parser.atName() ? parser.identifier() : undefined;
    const expressions = [...readPartitionBy(parser), ...readOrderBy(parser), ...readFrame(parser)];
    if (parser.acceptAny("ALLOW", "DISALLOW")) parser.expect("PARTIAL");
    return { base, expressions };
  });
}

function readFrame(parser: Parser): Expression[] {
  if (!parser.acceptAny("ROWS", "RANGE")) return [];
  if (!parser.accept("BETWEEN")) return readBound(parser);
  const lower = readBound(parser);
  parser.expect("AND");
  return [...lower, ...readBound(parser)];
}

function readBound(parser: Parser): Expression[] {
  if (parser.accept("CURRENT", "ROW")) return [];
  const bound = parser.accept("UNBOUNDED") ? [] : [parser.expression()];
  parser.oneOf(["PRECEDING", "FOLLOWING"], "PRECEDING or FOLLOWING");
  return bound;
}
