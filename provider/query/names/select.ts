import { lastOf, type Expression, type Select, type SelectItem, type Star } from "../syntax/tree";
import { resolveAll, resolveExpression, resolveWindow } from "./expressions";
import { addJoin } from "./from";
import { resolveStarOf } from "./references";
import {
  indexOf,
  possiblyUnique,
  UniqueNames,
  UNKNOWN_RELATION,
  updatesAmong,
  type Column,
  type Relation,
  type Updates,
  type Value,
} from "./relation";
import type { Resolver } from "./resolver";
import { Scope, type Member } from "./scope";

/** `order` is the ORDER BY around the SELECT, which sees its tables as well as its results. */
export function resolveSelect(
  resolver: Resolver,
  select: Select,
  outer: Scope | undefined,
  order: readonly Expression[],
): Relation {
  const scope = new Scope(outer);
  for (const join of select.from) addJoin(resolver, scope, join);
  for (const { name } of select.windows) scope.windows.add(name.text);

  // The columns of the last join's USING need no qualifier, except in WHERE and HAVING.
  const using = select.from.at(-1)?.using;
  if (using && using !== "natural") scope.shared = using.map(({ text }) => text);
  for (const { window } of select.windows) resolveWindow(resolver, scope, window);
  const result = resolveItems(resolver, scope, select);
  scope.resultNames = select.items.map(({ alias }) => alias?.text);
  const keys = resolveAll(resolver, scope, select.groupBy?.keys ?? []);
  resolveOrder(resolver, result, scope, order);
  scope.shared = [];
  resolveAll(resolver, scope, [select.where ?? [], select.having ?? []].flat());

  const isGrouped = select.groupBy !== undefined || scope.hasAggregate;
  const grouping = isGrouped ? keys : select.isDistinct ? result.columns : undefined;
  const relation = { ...result, updates: updatesOf(select, scope, grouping, result) };
  return grouping || scope.hasRank || select.from.length === 0 ? possiblyUnique(relation) : relation;
}

/** `keys` are what the SELECT groups by, if it groups at all. */
function updatesOf(
  select: Select,
  scope: Scope,
  keys: readonly Value[] | undefined,
  result: Relation,
): Updates | undefined {
  // A window gives each result once, and in Flink 1.15 it does so even for rows that were updated.
  if (keys?.some(({ mayBeWindow }) => mayBeWindow) || (select.isDistinct && result.isOpen)) return undefined;
  const inherited = updatesAmong(scope.members.map(({ relation }) => relation));
  if (!keys || inherited?.isCertain || select.from.length === 0) return inherited;
  const mayBeDistinct = keys.some((key) => key.mayBeUnique) || scope.columns().every((column) => column.mayBeUnique);
  return { at: (select.groupBy ?? select).at, isCertain: !mayBeDistinct };
}

export function resolveOrder(
  resolver: Resolver,
  result: Relation,
  outer: Scope | undefined,
  order: readonly Expression[],
): void {
  if (order.length === 0) return;
  const scope = Scope.of(result, outer);
  scope.shared = result.columns.map(({ name }) => name);
  resolveAll(resolver, scope, order);
}

function resolveItems(resolver: Resolver, scope: Scope, select: Select): Relation {
  const columns: Column[] = [];
  const names = new UniqueNames();
  let isOpen = false;
  for (const item of select.items) {
    const { expression } = item;
    if (expression.kind === "star") {
      const all = expandStar(resolver, scope, expression, select);
      resolver.handle(all.columns.length, expression.at);
      for (const column of all.columns) if (!column.isHidden) columns.push(names.rename(column));
      isOpen ||= all.isOpen === true;
    } else {
      const name = nameOf(item);
      names.reserve(name);
      columns.push({ ...resolveExpression(resolver, scope, expression), name, isHidden: false });
      // A variable may stand for a list of columns.
      isOpen ||= expression.kind === "variable";
    }
  }
  return { columns, isOpen };
}

function nameOf({ expression, alias }: SelectItem): string | undefined {
  if (alias) return alias.text;
  if (expression.kind === "reference") return lastOf(expression.path).text;
  return expression.kind === "constant" ? expression.name : undefined;
}

function expandStar(resolver: Resolver, scope: Scope, star: Star, { items, from }: Select): Relation {
  if (star.of) {
    const relation = resolveStarOf(resolver, scope, star.of) ?? UNKNOWN_RELATION;
    reportTwins(resolver, star, { alias: lastOf(star.of).text, relation });
    return relation;
  }
  for (const member of scope.members) reportTwins(resolver, star, member);
  if (from.every(({ using }) => !using)) return { columns: scope.columns(), isOpen: scope.isOpen };
  // Flink rearranges the columns of such a join as the standard says only in the simplest case.
  if (from.length > 2 || items[0]?.expression !== star || scope.isOpen) return UNKNOWN_RELATION;
  const common = [...scope.merged].flatMap((name) => scope.matches(name)[0]?.column ?? []);
  return {
    columns: [...common, ...scope.columns().filter(({ name }) => name === undefined || !scope.merged.has(name))],
  };
}

/** Flink expands `*` by name, so it fails where a subquery has two columns of one name. */
function reportTwins(resolver: Resolver, { at }: Star, { alias, relation }: Member): void {
  for (const [name, columns] of indexOf(relation.columns)) {
    if (columns.length > 1) resolver.report(at, { kind: "ambiguous", name, owners: [alias] });
  }
}
