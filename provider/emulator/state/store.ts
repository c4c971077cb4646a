import { emptyState } from "./empty-state";
import type { EmulatorState } from "./state";

/** Edits the state. It makes all of its checks first, so that one that throws has changed nothing. */
export type Change<T> = (state: EmulatorState) => T;

export interface Store {
  /** The current state, to look at and not to keep. */
  read(): EmulatorState;
  /** Resolves once the change is safe. It may be saved together with others. */
  change<T>(change: Change<T>): Promise<T>;
  /** Returns once the change is safe. */
  changeNow<T>(change: Change<T>): T;
}

export function memoryStore(): Store {
  const state = emptyState();
  return {
    read: () => state,
    change: (change) => new Promise((resolve) => resolve(change(state))),
    changeNow: (change) => change(state),
  };
}
