import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkout } from "../../scripts/local-stack";
import { pack, SDKS, unpackInto } from "../support/installs";
import { run } from "../support/run-command";
import { temporaryFolder } from "../support/stack";

const EXAMPLES = ["kafka-to-elasticsearch", "cdc-to-warehouse"];

test("the examples' own tests pass on rows, with the packed package", async () => {
  const project = temporaryFolder();
  await pack();
  await unpackInto(project, SDKS[0]);
  for (const name of EXAMPLES) {
    const filter = (path: string) => !/node_modules|\.(js|json|yaml)$/.test(path.slice(checkout.length));
    cpSync(join(checkout, "examples", name), join(project, name), { recursive: true, filter });
  }
  const typeRoots = [join(checkout, "node_modules/@types")];
  const compilerOptions = { strict: true, module: "node16", skipLibCheck: true, types: ["node"], typeRoots };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const node = (...args: string[]) => run(project, process.execPath, args);

  await node("node_modules/pulumi-dli/dist/provider/cli/main.js", "install", "flink");
  await node(join(checkout, "node_modules/typescript/bin/tsc"));
  const report = await node("--test", "--test-reporter=tap", ...EXAMPLES.map((name) => `${name}/index.test.js`));
  expect(report).toMatch(/^# pass 3\n# fail 0\n# cancelled 0\n# skipped 0$/m);
});
