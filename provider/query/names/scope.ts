import { append } from "../../arguments/tree";
import type { View } from "./catalog";
import { indexOf, type Column, type Relation } from "./relation";

/** A table, a view or a subquery in a FROM clause. */
export interface Member {
  readonly alias?: string;
  readonly relation: Relation;
}

export interface Match {
  readonly member: Member;
  readonly column: Column;
}

/** The names that one SELECT, or one WITH, makes visible. A subquery also sees those of the scopes around it. */
export class Scope {
  readonly members: Member[] = [];
  readonly aliases = new Map<string, Relation>();
  readonly namedQueries = new Map<string, View>();
  readonly windows = new Set<string>();
  /** The columns that `USING` and `NATURAL` have made one of. */
  readonly merged = new Set<string>();
  /** The names that several columns have, and that the clause at hand may still use without a qualifier. */
  shared: readonly (string | undefined)[] = [];
  /** The aliases of the SELECT's own results, which its other clauses cannot use. */
  resultNames: readonly (string | undefined)[] = [];
  isOpen = false;
  /** Whether its expressions have held an aggregate function, or one that ranks rows. */
  hasAggregate = false;
  hasRank = false;
  readonly #matches = new Map<string, Match[]>();
  #indexed = 0;

  constructor(readonly outer?: Scope) {}

  static of(relation: Relation, outer?: Scope): Scope {
    const scope = new Scope(outer);
    scope.add({ relation });
    return scope;
  }

  add(member: Member): void {
    this.members.push(member);
    if (member.alias !== undefined) this.aliases.set(member.alias, member.relation);
    if (member.relation.isOpen) this.isOpen = true;
  }

  /** This scope and those around it, from the inside out. */
  chain(): Scope[] {
    const scopes: Scope[] = [this];
    for (let scope = this.outer; scope; scope = scope.outer) scopes.push(scope);
    return scopes;
  }

  /** The columns of this scope alone that a name without a qualifier can mean. */
  matches(name: string): readonly Match[] {
    // A table's own index serves every query that reads only that table.
    const [member] = this.members;
    if (member && this.members.length === 1)
      return (indexOf(member.relation.columns).get(name) ?? []).map((column) => ({ member, column }));
    for (const member of this.members.slice(this.#indexed)) {
      for (const [key, columns] of indexOf(member.relation.columns))
        for (const column of columns) append(this.#matches, key, { member, column });
    }
    this.#indexed = this.members.length;
    return this.#matches.get(name) ?? [];
  }

  columns(): Column[] {
    return this.members.flatMap(({ relation }) => relation.columns);
  }
}
