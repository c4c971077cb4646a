import { permission } from "../../support/permissions";
import { css } from "../../support/resources";
import { useFakeClock } from "../../support/simulated-stack";
import { sweep } from "../../support/sweep";

useFakeClock();

const permitted = (privileges: string[], args = {}) => ({ people: css(), reads: permission(privileges, args) });

sweep({
  "create a permission": { from: { people: css() }, to: permitted(["SELECT"]), atomic: true },
  "change a permission": { from: permitted(["SELECT"]), to: permitted(["DROP_TABLE"]), atomic: true },
  "give a permission to another user": { from: permitted(["SELECT"]), to: permitted(["SELECT"], { user: "ops" }) },
  "mend a permission": {
    from: permitted(["SELECT"]),
    byHand: (dli) => dli.revoke("people", { user: "bi", privileges: ["SELECT"] }),
    to: permitted(["SELECT"]),
    refresh: true,
    atomic: true,
  },
  "delete a permission by the deprecated routes": {
    from: { reads: permission(["SUBMIT_JOB"], { on: { queue: "streams" } }) },
    to: {},
    switches: { missingRoutes: ["grants-current"] },
    atomic: true,
  },
  "move a privilege to another permission": {
    from: { ...permitted(["SELECT", "DROP_TABLE"]), other: permission(["DESCRIBE_TABLE"]) },
    to: { ...permitted(["DROP_TABLE"]), other: permission(["DESCRIBE_TABLE", "SELECT"]) },
  },
});
