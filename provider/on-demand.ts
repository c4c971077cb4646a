/**
 * Puts off loading a module until it is needed. Pulumi starts the provider anew for each command, and loading everything
 * would be most of what it adds to a small stack. `import()` is no use here, since the callers are synchronous.
 */
export function onDemand<Module>(load: () => Module): () => Module {
  let module: Module | undefined;
  return () => (module ??= load());
}
