import type { Expression, NamedQuery, Query, ValuesRow } from "../syntax/tree";
import type { View } from "./catalog";
import { resolveAll } from "./expressions";
import { renameColumns } from "./from";
import { possiblyUnique, UNKNOWN_RELATION, updatesAmong, type Relation } from "./relation";
import type { Resolver } from "./resolver";
import { Scope } from "./scope";
import { resolveOrder, resolveSelect } from "./select";

/** `order` holds the keys of the ORDER BY clauses around the query. */
export function resolveQuery(
  resolver: Resolver,
  query: Query,
  outer: Scope | undefined,
  order: readonly Expression[] = [],
): Relation {
  switch (query.kind) {
    case "select":
      return resolveSelect(resolver, query, outer, order);
    case "ordered":
      return possiblyUnique(resolveQuery(resolver, query.body, outer, [...order, ...query.by]));
    case "with": {
      const scope = new Scope(outer);
      for (const named of query.named) scope.namedQueries.set(named.name.text, resolveView(resolver, named, scope));
      return resolveQuery(resolver, query.body, scope, order);
    }
    case "values":
    case "setOperation": {
      const parts =
        query.kind === "values"
          ? query.rows.map((row) => ({ at: row.at, relation: resolveRow(resolver, row, outer) }))
          : query.parts.map((part) => ({ at: part.at, relation: resolveQuery(resolver, part, outer) }));
      const result = stack(resolver, query.kind === "values" ? "values" : "set operation", parts);
      resolveOrder(resolver, result, outer, order);
      return query.kind === "setOperation" && query.keepsDuplicates ? result : possiblyUnique(result);
    }
  }
}

/** A view, or a query that `WITH` names. */
export function resolveView(resolver: Resolver, { name, columns, query }: NamedQuery, outer?: Scope): View {
  const resolved = resolver.apart(() => {
    const relation = resolveQuery(resolver, query, outer);
    return columns ? renameColumns(resolver, relation, name, columns) : relation;
  });
  return { kind: "view", ...resolved };
}

function resolveRow(resolver: Resolver, { values }: ValuesRow, outer: Scope | undefined): Relation {
  if (values.some(({ kind }) => kind === "variable")) return UNKNOWN_RELATION;
  return { columns: resolveAll(resolver, new Scope(outer), values).map((value) => ({ ...value, name: undefined })) };
}

/** Rows from several parts, which must be equally wide. The first part names the columns. */
function stack(
  resolver: Resolver,
  of: "values" | "set operation",
  parts: readonly { at: number; relation: Relation }[],
): Relation {
  const known = parts.filter(({ relation }) => !relation.isOpen);
  const expected = known[0]?.relation.columns ?? [];
  const odd = known.find(({ relation }) => relation.columns.length !== expected.length);
  if (odd) {
    const [first, second] = [expected, odd.relation.columns].map((columns) => columns.map(({ name }) => name));
    resolver.report(odd.at, { kind: "count", of, expected: first ?? [], found: second ?? [] });
  }
  const first = parts[0]?.relation ?? UNKNOWN_RELATION;
  const columns = first.columns.map((column) => ({ ...column, isProcessingTime: false, mayBeUnique: false }));
  const updates = updatesAmong(parts.map(({ relation }) => relation));
  return { columns, isOpen: first.isOpen === true || odd !== undefined, updates };
}
