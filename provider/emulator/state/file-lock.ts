import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { codeOf } from "../../thrown";

const PAUSE_MILLISECONDS = 5;
/** A save takes milliseconds, so a lock that has not changed hands after this many pauses is abandoned. */
const PATIENCE = 1000;

/** Waits until no other process holds the file, and returns the release. A killed process's lock is taken over. */
export function lockFile(path: string): () => void {
  const lock = `${path}.lock`;
  let holder: string | undefined;
  let pauses = 0;
  while (!tryToTake(lock)) {
    const current = holderOf(lock);
    pauses = current === holder ? pauses + 1 : 0;
    holder = current;
    // The second look rules out a holder that released the lock and exited just now.
    if (holder !== undefined && (pauses > PATIENCE || isDead(holder)) && holderOf(lock) === holder) {
      rmSync(lock, { force: true });
    } else {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MILLISECONDS);
    }
  }
  return () => rmSync(lock, { force: true });
}

function tryToTake(lock: string): boolean {
  try {
    writeFileSync(lock, `${process.pid} ${Math.random()}`, { flag: "wx", mode: 0o600 });
    return true;
  } catch (error) {
    if (codeOf(error) === "EEXIST") return false;
    throw error;
  }
}

function holderOf(lock: string): string | undefined {
  try {
    return readFileSync(lock, "utf8");
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw error;
  }
}

function isDead(holder: string): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number.parseInt(holder, 10), 0);
    return false;
  } catch (error) {
    return codeOf(error) === "ESRCH";
  }
}
