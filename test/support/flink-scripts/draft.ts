import fc from "fast-check";

export type Version = "1.12" | "1.15";

/** An `attribute` is a column whose use Flink restricts, such as event time or a rank, so no expression picks one. */
export type Kind = "number" | "text" | "time" | "row" | "list" | "map" | "attribute";
export type Column = { name: string; kind: Kind };
export type Relation = { name: string; columns: Column[] };
export type Query = { sql: string; columns: Column[] };

const PRIME = 2 ** 31 - 1;

/** Not `fc.gen`, whose draws leave fast-check's own state as it was, so that a `filter` gets the same ones forever. */
export const seeds = fc.noShrink(fc.noBias(fc.integer({ min: 1, max: PRIME - 1 })));

/** Random choices that follow from one of `seeds`. */
export class Dice {
  constructor(private state: number) {}

  between(min: number, max: number) {
    this.state = (this.state * 48_271) % PRIME;
    return min + Math.floor((this.state / PRIME) * (max - min + 1));
  }

  chance = (percent: number) => this.between(1, 100) <= percent;
  maybe = (text: string, percent = 50) => (this.chance(percent) ? text : "");
  pick = <T>(items: readonly T[]) => items[this.between(0, items.length - 1)];
  times = <T>(min: number, max: number, make: () => T) => Array.from({ length: this.between(min, max) }, make);
  /** Calls one of the functions. An alternative that does not apply is given as `false`. */
  oneOf = <T>(...makers: (false | (() => T))[]) => this.pick(makers.filter((make) => make !== false))();

  some<T>(items: readonly T[], min: number, max = items.length) {
    const rest = [...items];
    return this.times(min, Math.min(max, rest.length), () => rest.splice(this.between(0, rest.length - 1), 1)[0]);
  }
}

/** A script that is being written. A query adds the statements that it needs before it is added itself. */
export class Draft extends Dice {
  readonly statements: string[] = [];
  readonly tables: (Relation & { role: string })[] = [];
  database = "default_database";
  private readonly uses = new Map<string, number>();

  constructor(
    seed: number,
    readonly version: Version,
  ) {
    super(seed);
  }

  /** A name that the script does not have yet. */
  fresh(...stems: string[]) {
    const stem = this.pick(stems);
    const count = (this.uses.get(stem) ?? 0) + 1;
    this.uses.set(stem, count);
    return count === 1 ? stem : `${stem}${count}`;
  }

  /** Names with a space, and those that begin with a reserved word, always get their quotes. */
  quote = (name: string) => (/ |^(value|order|user|year)/.test(name) || this.chance(6) ? `\`${name}\`` : name);
  list = (columns: Column[]) => columns.map(({ name }) => this.quote(name)).join(", ");
  as = (name: string) => `${this.maybe(" AS", 70)} ${this.quote(name)}`;
  alias = () => this.fresh("a", "b", "v", "src", "lhs", "Leg");
  column = (kind: Kind): Column => ({ name: this.fresh("total", "score", "mark", "Peak", "year", "net sum"), kind });

  /** A table's or a view's name, at times with its database and its catalog. */
  path(name: string) {
    return this.maybe(`${this.maybe("default_catalog.")}${this.database}.`, 15) + this.quote(name);
  }
}
