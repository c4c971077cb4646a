import { keysOf, type CollectionField, type Field, type Fields } from "../arguments/field";
import { compact, mapValues, type Args } from "../arguments/tree";
import { readValue } from "../arguments/values";
import { resolveKey, type KeyScope } from "./write-options";

/** Turns options back into arguments. Each option is used once, and only if writing the argument gives the same text. */
export class OptionReader {
  private readonly left: Map<string, readonly [key: string, value: string]>;

  constructor(
    /** Gives the form in which keys are compared. */
    private readonly fold: (key: string) => string,
    options: Iterable<readonly [string, string]>,
  ) {
    this.left = new Map([...options].map((option) => [fold(option[0]), option]));
  }

  read(fields: Fields, scope: KeyScope): Args {
    // Maps go last and in order, so that `properties.*` and then `options` take only what no other field wants.
    const named = mapValues(fields, (field) => (field.kind === "map" ? undefined : this.field(field, scope)));
    return mapValues(fields, (field, name) => (field.kind === "map" ? this.field(field, scope) : named[name]));
  }

  private field(field: Field, scope: KeyScope): unknown {
    switch (field.kind) {
      case "value":
        return this.take(resolveKey(field.key, scope), (text) => readValue(field.value, text, scope.columns));
      case "array":
        return undefined;
      case "object":
        return unlessEmpty(this.read(field.shape.fields, scope));
      case "map":
        return unlessEmpty(this.map(field, scope));
      case "format": {
        const format = this.take(resolveKey(field.key, scope), (text) =>
          field.formats.find(({ name }) => name === text),
        );
        if (!format) return undefined;
        const options = unlessEmpty(this.read(format.fields, { ...scope, prefix: field.prefix }));
        return options ? { type: format.name, ...options } : format.name;
      }
    }
  }

  private map({ item }: CollectionField, scope: KeyScope): Args {
    const names = keysOf(item).flatMap((template) => {
      const [before, after] = resolveKey(template, scope)?.split("*") ?? [];
      if (before === undefined || after === undefined) return [];
      return [...this.left.values()]
        .filter(([key]) => key.startsWith(before) && key.endsWith(after))
        .map(([key]) => key.slice(before.length, key.length - after.length));
    });
    return compact(
      Object.fromEntries([...new Set(names)].map((entry) => [entry, this.field(item, { ...scope, entry })])),
    );
  }

  private take<T>(key: string | undefined, convert: (text: string) => T | undefined): T | undefined {
    if (key === undefined) return undefined;
    const folded = this.fold(key);
    const option = this.left.get(folded);
    const value = option && convert(option[1]);
    if (value !== undefined) this.left.delete(folded);
    return value;
  }
}

function unlessEmpty(args: Args): Args | undefined {
  return Object.keys(args).length > 0 ? args : undefined;
}
