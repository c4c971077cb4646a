import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import type { Emulator } from "pulumi-dli/emulator";
import { failureOf } from "../support/stack";
import { emulatedStack, occurrences } from "./emulated-stack";

const source = { url: "jdbc:mysql://db.example:3306", dbTable: "shop.orders" };
const login = { type: "passwd", username: "app", password: "old-Zq7xJ" } as const;
const grant = { user: "analyst", privileges: ["SELECT"] };

const everything = (emulator: Emulator) => [
  emulator.databases(),
  emulator.auths(),
  emulator.jobs(),
  emulator.tables().map((table) => ({ ...table, properties: {} })),
];

test("what moves into a component survives runs that fail, also with --continue-on-error", async () => {
  const program = ({ moved = false, adopt = false, username = "app", broken = false }) => {
    return () => {
      const opts = { parent: moved ? new pulumi.ComponentResource("test:index:Shop", "component") : undefined };
      const objects = [
        new dli.Database("shop", { adopt }, opts),
        new dli.DatasourceAuth("login", { ...login, username, adopt }, opts),
        new dli.FlinkJob("count", { flinkVersion: "1.15", sql: "SELECT 1;", adopt }, opts),
      ];
      if (broken) new dli.spark.RdsTable("unrelated", { ...source, passwdAuth: "login" }, { dependsOn: objects });
    };
  };
  const { stack, emulator } = await emulatedStack({ program: program({}) });
  await stack.up();
  const before = everything(emulator);

  stack.program = program({ moved: true });
  const refusal = await failureOf(stack.up({ continueOnError: true }));
  expect(refusal).toContain("Did not delete the job count, because the program still declares it");
  expect(everything(emulator)).toEqual(before);

  emulator.inject({ kind: "failed-job", statement: /^CREATE TABLE/ });
  stack.program = program({ moved: true, adopt: true, broken: true });
  await failureOf(stack.up());

  stack.program = program({ moved: true, adopt: true });
  const { changes, output } = await stack.up({ refresh: true, diff: false });
  expect(changes).toMatchObject({ delete: 3 });
  expect(occurrences(output, "in place, because the program still declares it")).toBe(3);
  expect(everything(emulator)).toEqual(before);

  await stack.destroy();
  expect(everything(emulator)).toEqual([[expect.objectContaining({ name: "default" })], [], [], []]);
});

test("a replacement that deletes first still deletes, and so does the advice that says so", async () => {
  const program =
    (resource: string, username: string, adopt = false) =>
    () =>
      void new dli.DatasourceAuth(
        resource,
        { ...login, name: "login", username, adopt },
        { deleteBeforeReplace: true },
      );
  const { stack, emulator } = await emulatedStack({ program: program("first", "app", true) });
  await stack.up();
  emulator.clearLogs();
  await stack.up({ replace: [(await stack.resources()).first.urn] });
  expect(emulator.requests().flatMap(({ method }) => (method === "GET" ? [] : method))).toEqual(["DELETE", "POST"]);

  stack.program = program("second", "other", true);
  expect(await failureOf(stack.up({ continueOnError: true }))).toMatch(/Cannot adopt/);
  expect(emulator.auth("login")?.fields.user_name).toBe("app");

  stack.program = program("second", "other");
  expect(await failureOf(stack.up({ continueOnError: true }))).toContain(
    "The first command deletes the one that exists",
  );
  await stack.up();
  expect(emulator.auth("login")?.fields.user_name).toBe("other");
});

test("a rename of a database and a login that fails half-way can be undone", async () => {
  const program = (name: string, password: string) => () => {
    const database = new dli.Database("shop", { name }).name;
    const passwdAuth = new dli.DatasourceAuth("login", { ...login, name, password }).name;
    const first = new dli.spark.RdsTable("orders", { ...source, database, passwdAuth });
    new dli.spark.RdsTable("refunds", { ...source, database, passwdAuth }, { dependsOn: first });
  };
  const { stack, emulator } = await emulatedStack({ program: program("shop", login.password) });
  await stack.up();
  emulator.grant("shop.orders", grant);
  const before = everything(emulator);

  emulator.inject({ kind: "failed-job", statement: /^CREATE TABLE `store`.`refunds`/ });
  stack.program = program("store", "new-Zq7xJ");
  const failure = await failureOf(stack.up({ diff: false }));
  expect(occurrences(failure, "The table shop.orders will be replaced by the table store.orders. Grants")).toBe(1);
  expect(stack.storedState()).not.toContain("Zq7xJ");

  stack.program = program("shop", login.password);
  await stack.up({ refresh: true });
  expect(everything(emulator)).toEqual(before);
  expect((await stack.preview({ refresh: true })).changes).toEqual({ same: 5 });
  expect(stack.transcript() + stack.storedState()).not.toContain("Zq7xJ");

  await stack.destroy();
  expect(everything(emulator)).toEqual([[expect.objectContaining({ name: "default" })], [], [], []]);
});
