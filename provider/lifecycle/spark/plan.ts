import { isKnown } from "../../arguments/placeholder";
import { say } from "../../arguments/problem";
import { render } from "../../sql";
import { changedArguments, needsRecording } from "../compare";
import type { Plan } from "../lifecycle";
import type { Inputs } from "../state";
import { sizeProblems } from "../statement-size";
import { sparkTableOf } from "./declared";
import { foresee, replacedBy } from "./foresee";
import { tableDifferences } from "./observe";
import type { TableState } from "./state";

/** Whether going from a state to new inputs takes any SQL. */
export function needsSql(state: TableState, inputs: Inputs): boolean {
  return (
    state.pending !== undefined ||
    state.drifted === true ||
    changedArguments(state, inputs, ["recreateOn"]).length > 0 ||
    tableDifferences(sparkTableOf(state).definition, sparkTableOf(inputs).definition).length > 0
  );
}

export const plan: Plan = {
  check(inputs) {
    const { problems, definition } = sparkTableOf(inputs);
    return [...problems, ...sizeProblems(render(definition), say`shorten columns or options`)];
  },

  sql: (inputs) => ({ ddl: render(sparkTableOf(inputs).shown) }),

  // A change that sends no SQL is still a change: read and delete work from the outputs, which only an update renews.
  diff: (state, inputs) => ({
    changes:
      !isKnown(inputs.args) ||
      needsSql(state, inputs) ||
      needsRecording(state, inputs, ["name", "database", "queue", "recreateOn", "deleteRows"]) ||
      (state.args.adopt === true) !== (inputs.args.adopt === true) ||
      tableDifferences(sparkTableOf(state).shown, sparkTableOf(inputs).shown).length > 0,
    replaces: replacedBy(state, inputs),
  }),

  foresee,
};
