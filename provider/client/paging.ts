import { DliError } from "./dli-error";
import type { Query } from "./signing";

const PAGE_SIZE = 100;

interface Page<Item> {
  readonly total: number;
  readonly items: readonly Item[] | null | undefined;
}

/** Every item of a list that is paged by `offset` and `limit`. */
export async function allPages<Item>(what: string, fetch: (paging: Query) => Promise<Page<Item>>): Promise<Item[]> {
  const all: Item[] = [];
  for (;;) {
    const { total, items } = await fetch([
      ["offset", String(all.length)],
      ["limit", String(PAGE_SIZE)],
    ]);
    all.push(...(items ?? []));
    if (all.length >= total) return all;
    // A list with a hole in it cannot show that something is absent.
    if (!items?.length)
      throw new DliError("lost", `DLI counted ${total} ${what}, but listed ${all.length}. Try again.`);
  }
}
