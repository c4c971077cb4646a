import { UNKNOWN } from "../../arguments/placeholder";
import { permission as declaration } from "../../declarations/permission";
import type { Lifecycle } from "../lifecycle";
import { simplePlan } from "../simple-plan";
import type { Inputs } from "../state";
import { isPlaced, keyOf, PERMISSION_STATE, permissionOf } from "./declared";
import { PermissionDeployment } from "./deployment";

function replacedBy(state: Inputs, inputs: Inputs): string[] {
  if (state.args.user !== inputs.args.user) return ["user"];
  // The delete of a queue may be refused, so its grants must not go before it. An update grants them on the new one.
  if (inputs.args.on === UNKNOWN && "queue" in permissionOf(state).on) return [];
  // Pulumi asks with an unknown `on` whether a table that it deletes first takes this resource along. It does.
  return isPlaced(inputs) && keyOf(permissionOf(state)) === keyOf(permissionOf(inputs)) ? [] : ["on"];
}

const plan = simplePlan(declaration, replacedBy);

export const permissionLifecycle: Lifecycle = {
  stateSchema: PERMISSION_STATE,
  plan: { ...plan, diff: (state, inputs) => ({ ...plan.diff(state, inputs), deleteBeforeReplace: false }) },
  deployment: undefined,
  shared: PermissionDeployment,
};
