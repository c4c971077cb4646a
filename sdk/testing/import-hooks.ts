/** Node never forgets a module that `import` has loaded, but it takes a URL with another query for another module. */
import type { ResolveFnOutput, ResolveHook, ResolveHookContext } from "node:module";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

const OUR_FOLDERS = ["sdk", "provider"].map((folder) => join(__dirname, "../..", folder) + sep);

/** The number of the preview whose program is running, or 0. Older releases of Node run hooks in another thread. */
let running: Int32Array | undefined;

export function isOurs(file: string): boolean {
  return OUR_FOLDERS.some((folder) => file.startsWith(folder));
}

export function isProgramFile(file: string): boolean {
  return !isOurs(file) && !file.includes(`${sep}node_modules${sep}`);
}

export function forPreview(number: number, resolved: ResolveFnOutput, context: ResolveHookContext): ResolveFnOutput {
  if (number === 0 || ![...context.conditions].includes("import")) return resolved;
  if (!resolved.url.startsWith("file:") || !isProgramFile(fileURLToPath(resolved.url))) return resolved;
  const url = new URL(resolved.url);
  url.searchParams.set("preview", String(number));
  return { ...resolved, url: url.href };
}

export function initialize(shared: Int32Array): void {
  running = shared;
}

export const resolve: ResolveHook = async (specifier, context, next) =>
  forPreview(running ? Atomics.load(running, 0) : 0, await next(specifier, context), context);
