import { groupOf } from "../../client/groups";
import type { Operation } from "../operation";
import type { Inputs, State } from "../state";
import { updateTags } from "../tags";
import { jobOf } from "./declared";

export function updateJobTags(id: string, state: State, inputs: Inputs, operation: Operation): Promise<void> {
  const job = { what: jobOf(inputs).what, target: id, client: () => groupOf(operation.client, "jobTags") };
  return updateTags(job, state, inputs, operation);
}
