/** The longest pause that `setTimeout` can make. */
export const LONGEST_DELAY = 2 ** 31 - 1;

/** Every pending timer, so that closing leaves none behind. It uses the global `setTimeout`, which tests can fake. */
export class Timers {
  private readonly pending = new Set<NodeJS.Timeout>();

  /** Returns a function that cancels the action. */
  after(milliseconds: number, action: () => void): () => void {
    const timer = setTimeout(() => {
      this.pending.delete(timer);
      action();
    }, milliseconds);
    this.pending.add(timer);
    return () => {
      this.pending.delete(timer);
      clearTimeout(timer);
    };
  }

  clear(): void {
    for (const timer of this.pending) clearTimeout(timer);
    this.pending.clear();
  }
}
