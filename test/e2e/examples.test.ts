import * as pulumi from "@pulumi/pulumi";
import { LocalWorkspace } from "@pulumi/pulumi/automation";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import * as dli from "pulumi-dli";
import { startEmulator } from "pulumi-dli/emulator";
import { checkout } from "../../scripts/local-stack";
import { pulumiCommand } from "../../scripts/pulumi-cli";
import { createStack } from "../support/stack";

const SECRET = "made-up-3917";

const folderOf = (example: string) => join(checkout, "examples", example);
const examples = readdirSync(folderOf("")).filter((example) => existsSync(join(folderOf(example), "index.ts")));

/** Runs an example's modules afresh, but with the one Pulumi runtime that is connected to the engine. */
function run(example: string) {
  let outputs: object | undefined;
  jest.isolateModules(() => {
    jest.doMock("@pulumi/pulumi", () => pulumi).doMock("pulumi-dli", () => dli);
    outputs = { ...jest.requireActual<object>(join(folderOf(example), "index.ts")) };
  });
  return outputs;
}

/** The configuration that an example's Pulumi.yaml gives, or else the checkout's, with a value for each secret. */
async function configOf(example: string) {
  const workDir = existsSync(join(folderOf(example), "Pulumi.yaml")) ? folderOf(example) : checkout;
  const workspace = await LocalWorkspace.create({ workDir, pulumiCommand: await pulumiCommand() });
  const { config = {}, options }: any = await workspace.projectSettings();
  expect(options).toMatchObject({ refresh: "always" });

  const valueOf = (entry: any) => {
    if (entry.secret) return { secret: SECRET };
    const value = entry.value ?? entry.default ?? entry;
    return typeof value === "string" ? value : JSON.stringify(value);
  };
  return Object.fromEntries(Object.entries(config).map(([key, entry]) => [key, valueOf(entry)]));
}

test.each(examples)("the example %s previews, deploys, settles and is destroyed", async (example) => {
  const config = { ...(await configOf(example)), "dli:client": "emulator" };
  const stack = await createStack({ program: () => run(example), config });
  const emulator = await startEmulator({ stateFile: stack.emulatorState, listen: false });
  const deployed = () => [
    ...emulator.databases().slice(1),
    ...emulator.auths(),
    ...emulator.tables(),
    ...emulator.jobs(),
  ];

  const { changes } = await stack.preview();
  expect((await stack.up()).changes).toEqual(changes);
  expect(deployed()).not.toEqual([]);
  expect(emulator.jobs().filter(({ status }) => status !== "job_running")).toEqual([]);
  expect((await stack.up({ refresh: true })).changes).toEqual({ same: changes.create });
  expect(stack.transcript()).not.toContain("warning: FlinkJob");
  expect(stack.transcript() + stack.storedState()).not.toContain(SECRET);

  await stack.destroy();
  expect(deployed()).toEqual([]);
  await emulator.close();
});
