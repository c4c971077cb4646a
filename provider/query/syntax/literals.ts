import { keywordSet } from "../../sql/cursor";
import type { Parser } from "./parser";

const TRUTH_VALUES = keywordSet("TRUE FALSE UNKNOWN NULL");
const TIME_TYPES = keywordSet("DATE TIME TIMESTAMP");
const INTERVAL_UNIT = /^(YEAR|MONTH|DAY|HOUR|MINUTE|SECOND)S?$/;
const SMALLER_UNITS = new Map([
  ["YEAR", ["MONTH"]],
  ["DAY", ["HOUR", "MINUTE", "SECOND"]],
  ["HOUR", ["MINUTE", "SECOND"]],
  ["MINUTE", ["SECOND"]],
]);

export function atString(parser: Parser, distance = 0): boolean {
  const { kind, text } = parser.peek(distance);
  return kind === "string" && (parser.language.takesDoubleQuotes || !text.startsWith('"'));
}

export function readString(parser: Parser, expected = "a string"): string {
  if (!atString(parser)) parser.fail(expected);
  return parser.string();
}

/** Takes a literal if one comes next. Intervals, which may hold expressions, are not among them. */
export function acceptLiteral(parser: Parser): boolean {
  const keyword = parser.keyword();
  if (parser.peek().kind === "number" || TRUTH_VALUES.has(keyword)) {
    parser.next();
    return true;
  }
  if (TIME_TYPES.has(keyword) && atString(parser, 1)) parser.next();
  if (!atString(parser)) return false;
  parser.string();
  // SQL joins two strings only across a line break.
  while (atString(parser) && parser.atNewLine()) parser.next();
  return true;
}

/** A literal that may have a sign. */
export function readSignedLiteral(parser: Parser): void {
  parser.acceptAny("+", "-");
  if (!acceptLiteral(parser)) parser.fail("a fixed value, such as a string or a number");
}

export function atIntervalUnit(parser: Parser): boolean {
  return INTERVAL_UNIT.test(parser.keyword());
}

/** Such as `SECOND` or `DAY(3) TO HOUR`. */
export function readIntervalUnits(parser: Parser): void {
  const smaller = SMALLER_UNITS.get(readUnit(parser, ["YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND"]));
  // In `FLOOR(ts + INTERVAL '1' HOUR TO DAY)`, TO belongs to FLOOR.
  if (smaller && parser.at("TO") && smaller.includes(parser.keyword(1).replace(/S$/, ""))) {
    parser.next();
    readUnit(parser, smaller);
  }
}

function readUnit(parser: Parser, units: readonly string[]): string {
  const unit = INTERVAL_UNIT.exec(parser.keyword())?.[1] ?? parser.fail(`a unit of time (${units.join(", ")})`);
  parser.next();
  if (parser.at("(")) parser.list(() => parser.integer());
  return unit;
}
