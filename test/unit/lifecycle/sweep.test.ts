/** The fault sweep of associated tables, views, databases, authentications and jobs. */
import type { Emulator } from "pulumi-dli/emulator";
import { auth, css, database, jdbc, job, printer, rds, rdsSink, recreateByHand } from "../../support/resources";
import { useFakeClock, type Program } from "../../support/simulated-stack";
import { sweep } from "../../support/sweep";

useFakeClock();

const grants = (dli: Emulator) => {
  dli.grant("people", { user: "analyst", privileges: ["SELECT"] });
  dli.grant("people", { user: "auditor", column: "id", privileges: ["SELECT"] });
};
const newScript = { tables: { prices: jdbc({ scanFetchSize: 7 }), log: printer() } };
const NEW_SQL = "INSERT INTO log SELECT * FROM prices WHERE price > 5;";
const saved = (args = {}) => ({ copy: job({ savepoint: true, watchSeconds: 5, ...args }) });
const login = (password: string) => ({ tables: { prices: jdbc({ username: "app", password }), log: printer() } });
const adopting = (program: Program): Program =>
  Object.fromEntries(
    Object.entries(program).map(([name, [kind, args]]) => [`${name}_adopter`, [kind, { name, ...args, adopt: true }]]),
  );
const everything = { shop: database(), login: auth(), orders: rds(), copy: job() };
const named = (name: string) => ({ shop: database({ name }), login: auth({ name }), orders: rds({ database: name }) });
const recent = (args = {}): Program => ({
  recent: ["spark.View", { database: "default", query: "SELECT 1 AS id", ...args }],
});

sweep({
  "create a table": { to: { orders: rds() }, atomic: true, creates: true },
  "redefine a table with grants": {
    from: { people: css() },
    byHand: grants,
    to: { people: css({ strict: true }) },
    atomic: true,
  },
  "redefine a table with grants where DLI's replies are bare": {
    from: { people: css() },
    byHand: grants,
    to: { people: css({ strict: true }) },
    switches: { optionalFields: false },
    atomic: true,
  },
  "redefine an adopted table": {
    from: { orders: rds({ adopt: true }) },
    to: { orders: rds({ adopt: true, fetchSize: 9 }) },
    atomic: true,
  },
  "rename a table": { from: { orders: rds() }, to: { orders: rds({ name: "sales" }) }, creates: true },
  "mend a table": {
    from: { orders: rds() },
    byHand: (dli) => recreateByHand(dli, "orders", { fetchsize: 1 }),
    to: { orders: rds() },
    refresh: true,
    atomic: true,
  },
  "change a table that is gone": {
    from: { orders: rds() },
    byHand: (dli) => dli.sql("DROP TABLE orders"),
    to: { orders: rds({ fetchSize: 9 }) },
    atomic: true,
  },
  "delete a table": { from: { orders: rds() }, to: {}, atomic: true },
  "create a database": { to: { shop: database({ description: "sales" }) }, atomic: true, creates: true },
  "rename a database": { from: { shop: database() }, to: { shop: database({ name: "store" }) }, creates: true },
  "delete a database": { from: { shop: database() }, to: {}, atomic: true },
  "create an authentication": { to: { login: auth() }, atomic: true, creates: true },
  "rotate an authentication": {
    from: { login: auth() },
    to: { login: auth({ password: "second-pass" }) },
    atomic: true,
  },
  "replace an authentication": { from: { login: auth() }, to: { login: auth({ type: "CSS" }) }, creates: true },
  "delete an authentication": { from: { login: auth() }, to: {}, atomic: true },
  "create a job": { to: { copy: job({ operatorConfig: "{}" }) }, atomic: true, creates: true },
  "change a job's script": { from: { copy: job() }, to: { copy: job(newScript) }, atomic: true },
  "rename a job with a savepoint": { from: saved(), to: saved({ name: "copier" }), atomic: true },
  "resize a job with a savepoint": { from: saved(), to: saved({ cuNumber: 4 }), atomic: true },
  "resize a protected job": { from: saved(), to: saved({ cuNumber: 4, protectState: true }), atomic: true },
  "rotate a job's password where DLI hides it and the savepoint": {
    from: saved(login("first-pass")),
    to: saved(login("second-pass")),
    switches: { maskScripts: true, showSavepoints: false },
    atomic: true,
  },
  "resize a job where DLI's replies are bare": {
    from: saved(),
    to: saved({ cuNumber: 4 }),
    switches: { optionalFields: false },
    atomic: true,
  },
  "change the logic of a job with a savepoint": { from: saved(), to: saved({ sql: NEW_SQL }), atomic: true },
  "pause a job with a savepoint": { from: saved(), to: saved({ running: false }), switches: { showSavepoints: false } },
  "undo the edit of a paused job, and start it": {
    from: saved(),
    then: saved({ running: false, sql: NEW_SQL }),
    to: saved(),
  },
  "resize a finished job": { from: saved(), byHand: (dli) => dli.finishJob("copy"), to: saved({ cuNumber: 4 }) },
  "tag a job": { from: saved({ tags: { team: "data" } }), to: saved({ tags: { team: "search" } }), atomic: true },
  "change a job live": { from: { copy: job() }, to: { copy: job({ restartWhenException: true }) }, atomic: true },
  "stop a job": { from: { copy: job() }, to: { copy: job({ running: false }) }, atomic: true },
  "restart a crashed job": {
    from: { copy: job() },
    byHand: (dli) => dli.crashJob("copy"),
    to: { copy: job() },
    refresh: true,
  },
  "replace a job": { from: { copy: job() }, to: { copy: job({ tables: { sink: rdsSink() } }) }, creates: true },
  "delete a job": { from: { copy: job() }, to: {}, atomic: true },
  "create a view": { to: recent(), atomic: true, creates: true },
  "change a view": { from: recent(), to: recent({ query: "SELECT 2 AS id" }), atomic: true },
  "change a view with grants": {
    from: recent({ name: "people" }),
    byHand: grants,
    to: recent({ name: "people", query: "SELECT 2 AS id" }),
    atomic: true,
  },
  "mend a view": {
    from: recent(),
    byHand: (dli) => dli.sql("CREATE OR REPLACE VIEW recent (code) AS SELECT 1 AS id"),
    to: recent(),
    refresh: true,
    atomic: true,
  },
  "rename a view": { from: recent(), to: recent({ name: "latest" }), creates: true },
  "adopt a view": { from: recent(), to: adopting(recent()) },
  "undo the rename of a view that failed": { from: recent(), failed: recent({ name: "latest" }), to: recent() },
  "delete a view": { from: recent(), to: {}, atomic: true },
  "refresh everything": { from: everything, to: everything, refresh: true, atomic: true },
  "adopt everything": { from: everything, to: adopting(everything) },
  "undo an adoption that failed": { from: everything, failed: adopting(everything), to: everything },
  "undo a rename that failed": { from: named("shop"), failed: named("store"), to: named("shop") },
});
