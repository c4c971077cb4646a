/** The functions whose brackets hold keywords. Each reader starts inside the brackets, and returns the operands. */
import type { Parser } from "./parser";
import type { Expression } from "./tree";
import { readType } from "./types";
import { readOrderBy } from "./windows";
import { TIME_UNITS, TIMESTAMP_UNITS } from "./words";

/** `operand` reads a value without the operators that may follow it. */
type Reader = (parser: Parser, operand: () => Expression) => Expression[];

const A_UNIT = "a unit of time, such as SECOND or DAY";

/** The expression after one of the keywords, if one of them comes next. */
function after(parser: Parser, ...keywords: string[]): Expression[] {
  return parser.acceptAny(...keywords) ? [parser.expression()] : [];
}

function following(parser: Parser, keyword: string): Expression {
  parser.expect(keyword);
  return parser.expression();
}

const rounding: Reader = (parser) => {
  const value = parser.expression();
  if (parser.accept("TO")) parser.oneOf(TIME_UNITS, A_UNIT);
  return [value];
};

const timestampArithmetic: Reader = (parser) => {
  parser.oneOf(TIMESTAMP_UNITS, A_UNIT);
  return [following(parser, ","), following(parser, ",")];
};

const conversion: Reader = (parser) => {
  const operands = parser.expressions();
  if (parser.accept("USING")) parser.identifier("a character set");
  return operands;
};

const trim: Reader = (parser) => {
  const hasSide = parser.acceptAny("BOTH", "LEADING", "TRAILING");
  return [...(hasSide && parser.at("FROM") ? [] : [parser.expression()]), ...after(parser, "FROM")];
};

/** `JSON_EXISTS`, `JSON_VALUE` and `JSON_QUERY`, with the clauses of all three. */
const jsonPath: Reader = (parser) => {
  const operands = [parser.expression(), following(parser, ",")];
  if (parser.accept("PASSING")) {
    parser.separated(() => {
      operands.push(parser.expression());
      parser.expect("AS");
      parser.identifier();
    });
  }
  if (parser.accept("RETURNING")) readType(parser);
  if (parser.acceptAny("WITH", "WITHOUT")) {
    parser.acceptAny("CONDITIONAL", "UNCONDITIONAL");
    parser.accept("ARRAY");
    parser.expect("WRAPPER");
  }
  while (!parser.at(")")) {
    if (parser.accept("DEFAULT")) operands.push(parser.expression());
    else if (parser.accept("EMPTY")) parser.oneOf(["ARRAY", "OBJECT"], "ARRAY or OBJECT");
    else parser.oneOf(["TRUE", "FALSE", "UNKNOWN", "NULL", "ERROR"], '")"');
    parser.expect("ON");
    parser.oneOf(["EMPTY", "ERROR"], "EMPTY or ERROR");
  }
  return operands;
};

function jsonConstructor(member: (parser: Parser) => Expression[]): Reader {
  return (parser) => {
    const isEmpty = parser.at(")") || parser.at("NULL", "ON") || parser.at("ABSENT", "ON");
    const operands = isEmpty ? [] : parser.separated(() => member(parser)).flat();
    const order = readOrderBy(parser);
    if (parser.acceptAny("NULL", "ABSENT")) parser.expect("ON", "NULL");
    return [...operands, ...order];
  };
}

const jsonArray = jsonConstructor((parser) => [parser.expression()]);

const jsonObject = jsonConstructor((parser) => {
  // KEY is also a fair name for a column.
  if (!["VALUE", ":", ".", "||", "["].includes(parser.keyword(1))) parser.accept("KEY");
  const key = parser.expression();
  parser.oneOf(["VALUE", ":"], "VALUE");
  return [key, parser.expression()];
});

export const SPECIAL_CALLS: ReadonlyMap<string, Reader> = new Map(
  Object.entries<Reader>({
    EXTRACT: (parser) => {
      parser.oneOf(TIME_UNITS, A_UNIT);
      return [following(parser, "FROM")];
    },
    POSITION: (parser, operand) => [operand(), following(parser, "IN"), ...after(parser, "FROM")],
    OVERLAY: (parser) => [
      parser.expression(),
      following(parser, "PLACING"),
      following(parser, "FROM"),
      ...after(parser, "FOR"),
    ],
    SUBSTRING: (parser) => {
      const text = parser.expression();
      parser.oneOf(["FROM", ","], 'FROM or ","');
      return [text, parser.expression(), ...after(parser, "FOR", ",")];
    },
    TRIM: trim,
    FLOOR: rounding,
    CEIL: rounding,
    CEILING: rounding,
    CONVERT: conversion,
    TRANSLATE: conversion,
    TIMESTAMPADD: timestampArithmetic,
    TIMESTAMPDIFF: timestampArithmetic,
    CLASSIFIER: () => [],
    MATCH_NUMBER: () => [],
    PREV: (parser) => parser.expressions(),
    NEXT: (parser) => parser.expressions(),
    JSON_EXISTS: jsonPath,
    JSON_VALUE: jsonPath,
    JSON_QUERY: jsonPath,
    JSON_OBJECT: jsonObject,
    JSON_OBJECTAGG: jsonObject,
    JSON_ARRAY: jsonArray,
    JSON_ARRAYAGG: jsonArray,
  }),
);
