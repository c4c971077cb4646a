import { z } from "zod";

/** `is_success` is a boolean on some routes and a string on others. */
const Yes = z.literal([true, "true"]);

/** A reply that has nothing to tell but its success, and so has to tell it. */
export const Acknowledged = z.object({ is_success: Yes });

/** The base of a reply whose data shows its success. It may leave the flag out, but not deny it. */
export const Answered = z.object({ is_success: Yes.nullish() });
