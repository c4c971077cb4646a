import { z } from "zod";
import { pendingSchema, type FieldsOf, type Inputs, type State, type StateSchema } from "../state";

const grantSchema = z.object({
  user: z.string(),
  project: z.string().optional(),
  column: z.string().optional(),
  privileges: z.array(z.string()).readonly(),
});

export const TABLE_STATE = {
  outputs: {
    pending: pendingSchema
      .extend({
        /** Those that the table had and may have lost. */
        grants: z.array(grantSchema).readonly().optional(),
        /** Its partitions have yet to be recovered. */
        partitions: z.literal(true).optional(),
        /** The name that it has, if a rename that was not confirmed has happened. */
        renamedTo: z.string().optional(),
      })
      .optional(),
  },
  notes: {
    /** The random token with which this resource adopted the table. */
    owner: z.string().optional(),
    /** The table carries that token as a property. */
    stamped: z.literal(true).optional(),
  },
  // A grant may name a column that is secret, and so may the table's name be.
  sealed: [
    ["pending", "grants"],
    ["pending", "renamedTo"],
  ],
} satisfies StateSchema;

export type TableState = Omit<State, "pending"> & FieldsOf<typeof TABLE_STATE>;

/** The state of a table that is now as `inputs` declare it. */
export function recordedAs(inputs: Inputs, { owner, stamped }: TableState): TableState {
  return { ...inputs, owner, stamped };
}
