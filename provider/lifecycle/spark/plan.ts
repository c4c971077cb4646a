import { isKnown } from "../../arguments/placeholder";
import { ours, say } from "../../arguments/problem";
import { render } from "../../sql";
import { changedArguments, needsRecording } from "../compare";
import type { Plan } from "../lifecycle";
import type { Inputs } from "../state";
import { sparkTableOf } from "./declared";
import { foresee, replacedBy } from "./foresee";
import { tableDifferences } from "./observe";
import type { TableState } from "./state";

const MOST_CHARACTERS = 500_000;
const MOST_BYTES = 1024 * 1024;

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
    const sql = render(definition);
    if (sql.length < MOST_CHARACTERS && Buffer.byteLength(sql) < MOST_BYTES) return problems;
    return [
      ...problems,
      say`The statement has ${ours(sql.length)} characters, and DLI takes fewer than ${ours(MOST_CHARACTERS)} and less than 1 MB: shorten columns or options.`,
    ];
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
