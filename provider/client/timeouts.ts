import type { DliError, DliErrorDetails } from "./dli-error";
import { ErrorWithRemedy } from "./remedies";

/** The error for a wait that reached its call's deadline. */
export function gaveUp(awaited: string, details?: DliErrorDetails): DliError {
  return new ErrorWithRemedy("timeout", [`Gave up waiting for ${awaited}.`, { remedy: "raiseTimeout" }], details);
}
