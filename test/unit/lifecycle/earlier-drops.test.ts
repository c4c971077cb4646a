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
  const statement = { sql: `DROP TABLE IF EXISTS \`default\`.\`${name}\``, queue: "another" };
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
    /wait for SQL job [\w-]+, an earlier DROP of the table default.landings/,
  );
  expect(stack.dli.tables()).toEqual([]);
});

test("the DROP of another table is not waited for", async () => {
  const stack = await deployed({});
  stack.config["dli:timeout"] = "30";
  await leaveDrop(stack, "cat$nip");
  expect(await stepsOf(stack.up({ landings: managed({ name: "cat$ch" }) }))).toEqual(["create landings"]);
});

test("a client that cannot list SQL jobs is stopped only by a DROP that the state has in doubt", async () => {
  const stack = await deployed({ landings: obs() });
  stack.wrapClient = (client) => ({ ...client, sqlJobs: undefined });
  const plain = { landings: obs(), totals: managed() };
  await stepsOf(stack.up(plain));

  const delegated = { ...plain, landings: obs({ dataDelegated: true }) };
  stack.dli.inject({ kind: "lost-request", as: 502, statement: /^DROP TABLE IF EXISTS `default`.`landings`/ });
  await errorOf(stack.up(delegated));
  expect(await errorOf(stack.up(delegated))).toContain("Check in DLI's console that the DROP has ended");
  await stepsOf(stack.up(plain));
  expect(await stepsOf(stack.up(delegated))).toEqual(["update landings"]);
});
