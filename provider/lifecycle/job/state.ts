import { z } from "zod";
import type { FieldsOf, State, StateSchema } from "../state";

const lastRunSchema = z.object({
  /**
   * - `none`: the job has never run.
   * - `saved`: it stopped with a savepoint.
   * - `maybeSaved`: it stopped, and DLI does not say whether it has a savepoint.
   * - `lost`: it crashed, or stopped without a savepoint.
   */
  end: z.enum(["none", "running", "finished", "saved", "maybeSaved", "lost"]),
  /** Another start time in DLI shows that someone else has run the job since. */
  startTime: z.number().optional(),
  /** What the job ran, where its logic has changed since. */
  ran: z
    .object({ args: z.record(z.string(), z.unknown()), secrets: z.array(z.array(z.string()).readonly()).readonly() })
    .optional(),
});

export const JOB_STATE = {
  outputs: { status: z.string().optional() },
  notes: {
    lastRun: lastRunSchema.optional(),
    /** The job's logic has changed since its last run, in a way that `lastRun` does not show. */
    staleSavepoint: z.literal(true).optional(),
  },
  // Older arguments may hold secrets that the engine no longer knows as such.
  sealed: [["lastRun", "ran"]],
} satisfies StateSchema;

export type JobState = State & FieldsOf<typeof JOB_STATE>;
export type RunEnd = z.infer<typeof lastRunSchema>["end"];
