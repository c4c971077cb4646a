import { checkArguments } from "../arguments/check-arguments";
import type { Declaration } from "../arguments/field";
import { needsRecording } from "./compare";
import type { Plan } from "./lifecycle";
import type { Inputs, State } from "./state";

/** The plan of a kind whose declaration says all that a preview needs. `replacedBy` gives the edits that DLI cannot make in place. */
export function simplePlan(declaration: Declaration, replacedBy: (state: State, inputs: Inputs) => string[]): Plan {
  return {
    check: (inputs) => checkArguments(declaration, inputs.args).problems,

    diff(state, inputs) {
      const replaces = replacedBy(state, inputs);
      return {
        changes:
          state.pending !== undefined ||
          state.drifted === true ||
          needsRecording(state, inputs, Object.keys(declaration.fields)),
        replaces,
        // Under a new name the two can exist together, so that nothing that uses the object is ever without one.
        deleteBeforeReplace: replaces.length > 0 && !replaces.includes("name") && !replaces.includes("database"),
      };
    },
  };
}
