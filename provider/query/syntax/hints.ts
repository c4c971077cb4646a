import type { Options } from "../../sql";
import { atString, readSignedLiteral, readString } from "./literals";
import type { Parser } from "./parser";
import type { TableName } from "./tree";

const NONE: Options = new Map();

/** Reads a comment of hints if one comes next, and returns what its `OPTIONS` set. */
export function readHints(parser: Parser): Options {
  if (!parser.accept("/*+")) return NONE;
  const options = new Map<string, string>();
  parser.separated(() => {
    const isOptions = parser.identifier("the name of a hint").text.toUpperCase() === "OPTIONS";
    if (!parser.at("(") || parser.accept("(", ")")) return;
    if (parser.keyword(2) === "=") {
      for (const [key, value] of parser.list(() => readPair(parser))) if (isOptions) options.set(key, value);
    } else {
      parser.list(() => readWord(parser));
    }
  });
  parser.expect("*/");
  return options;
}

function readPair(parser: Parser): [key: string, value: string] {
  const key = atString(parser) ? parser.string() : parser.identifier("an option key in quotes").text;
  parser.expect("=");
  return [key, readString(parser, "an option value in quotes")];
}

function readWord(parser: Parser): void {
  if (parser.atName()) parser.next();
  else readSignedLiteral(parser);
}

export function readTableName(parser: Parser): TableName {
  return { path: parser.path("a table name"), hinted: readHints(parser) };
}
