import { keywordSet } from "../../sql/cursor";
import { lastOf, type Call, type Join, type Name, type Path, type PatternMatch, type Source } from "../syntax/tree";
import { resolveAll, resolveExpression } from "./expressions";
import { findIn, resolveReference } from "./references";
import {
  elementOf,
  fieldsOf,
  indexOf,
  namesOf,
  possiblyUnique,
  UNKNOWN_RELATION,
  UNKNOWN_VALUE,
  withUniqueNames,
  type Column,
  type Relation,
  type Value,
} from "./relation";
import type { Resolver } from "./resolver";
import { Scope } from "./scope";

const WINDOW_FUNCTIONS = keywordSet("TUMBLE HOP CUMULATE SESSION");
const WINDOW_COLUMNS = ["window_start", "window_end", "window_time"].map((name) => ({ name, mayBeWindow: true }));

/** Adds one item to the scope of its FROM clause, so that a join's condition sees only the items up to its own. */
export function addJoin(resolver: Resolver, scope: Scope, { source, alias, columns, on, using }: Join): void {
  let relation = resolveSource(resolver, scope, source);
  if (alias && columns) relation = renameColumns(resolver, relation, alias, columns, source.kind === "function");
  const name = alias ?? ownName(source);
  if (name && scope.aliases.has(name.text))
    resolver.report(name.at, { kind: "repeated", what: "alias", name: name.text });

  if (using === "natural") {
    for (const column of namesOf(relation.columns)) if (scope.matches(column).length > 0) scope.merged.add(column);
  } else {
    for (const column of using ?? []) {
      resolveReference(resolver, scope, [column]);
      findIn(resolver, relation, column, name?.text);
      scope.merged.add(column.text);
    }
  }
  resolver.handle(scope.members.length === 0 ? 0 : indexOf(relation.columns).size, name?.at ?? 0);
  scope.add({ alias: name?.text, relation });
  if (on) resolveExpression(resolver, scope, on);
}

function ownName(source: Source): Name | undefined {
  return source.kind === "table" ? lastOf(source.path) : undefined;
}

/** Applies the list in `AS t (a, b)`. The columns of a table function are taken for plain ones, as they nearly always are. */
export function renameColumns(
  resolver: Resolver,
  relation: Relation,
  owner: Name,
  names: Path,
  arePlain = false,
): Relation {
  const fits = !relation.isOpen && relation.columns.length === names.length;
  if (!fits && !relation.isOpen) {
    resolver.report(names[0].at, {
      kind: "count",
      of: "column list",
      name: owner.text,
      expected: relation.columns.map(({ name }) => name),
      found: names.map(({ text }) => text),
    });
  }
  const unknown = arePlain ? { mayBeUnique: true } : UNKNOWN_VALUE;
  const columns = names.map(({ text }, index) => ({ ...(fits ? relation.columns[index] : unknown), name: text }));
  return { columns, updates: relation.updates };
}

function resolveSource(resolver: Resolver, scope: Scope, source: Source): Relation {
  switch (source.kind) {
    case "table":
      return resolveTable(resolver, scope, source);
    case "query":
      return resolver.query(source.query, source.isLateral ? scope : scope.outer);
    case "unnest":
      return unnest(resolveAll(resolver, scope, source.operands), source.withOrdinality);
    case "function":
      return resolveFunction(resolver, source.isLateral ? scope : new Scope(scope.outer), source.call);
    case "pivot":
      resolveSource(resolver, scope, source.input);
      return UNKNOWN_RELATION;
    case "match":
      return resolveMatch(resolver, scope, source);
  }
}

function resolveTable(resolver: Resolver, scope: Scope, { path, hinted, asOf }: Source & { kind: "table" }): Relation {
  const named = path.length === 1 ? scope.chain().map(({ namedQueries }) => namedQueries) : [];
  const entry =
    named.find((queries) => queries.has(path[0].text))?.get(path[0].text) ??
    resolver.findTable(path, () => named.flatMap((queries) => [...queries.keys()]));
  // With an event time, such a join reads every version of the table, and looks nothing up.
  const isLookup = asOf !== undefined && resolveExpression(resolver, scope, asOf).isProcessingTime === true;
  if (!entry) return UNKNOWN_RELATION;
  if (entry.kind === "view") {
    resolver.reads.push(entry);
  } else {
    const options = hinted.size > 0 ? new Map([...entry.options, ...hinted]) : entry.options;
    resolver.reads.push({ table: entry, role: isLookup ? "lookup" : "source", at: path[0].at, options });
  }
  return { columns: entry.columns, isOpen: entry.isOpen, updates: asOf ? undefined : entry.updates };
}

function unnest([collection, another]: readonly Value[], withOrdinality: boolean): Relation {
  const type = another || withOrdinality ? undefined : collection?.type;
  const element = elementOf(type);
  if (!type || !element) return UNKNOWN_RELATION;
  const columns: Column[] =
    type.kind === "map"
      ? [
          { name: "KEY", type: type.key },
          { name: "VALUE", type: element },
        ]
      : (fieldsOf({ type: element }) ?? [{ type: element }]);
  return { columns };
}

function resolveFunction(resolver: Resolver, scope: Scope, { at, name, operands }: Call): Relation {
  const table = WINDOW_FUNCTIONS.has(name) ? operands.find((operand) => operand.kind === "subquery") : undefined;
  const others = operands.filter((operand) => operand !== table);
  resolveAll(resolver, scope, others);
  if (!table) return UNKNOWN_RELATION;

  if (!resolver.language.hasSyntaxOf115) resolver.report(at, { kind: "windowFunction", name });
  const input = resolver.query(table.query, scope);
  for (const operand of others) {
    if (operand.kind === "call" && operand.name === "DESCRIPTOR")
      resolveAll(resolver, Scope.of(input), operand.operands);
  }
  return { columns: [...input.columns, ...WINDOW_COLUMNS], isOpen: input.isOpen };
}

function resolveMatch(resolver: Resolver, around: Scope, match: PatternMatch): Relation {
  const input = resolveSource(resolver, around, match.input);
  const scope = new Scope(around.outer);
  scope.add({ alias: ownName(match.input)?.text, relation: input });
  for (const { text } of match.variables) scope.aliases.set(text, input);
  for (const variable of match.usedVariables.filter(({ text }) => !scope.aliases.has(text)))
    resolver.missing("pattern variable", variable, () => ({
      candidates: [...new Set(match.variables.map(({ text }) => text))],
    }));

  const keys = match.partitionBy.map((key) => ({
    ...resolveExpression(resolver, scope, key),
    name: key.kind === "reference" ? lastOf(key.path).text : undefined,
  }));
  const measures = match.measures.map(({ expression, alias }) => ({
    ...resolveExpression(resolver, scope, expression),
    name: alias.text,
  }));
  resolveAll(resolver, scope, match.expressions);
  if (match.givesAllRows || measures.length === 0) return UNKNOWN_RELATION;
  return possiblyUnique({ columns: withUniqueNames([...keys, ...measures]) });
}
