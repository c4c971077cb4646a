import { say } from "../../arguments/problem";
import { view as declaration } from "../../declarations/view";
import { attempt, SqlError } from "../../sql/sql-error";
import { viewSql } from "../../sql/view-statements";
import { isSecret, renamedArguments, shown } from "../compare";
import type { Plan } from "../lifecycle";
import { simplePlan } from "../simple-plan";
import type { Inputs } from "../state";
import { sizeProblems } from "../statement-size";
import { viewOf } from "./declared";

/** The statement as people see it. */
export function ddlOf(inputs: Inputs, columns?: readonly string[]): string {
  const view = { database: shown(inputs, "database"), name: shown(inputs, "name"), query: shown(inputs, "query") };
  const ddl = attempt(() => viewSql.create({ ...view, columns: isSecret(inputs, "query") ? undefined : columns }));
  // A query that a refresh has found need not be one that can be read.
  return ddl instanceof SqlError ? viewSql.create({ ...view, query: "" }) + view.query : ddl;
}

const simple = simplePlan(declaration, (state, inputs) => renamedArguments(state, inputs, ["name", "database"]));

export const plan: Plan = {
  ...simple,
  check(inputs, previous) {
    const problems = simple.check(inputs, previous);
    return problems.length > 0
      ? problems
      : sizeProblems(viewSql.replace(viewOf(inputs)), say`shorten query, or move a part of it into another view`);
  },
  sql: (inputs) => ({ ddl: ddlOf(inputs) }),
};
