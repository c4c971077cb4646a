import * as dli from "pulumi-dli";
import { held } from "../support/permissions";
import { changedLines, emulatedStack, tableNames } from "./emulated-stack";

const program =
  (name: string, opts = {}) =>
  () => {
    const columns = [{ name: "id", type: "STRING" }];
    const table = new dli.spark.CssTable(
      "people",
      { name, columns, nodes: "search.example:9200", resource: "/people" },
      opts,
    );
    const on = { database: table.database, table: table.name };
    new dli.Permission("reads", { user: "bi", on, privileges: ["SELECT", "DESCRIBE_TABLE"] });
    // Pulumi cannot see that this one goes with the table.
    const literal = { database: "default", table: name, column: "id" };
    new dli.Permission("audits", { user: "auditor", on: literal, privileges: ["SELECT"] }, { dependsOn: table });
  };

test("permissions follow a table that is renamed, replaced or dropped, and mend a revocation", async () => {
  const { stack, emulator } = await emulatedStack({ program: program("people") });
  const up = async (table: string, options = {}) => {
    const { changes } = await stack.up(options);
    const on = { database: "default", table };
    expect(tableNames(emulator)).toEqual([`default.${table}`]);
    expect([held(emulator, on), held(emulator, { ...on, column: "id" }, "auditor")]).toEqual([
      ["DESCRIBE_TABLE", "SELECT"],
      ["SELECT"],
    ]);
    return changes;
  };
  await up("people");

  stack.program = program("crowd");
  expect(await up("crowd")).toEqual({ replace: 3, same: 1 });

  emulator.revoke("crowd", { user: "bi", privileges: ["DESCRIBE_TABLE"] });
  const { output } = await stack.preview({ refresh: true });
  expect(changedLines(output, "reads")).toEqual(['+ [1]: "DESCRIBE_TABLE"']);

  emulator.sql("DROP TABLE crowd");
  expect(await up("crowd", { refresh: true })).toEqual({ create: 1, update: 2, same: 1 });

  stack.program = program("crowd", { deleteBeforeReplace: true });
  const { people } = await stack.resources();
  expect(await up("crowd", { replace: [people.urn] })).toEqual({ replace: 2, update: 1, same: 1 });
});
