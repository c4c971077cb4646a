/** A queue runs only so many statements, and others are using it too. */
const AT_ONCE = 8;

/** The results are in the order of the items. After a failure, nothing more is started. */
export async function mapConcurrently<T, U>(items: readonly T[], work: (item: T) => Promise<U>): Promise<U[]> {
  const results: U[] = [];
  // A generator, which unlike an array's iterator is closed for all workers when one of them throws.
  const pending = (function* () {
    yield* items.entries();
  })();
  const worker = async (): Promise<void> => {
    for (const [index, item] of pending) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, worker));
  return results;
}
