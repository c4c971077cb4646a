import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { checkout } from "../../scripts/local-stack";
import { pulumiCommand } from "../../scripts/pulumi-cli";
import { manifest, packedPackage } from "../support/installs";
import { run } from "../support/run-command";
import { createStack, failureOf, temporaryFolder, type TestStack } from "../support/stack";

const tool = (cwd: string, name: string, ...args: string[]) => run(cwd, join(cwd, "node_modules/.bin", name), args);

/** A user's project outside the checkout, with this tarball or git URL installed. */
async function projectWith(source: string) {
  const project = temporaryFolder();
  cpSync(join(checkout, "test/fixtures/package-user"), project, { recursive: true });
  writeFileSync(join(project, "package.json"), "{}");
  // npm takes versions from our lock file, so the registry's news cannot fail the test, and drops what is not needed.
  for (const file of ["package-lock.json", ".npmrc"]) cpSync(join(checkout, file), join(project, file));
  const pulumi = `@pulumi/pulumi@${manifest.devDependencies["@pulumi/pulumi"]}`;
  await run(project, "npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", pulumi, source]);
  return project;
}

/** A repository that holds the working tree as a later version, whose provider says so as it loads. */
async function laterVersionInGit() {
  const repository = temporaryFolder();
  const sources = ["package-lock.json", ".npmrc", ".gitignore", "tsconfig.json", "provider", "sdk", "scripts"];
  for (const source of sources) cpSync(join(checkout, source), join(repository, source), { recursive: true });
  writeFileSync(join(repository, "package.json"), JSON.stringify({ ...manifest, version: "99.0.0" }));
  appendFileSync(join(repository, "provider/index.ts"), 'console.warn("This is version 99.");\n');

  const git = (...args: string[]) => run(repository, "git", args, { GIT_CONFIG_GLOBAL: "/dev/null" });
  await git("init");
  await git("add", ".");
  await git("-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--message", "Version 99");
  return `git+${pathToFileURL(repository).href}`;
}

/** Runs the program in a process of its own, so that nothing of it comes from the checkout or through jest. */
async function deploy(project: string) {
  const stack = await createStack({ main: project, config: { "dli:client": "emulator", "dli:queue": "etl" } });
  const PATH = [dirname((await pulumiCommand()).command), process.env.PATH].join(delimiter);
  await run(project, process.execPath, ["up.mjs", stack.folder], { ...stack.env, PATH });
  await expectDeployed(stack);
  return stack;
}

async function expectDeployed(stack: TestStack) {
  expect(Object.keys(await stack.resources())).toEqual(["library", "loans"]);
  expect(readFileSync(stack.emulatorState, "utf8")).toContain("desk.loans");
}

async function expectDestroyed(stack: TestStack) {
  expect(await stack.resources()).toEqual({});
  expect(readFileSync(stack.emulatorState, "utf8")).not.toMatch(/library|desk\.loans/);
}

const { tarball, packed } = packedPackage();
let project: string;

beforeAll(async () => {
  project = await projectWith(tarball);
});

describe("the tarball", () => {
  test("holds the compiled product with its types, and beside it only the manifest, licence, README and Java sources", () => {
    const sourceOf = (file: string) => /^dist\/((?:provider|sdk)\/.+?)\.(?:js|d\.ts)$/.exec(file)?.[1];
    const isProduct = (file: string) => sourceOf(file) && existsSync(join(checkout, `${sourceOf(file)}.ts`));
    const extras = packed.filter((file) => !isProduct(file) && file !== "README.md");
    const glue = readdirSync(join(checkout, "provider/flink/glue")).map((name) => `provider/flink/glue/${name}`);
    expect(extras.sort()).toEqual(["LICENSE", "package.json", ...glue.filter((file) => file.endsWith(".java")).sort()]);
  });

  test("passes publint", async () => {
    await expect(tool(checkout, "publint", "run", tarball, "--strict")).resolves.not.toMatch(/Errors|Warnings/);
  });

  test("has the right types under every module resolution", async () => {
    await expect(tool(checkout, "attw", tarball, "--no-definitely-typed")).resolves.toContain("No problems found");
  });
});

describe("installed from the tarball", () => {
  test("it brings no development tools", () => {
    expect(existsSync(join(project, "node_modules/jest"))).toBe(false);
  });

  test("every entry point offers `import` the same names as `require`", async () => {
    const entries = JSON.parse(await run(project, process.execPath, ["exports.mjs"]));
    expect(entries).toHaveLength(4);
    for (const { required, imported } of entries) {
      expect(required).not.toEqual([]);
      expect(imported).toEqual(required);
    }
  });

  test("its command runs", async () => {
    expect(await tool(project, "pulumi-dli", "--help")).toContain("emulate");
  });

  test("with the package removed, destroy fails and forgets nothing", async () => {
    const stack = await deploy(project);
    const installed = join(project, "node_modules/pulumi-dli");
    renameSync(installed, `${installed}-removed`);
    try {
      // Going on after the first failure is what would reach a half-loaded provider.
      expect(await failureOf(stack.destroy({ continueOnError: true }))).toContain("pulumi-dli/provider");
    } finally {
      renameSync(`${installed}-removed`, installed);
    }
    await expectDeployed(stack);
  });
});

describe("a later version, installed from a git URL", () => {
  let later: string;
  beforeAll(async () => {
    later = await projectWith(await laterVersionInGit());
  });

  test("is built as it installs, and offers what the tarball does", async () => {
    const exportsIn = (folder: string) => run(folder, process.execPath, ["exports.mjs"]);
    expect(await exportsIn(later)).toEqual(await exportsIn(project));
  });

  test("destroys what the earlier version deployed, with no update in between", async () => {
    const stack = await deploy(project);
    const { workspace } = stack.automation;
    await workspace.saveProjectSettings({ ...(await workspace.projectSettings()), main: later });

    expect((await stack.destroy()).output).toContain("This is version 99.");
    await expectDestroyed(stack);
  });
});
