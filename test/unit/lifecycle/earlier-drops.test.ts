import { errorOf, SimulatedStack, stepsOf, useFakeClock, type Program } from "../../support/simulated-stack";
import { addRows, managed, obs, rowsIn } from "../../support/stored-tables";

useFakeClock();

const QUEUED_MS = 60_000;

async function deployed(program: Program) {
  const stack = await SimulatedStack.open();
  await stepsOf(stack.up(program));
  if (program.landings) addRows(stack.dli, "landings");
  return stack;
}

/** What a run leaves that dies after it has submitted its DROP. */
async function leaveDrop({ dli }: SimulatedStack, name: string) {
  dli.set({ statementDuration: QUEUED_MS });
  const reply = dli.inject({ kind: "lost-reply" });
  const statement = { sql: `/* stevedores */ DROP TABLE IF EXISTS \`default\`.\`${name}\``, queue: "another" };
  await expect(dli.client().execute(statement, { deadline: Infinity, waiting() {} })).rejects.toThrow();
  reply.remove();
  dli.set({ statementDuration: 0 });
}

test.each<[string, Program, Program, string]>([
  ["gets dataDelegated", { landings: obs() }, { landings: obs({ dataDelegated: true }) }, "landings"],
  ["gets externalTablePurge", { landings: obs() }, { landings: obs({ externalTablePurge: true }) }, "landings"],
  ["is created as a managed one", {}, { landings: managed() }, "landings"],
  ["is renamed onto its name", { landings: managed() }, { landings: managed({ name: "cat$ch" }) }, "cat$ch"],
])("an earlier DROP does not hit a table that %s", async (_, from, to, name) => {
  const stack = await deployed(from);
  const rows = rowsIn(stack.dli);
  await leaveDrop(stack, name);
  await stepsOf(stack.up(to));
  await jest.advanceTimersByTimeAsync(QUEUED_MS);
  expect([stack.dli.tables().map((table) => table.name), rowsIn(stack.dli)]).toEqual([[name], rows]);
});

test("a DROP that outlasts the time limit is named, and nothing is created", async () => {
  const stack = await deployed({});
  stack.config["dli:timeout"] = "30";
  await leaveDrop(stack, "landings");
  expect(await errorOf(stack.up({ landings: managed() }))).toMatch(
    /SQL job [\w-]+, an earlier DROP of this table.*cancel that job/,
  );
  expect(stack.dli.tables()).toEqual([]);
});

test("the DROP of another table is not waited for", async () => {
  const stack = await deployed({});
  stack.config["dli:timeout"] = "30";
  await leaveDrop(stack, "cat$nip");
  expect(await stepsOf(stack.up({ landings: managed({ name: "cat$ch" }) }))).toEqual(["create landings"]);
});

test("a DROP of the name that an unconfirmed rename gave the table is waited for", async () => {
  const stack = await deployed({ landings: obs() });
  void stack.dli.before({ statement: "RENAME TO" }, () => {
    stack.dli.inject({ kind: "unauthenticated", statement: "SHOW", times: Infinity });
  });
  stack.dli.inject({ kind: "lost-reply", statement: "RENAME TO" });
  expect(await errorOf(stack.up({ landings: obs({ name: "catches" }) }))).toContain("may have been renamed");
  stack.dli.clearFaults();
  await leaveDrop(stack, "catches");
  stack.config["dli:timeout"] = "30";
  expect(await errorOf(stack.up({ landings: obs({ dataDelegated: true }) }))).toContain("an earlier DROP");
});

test.each<[string, (stack: SimulatedStack) => unknown]>([
  ["a client", (stack) => (stack.wrapClient = (client) => ({ ...client, sqlJobs: undefined }))],
  ["a user", ({ dli }) => dli.inject({ kind: "denied", request: /\/jobs(\?|$)/, times: Infinity })],
])("%s that cannot list SQL jobs is warned, and cannot let a table own the files that it has", async (_, hinder) => {
  const stack = await deployed({ landings: obs() });
  hinder(stack);
  expect(await stepsOf(stack.up({ landings: obs(), totals: managed() }))).toEqual(["create totals"]);
  expect(stack.printed.join()).toContain("warning: Could not list DLI's SQL jobs");

  const before = stack.dli.table("landings");
  const error = await errorOf(stack.up({ landings: obs({ dataDelegated: true }), totals: managed() }));
  expect(error).toMatch(/Could not list DLI's SQL jobs.*Nothing was changed/);
  expect(stack.dli.table("landings")).toEqual(before);
});
