import { DliError } from "../../client/dli-error";
import { groupOf } from "../../client/groups";
import type { ResourceTagClient, TaggedResource } from "../../client/infrastructure";
import { shown } from "../compare";
import type { Operation } from "../operation";
import type { Inputs, State } from "../state";
import { updateTags } from "../tags";

export function updateResourceTags(
  type: TaggedResource["type"],
  id: string | undefined,
  state: State,
  inputs: Inputs,
  operation: Operation,
): Promise<void> {
  const client = (): ResourceTagClient => {
    if (id === undefined) throw new DliError("no-route", "DLI does not show the id that its API for tags needs.");
    return groupOf(operation.client, "resourceTags");
  };
  const object = { what: `${type} ${shown(inputs, "name")}`, target: { type, id: id ?? "" }, client };
  return updateTags(object, state, inputs, operation);
}
