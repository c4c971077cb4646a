import { ProviderError } from "./errors";

/** `what` is such as `The table sales.orders`. `toRecreate` is this kind's remedy for `--replace`. */
export function alreadyExists(what: string, toRecreate?: string): ProviderError {
  const remedies = [
    "If you renamed or moved the resource, give it `aliases` with its old name.",
    "To manage it from here, set `adopt: true`. If another stack manages it, that stack needs `retainOnDelete`.",
    ...(toRecreate === undefined ? [] : [toRecreate]),
    "To delete it and create a different one, remove or rename its resource, and run `pulumi up --continue-on-error`, then `pulumi up`. The first command deletes the one that exists, even if it is in use. If the two would be the same, adopt it instead.",
  ];
  return new ProviderError(`${what} already exists, and was left as it is.${bullets(remedies)}`);
}

export function cannotAdopt(what: string, differences: readonly string[]): ProviderError {
  return new ProviderError(
    `Cannot adopt ${what}, which differs from the program:${bullets(differences)}\nNothing was changed. Make the program match, adopt, and then make your change.`,
  );
}

export function stillDeclared(what: string): ProviderError {
  return new ProviderError(
    `Did not delete ${what}, because the program may still declare it, in a resource that this run has not created. ` +
      "If that resource should have it, give the resource `adopt: true`, and fix any other error of this run. To delete it, run `pulumi up` without that resource.",
  );
}

export function hasBeenDeleted(what: string): ProviderError {
  return new ProviderError(
    `The ${what} has been deleted. Run \`pulumi refresh\`, and \`pulumi up\` will create it again.`,
  );
}

function bullets(lines: readonly string[]): string {
  return lines.map((line) => `\n  - ${line}`).join("");
}
