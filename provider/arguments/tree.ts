/** A resource's arguments, or an object among them. */
export type Args = Readonly<Record<string, unknown>>;

/** The way from a resource's arguments down to one value. */
export type Path = readonly string[];

export function isObject(value: unknown): value is Args {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

/** An own property: users choose some of the keys, and `constructor` is as good a key as any. */
export function own<T>(object: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

export function valueAt(root: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce<unknown>(
    (value, step) => (isObject(value) || isArray(value) ? own(value as Args, String(step)) : undefined),
    root,
  );
}

/** Maps an object's values, and leaves out the entries that become `undefined`. */
export function mapValues<T, U>(
  object: Readonly<Record<string, T>>,
  map: (value: T, key: string) => U | undefined,
): Record<string, U> {
  // A plain loop, as every argument of every resource passes through here several times.
  const result: Record<string, U> = {};
  for (const key of Object.keys(object)) {
    const value = map(object[key] as T, key);
    if (value === undefined) continue;
    if (key === "__proto__") Object.defineProperty(result, key, { value, enumerable: true, writable: true });
    else result[key] = value;
  }
  return result;
}

/** The same object without its `undefined` values, which Pulumi cannot send. */
export function compact<T extends object>(object: T): T {
  return mapValues(object as Args, (value) => value) as T;
}

/** Adds an item to the list under a key, and starts that list if there is none. */
export function append<K, T>(lists: Map<K, T[]>, key: K, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** A copy in which the value at each path, where there is one, has been replaced. */
export function replaceAt(args: Args, paths: readonly Path[], replace: (value: unknown) => unknown): Args {
  const below = new Map<string, Path[]>();
  for (const [first, ...rest] of paths) {
    if (first !== undefined) append(below, first, rest);
  }
  return mapValues(args, (value, key) => {
    const rests = below.get(key);
    if (!rests) return value;
    if (rests.some((rest) => rest.length === 0)) return replace(value);
    return isObject(value) ? replaceAt(value, rests, replace) : value;
  });
}

/** Every string, number and boolean inside a value. */
export function leaves(value: unknown): unknown[] {
  return isObject(value) || isArray(value) ? Object.values(value).flatMap(leaves) : [value];
}

/** A path as it would be written in a program: `columns[0].type`, `options["a.b"]`. */
export function pathLabel(path: Path): string {
  return path
    .map((step, index) => {
      if (index === 0) return step;
      if (/^\d+$/.test(step)) return `[${step}]`;
      return /^[A-Za-z_$][\w$]*$/.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
    })
    .join("");
}

export function without(args: Args, names: readonly string[]): Args {
  return mapValues(args, (value, name) => (names.includes(name) ? undefined : value));
}

/** `paths`, and those of `more` that do not lie at or under one of them. */
export function withPaths(paths: readonly Path[], more: readonly Path[]): Path[] {
  const known = new Set(paths.map((path) => JSON.stringify(path)));
  const isCovered = (path: Path): boolean =>
    path.some((_, index) => known.has(JSON.stringify(path.slice(0, index + 1))));
  return [...paths, ...more.filter((path) => !isCovered(path))];
}
