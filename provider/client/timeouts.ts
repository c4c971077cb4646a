import { DliError, type DliErrorDetails } from "./dli-error";

/** The remedy in every timeout. The importer, which has no such setting, leaves it out. */
export const RAISE_TIMEOUT = "To wait longer, raise dli:timeout.";

/** The error for a wait that reached its call's deadline. */
export function gaveUp(awaited: string, details?: DliErrorDetails): DliError {
  return new DliError("timeout", `Gave up waiting for ${awaited}. ${RAISE_TIMEOUT}`, details);
}
