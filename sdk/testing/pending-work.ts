import { createHook } from "node:async_hooks";
import timers from "node:timers";

/** Taken at once, before a test fakes them. */
export const { setImmediate, setTimeout, clearTimeout } = timers;

/** What keeps Node from exiting: timers, files, connections and child processes. */
const AWAITED = /^(Timeout|Immediate|FSREQ.*|FILEHANDLECLOSEREQ|GETADDRINFOREQWRAP|TCP(CONNECT)?WRAP|PROCESSWRAP)$/;

/** A real program ends when Node has nothing left to do, so it may declare resources in work that nothing awaits. */
export class PendingWork {
  private readonly started = new Map<number, { hasRef?: () => boolean }>();
  private readonly hook;

  constructor(isProgram: () => boolean) {
    this.hook = createHook({
      init: (id, type, _trigger, resource) => {
        if (AWAITED.test(type) && isProgram()) this.started.set(id, resource);
      },
      destroy: (id) => void this.started.delete(id),
    }).enable();
  }

  get isEmpty(): boolean {
    return ![...this.started.values()].some((resource) => !resource.hasRef || resource.hasRef());
  }

  stop(): void {
    this.hook.disable();
  }
}

/** Lets every promise that can settle do so, and lets Node report those that were rejected. */
export async function pause(): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, 1));
  await new Promise((resolve) => setImmediate(resolve));
}
