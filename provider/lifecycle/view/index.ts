import { compact } from "../../arguments/tree";
import { sameQuery } from "../../sql/view-compare";
import { viewSql } from "../../sql/view-statements";
import type { Lifecycle } from "../lifecycle";
import { NamedDeployment, type NamedObject } from "../named-object";
import { catalogOf, VIEW_STATE, viewOf, type ViewState } from "./declared";
import { differencesOf, find, matches, observe, type FoundView } from "./observe";
import { plan } from "./plan";
import { dropStaging, replaceView } from "./replace";

const view: NamedObject<FoundView> = {
  noun: "view",
  ignoresCase: true,
  isInDatabase: true,
  isCreatedOnQueue: true,
  looksAfterRefusal: true,
  toRecreate: "To change it, edit `query` instead of using `--replace`.",

  find,
  observe,
  compare: (found, inputs, operation) => ({ differences: differencesOf(found, inputs, operation), unreadable: [] }),

  whyNotOurs(found, state) {
    if (found.isTable) return "it is a table";
    return state.pending?.step === "confirm" && !matches(found, state) ? "this resource did not create it" : undefined;
  },

  create: (inputs, operation) => catalogOf(inputs, operation).execute(viewSql.create(viewOf(inputs))),

  needsUpdate: (state, inputs) => state.drifted === true || !sameQuery(viewOf(state), viewOf(inputs)),
  record: ({ wording }: ViewState, inputs) => compact({ ...inputs, wording }),
  update: replaceView,

  async delete(_found, state, operation) {
    const [catalog, declared] = [catalogOf(state, operation), viewOf(state)];
    // First, since nothing looks for a leftover once the view is gone.
    if (await catalog.hasTable(declared.staging)) await dropStaging(catalog, declared);
    await catalog.execute(viewSql.drop(declared));
  },
};

export const viewLifecycle: Lifecycle = { stateSchema: VIEW_STATE, plan, deployment: new NamedDeployment(view) };
