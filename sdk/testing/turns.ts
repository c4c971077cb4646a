import { AsyncLocalStorage } from "node:async_hooks";

const current = new AsyncLocalStorage<{ isOver: boolean }>();
let last: Promise<unknown> = Promise.resolve();

/** Runs `work` after all that came before it. A preview changes how the whole process loads modules, so nothing may overlap it. */
export async function inTurn<T>(work: () => Promise<T>): Promise<T> {
  if (current.getStore()?.isOver === false)
    throw new Error("A program cannot call preview or run while it is being previewed. Call them from the test.");
  const turn = { isOver: false };
  const result = last.then(() => current.run(turn, work)).finally(() => (turn.isOver = true));
  last = result.catch(() => undefined);
  return result;
}
