import { DliError } from "./dli-error";

type Attempt<Answer> = () => Promise<Answer>;

export function isNoRoute(error: unknown): boolean {
  return error instanceof DliError && error.kind === "no-route";
}

/** Unlike a denial, a refusal may be DLI's way to say that an object is missing. */
export function isRefused(error: DliError): boolean {
  return error.kind === "refused";
}

/**
 * For a call that has a current route and a deprecated one, of which a cloud may have either. A current route that is
 * missing is not asked again. `mayHelp` names other failures after which the deprecated route is worth a try.
 */
export function withFallback(
  mayHelp: (error: DliError) => boolean = () => false,
): <Answer>(current: Attempt<Answer>, deprecated: Attempt<Answer>) => Promise<Answer> {
  let lacksCurrent = false;
  return async (current, deprecated) => {
    let refusal: DliError | undefined;
    if (!lacksCurrent) {
      try {
        return await current();
      } catch (error) {
        if (isNoRoute(error)) lacksCurrent = true;
        else if (error instanceof DliError && mayHelp(error)) refusal = error;
        else throw error;
      }
    }
    try {
      return await deprecated();
    } catch (error) {
      if (!isNoRoute(error)) throw error;
      // With both missing, nothing has been learnt about either.
      lacksCurrent = false;
      throw refusal ?? error;
    }
  };
}
