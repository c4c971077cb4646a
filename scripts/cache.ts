import { existsSync, mkdirSync } from "node:fs";
import { mkdtemp, readdir, rename, rm, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";

const ABANDONED_AFTER_MS = 24 * 60 * 60 * 1000;

/** A folder, created if need be, for what is slow to make and can be shared between checkouts. */
function cacheFolder(...names: string[]): string {
  const configured = process.env.XDG_CACHE_HOME ?? "";
  const folder = join(isAbsolute(configured) ? configured : join(homedir(), ".cache"), "pulumi-dli", ...names);
  mkdirSync(folder, { recursive: true });
  return folder;
}

/**
 * The cache's folder `name`, which `fill` makes if it is missing. It is filled elsewhere and then renamed, so an
 * interrupted run leaves nothing half-made there, and of two concurrent runs the first to finish wins.
 */
export async function cached(name: string, fill: (folder: string) => Promise<void>): Promise<string> {
  const folder = join(cacheFolder(), name);
  if (existsSync(folder)) return folder;

  const drafts = cacheFolder("drafts");
  await removeAbandoned(drafts);
  const draft = await mkdtemp(join(drafts, `${name}-`));
  try {
    await fill(draft);
    await rename(draft, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
  return folder;
}

async function removeAbandoned(drafts: string): Promise<void> {
  for (const name of await readdir(drafts)) {
    const draft = join(drafts, name);
    // Its owner may have finished with it since the listing.
    const found = await stat(draft).catch(() => undefined);
    if (found && Date.now() - found.mtimeMs > ABANDONED_AFTER_MS) await rm(draft, { recursive: true, force: true });
  }
}
