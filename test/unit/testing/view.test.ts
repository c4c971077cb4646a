import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import { preview } from "pulumi-dli/testing";

test("a view's name and database are known in a preview, and its SQL is found", async () => {
  const stack = await preview(
    () => {
      const recent = new dli.spark.View("recent", { query: pulumi.secret("SELECT 1 AS id") });
      new dli.spark.View("top", { query: pulumi.interpolate`SELECT id FROM ${recent.database}.${recent.name}` });
    },
    { config: { "dli:database": "shop" } },
  );
  expect([...stack.errors, ...stack.warnings]).toEqual([]);
  expect(stack.sql("SparkView::recent")).toBe("CREATE VIEW `shop`.`recent` AS\n[secret]");
  expect(stack.sql("top")).toBe("CREATE VIEW `shop`.`top` AS\nSELECT id FROM shop.recent");
});
