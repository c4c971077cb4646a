/**
 * Faults that users of dynamic providers have reported. package.test.ts covers loading the installed provider from
 * CommonJS and ES modules, and destroying with a later version. The rest need no engine, and are in test/unit.
 */
import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";
import { startEmulator } from "pulumi-dli/emulator";
import { version } from "../../package.json";
import { checkout } from "../../scripts/local-stack";
import { recreateByHand } from "../support/resources";
import { createStack, failureOf } from "../support/stack";
import { changedLines, emulatedStack } from "./emulated-stack";

const source = { url: "jdbc:mysql://10.0.0.5:3306", dbTable: "shop.orders", user: "app", password: "curlew-5150" };
const program = () => void new dli.spark.RdsTable("orders", { ...source, fetchSize: 10 });

test("the stored provider is the same under any credentials, and holds no path, version or dependency", async () => {
  const texts: string[] = [];
  for (const key of ["FIRST", "SECOND"]) {
    const config = { "dli:accessKey": { secret: key }, "dli:secretKey": { secret: key } };
    const { stack } = await emulatedStack({ program, config, env: { HW_ACCESS_KEY: key, HW_SECRET_KEY: key } });
    await stack.up();
    texts.push((await stack.resources()).orders.outputs.__provider);
  }
  const [text, other] = texts;
  expect(other).toBe(text);
  for (const part of [checkout, "node_modules", version, "FIRST"]) expect(text).not.toContain(part);
  expect(text.match(/(?<=\(['"])[\w@][^'"]*/g)).toEqual(["module", "pulumi-dli/provider"]);
});

test("a release whose stub has other text causes no change", async () => {
  const { stack, emulator } = await emulatedStack({ program });
  await stack.up();
  const state = await stack.automation.exportStack();
  const { inputs, outputs } = state.deployment.resources.at(-1);
  inputs.__provider = outputs.__provider = `// An earlier release\n${inputs.__provider}`;
  await stack.automation.importStack(state);
  emulator.clearLogs();

  expect((await stack.up()).changes).toEqual({ same: 2 });
  expect(emulator.requests()).toEqual([]);
});

test("keys from the environment are not in the state, so refresh and destroy use rotated ones with no up between", async () => {
  const keys = (name: string) => ({ accessKey: `${name}ACCESSKEY`, secretKey: `${name}-secret-key` });
  const variables = (name: string) => ({ HW_ACCESS_KEY: keys(name).accessKey, HW_SECRET_KEY: keys(name).secretKey });
  const stack = await createStack({ program, env: variables("OLD") });
  let emulator = await startEmulator({ ...keys("OLD"), stateFile: stack.emulatorState });
  try {
    const settings = Object.entries(emulator.config).filter(([key]) => !key.endsWith("Key"));
    await stack.setConfig({ ...Object.fromEntries(settings), "dli:queue": "etl", "dli:database": "default" });
    await stack.up();
    expect(JSON.stringify(await stack.export())).not.toMatch(/OLDACCESSKEY|OLD-secret-key/);

    await emulator.close();
    const port = Number(new URL(emulator.url).port);
    emulator = await startEmulator({ ...keys("NEW"), stateFile: stack.emulatorState, port });
    expect(await failureOf(stack.refresh())).toContain("401");

    Object.assign(stack.env, variables("NEW"));
    expect((await stack.refresh()).changes).toEqual({ same: 2 });
    await stack.destroy();
    expect(emulator.tables()).toEqual([]);
    expect(stack.transcript()).not.toMatch(/ACCESSKEY|-secret-key/);
  } finally {
    await emulator.close();
  }
});

test("after a refresh, a preview shows the one option that was changed by hand, and no secret", async () => {
  const { stack, emulator } = await emulatedStack({ program });
  await stack.up();
  recreateByHand(emulator, "orders", { fetchsize: 99 });
  await stack.refresh();

  expect(changedLines((await stack.preview()).output, "orders")).toEqual([
    "- 'fetchsize' = '99'",
    "+ 'fetchsize' = '10'",
    "~ fetchSize: 99 => 10",
  ]);
  expect(stack.transcript() + stack.storedState()).not.toContain(source.password);
});

test("with 200 tables, the stored provider is under 2 KB each and adds no secret", async () => {
  const { stack, emulator } = await emulatedStack({
    config: { dbPassword: { secret: source.password } },
    program() {
      const password = new pulumi.Config().requireSecret("dbPassword");
      const { name } = new dli.DatasourceAuth("login", { type: "passwd", username: "app", password });
      for (let n = 0; n < 200; n++) {
        new dli.spark.RdsTable(`orders_${n}`, { url: source.url, dbTable: `shop.orders_${n}`, passwdAuth: name });
      }
    },
  });
  await stack.up();
  expect(emulator.tables()).toHaveLength(200);

  const tables = Object.values(await stack.resources()).filter(({ type }) => type.endsWith("SparkTable"));
  expect(tables).toHaveLength(200);
  for (const { inputs, outputs } of tables) {
    expect(Buffer.byteLength(inputs.__provider + outputs.__provider)).toBeLessThan(2048);
  }
  expect(JSON.stringify(tables)).not.toContain(pulumi.runtime.specialSecretSig);
});
