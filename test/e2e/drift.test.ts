import type { Emulator } from "pulumi-dli/emulator";
import { changedLines, emulatedStack } from "./emulated-stack";
import { shop } from "./shop";

const config = { dbPassword: { secret: "kestrel-4471" } };

/** DLI cannot alter these tables, so a change by hand is a DROP and a CREATE. */
function recreate(emulator: Emulator, table: string, ddl: string) {
  emulator.sql(`DROP TABLE ${table}`);
  emulator.sql(ddl);
}

function everything(emulator: Emulator) {
  const byName = (a: { name: string }, b: { name: string }) => a.name.localeCompare(b.name);
  const jobs = emulator.jobs().map(({ name, status, fields }) => ({ name, status, fields }));
  return [emulator.databases(), emulator.auths(), emulator.tables(), jobs].map((list) => list.toSorted(byName));
}

test("changes by hand show under the program's argument names and as SQL lines, and up mends them", async () => {
  const { stack, emulator } = await emulatedStack({ program: shop(), config });
  await stack.up();
  const before = everything(emulator);
  const { orders, people } = await stack.resources();

  recreate(emulator, "sales.orders", orders.outputs.ddl.replace("10.0.0.5", "10.0.0.9").replace("'100'", "'900'"));
  recreate(emulator, "people", people.outputs.ddl.replace("`age` INT", "`age` BIGINT"));
  const { script } = emulator.job("price-cars")!;
  emulator.editJob("price-cars", { sql_body: script.replace("'5000'", "'6'"), cu_number: 4 });
  emulator.stopJob("filter-cars");
  emulator.editAuth("shop_login", { user_name: "root" });

  expect((await stack.refresh()).changes).toEqual({ update: 5, same: 8 });
  const { output, changes } = await stack.preview();
  expect(changes).toEqual({ update: 5, same: 8 });
  expect(changedLines(output, "orders")).toEqual([
    "- 'url' = 'jdbc:mysql://10.0.0.9:3306',",
    "+ 'url' = 'jdbc:mysql://10.0.0.5:3306',",
    "- 'upperBound' = '900',",
    "+ 'upperBound' = '100',",
    "~ upperBound: 900 => 100",
    '~ url: "jdbc:mysql://10.0.0.9:3306" => "jdbc:mysql://10.0.0.5:3306"',
  ]);
  expect(changedLines(output, "people")).toEqual(['~ type: "BIGINT" => "INT"', "- `age` BIGINT", "+ `age` INT"]);
  expect(changedLines(output, "price-cars")).toEqual([
    "- cuNumber: 4",
    "- 'connector.lookup.cache.max-rows' = '6',",
    "+ 'connector.lookup.cache.max-rows' = '5000',",
    "~ maxRows: 6 => 5000",
  ]);
  expect(changedLines(output, "filter-cars")).toEqual(["- running: false"]);
  expect(changedLines(output, "shop_login")).toEqual(['~ username: "root" => "app"']);

  await stack.up();
  expect(everything(emulator)).toEqual(before);

  // What is gone altogether comes back too, in one run.
  emulator.sql("DROP TABLE sales.orders");
  emulator.sql("DROP DATABASE sales");
  emulator.deleteAuth("shop_login");
  emulator.deleteJob("filter-cars");
  emulator.crashJob("price-cars");
  expect((await stack.up({ refresh: true })).changes).toEqual({ create: 4, update: 1, same: 8 });
  expect(everything(emulator)).toEqual(before);
});
