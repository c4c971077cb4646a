import type { Expression, Query, ValuesRow } from "../syntax/tree";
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
      for (const { name, columns, query: named } of query.named) {
        const view = resolver.apart(() => {
          const relation = resolveQuery(resolver, named, scope);
          return columns ? renameColumns(resolver, relation, name, columns) : relation;
        });
        scope.namedQueries.set(name.text, { kind: "view", ...view });
      }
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
