import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cached } from "../../provider/cache";
import { checkout } from "../../scripts/local-stack";
import { run } from "./run-command";

export const manifest = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));

export interface Sdk {
  version: string;
  /** The release of Node to install for it, where the running one is older. */
  node?: string;
}

/** The oldest `@pulumi/pulumi` that the package promises to work with, and the newest that is known. */
export const SDKS: Sdk[] = [
  { version: manifest.peerDependencies["@pulumi/pulumi"].replace("^", "") },
  { version: "3.279.0", node: "22.23.3" },
];

export const QUIET_NPM = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" };

/** A cached folder in which npm has installed these packages. */
function installed(name: string, dependencies: Record<string, string>) {
  // The package `node` gets its binary from an install script, which newer releases of npm run only on request.
  const text = JSON.stringify({ dependencies, ...(dependencies.node && { allowScripts: { node: true } }) });
  const digest = createHash("sha256").update(`${text}${process.platform}${process.arch}`).digest("hex");
  return cached(`npm-${name}-${digest.slice(0, 12)}`, async (folder) => {
    writeFileSync(join(folder, "package.json"), text);
    await run(folder, "npm", ["install", "--no-audit", "--no-fund", "--ignore-scripts=false"]);
    if (dependencies.node) await run(folder, join(folder, "node_modules/node/bin/node"), ["--version"]);
  });
}

/** The SDK with our dependencies, to give a project's own install a head start. Our package is never cached. */
export const headStart = ({ version }: Sdk) =>
  installed("sdk", { ...manifest.dependencies, "@pulumi/pulumi": version });

/** The folder of a `node` that is new enough for the SDK. */
export async function nodeFolder({ node }: Sdk) {
  if (!node || parseInt(process.versions.node) >= parseInt(node)) return dirname(process.execPath);
  return join(await installed("node", { node }), "node_modules/node/bin");
}

const PACKED = join(checkout, "dist/packed");

/** Packs the checkout, before any test starts: npm 10 rebuilds `dist` as it does so, whatever it is told. */
export async function pack() {
  mkdirSync(PACKED, { recursive: true });
  const output = await run(checkout, "npm", ["pack", "--ignore-scripts", "--json", "--pack-destination", PACKED]);
  // A list, or from npm 12 on an object.
  const [report] = Object.values(JSON.parse(output.slice(output.search(/^[[{]/m))));
  writeFileSync(join(PACKED, "report.json"), JSON.stringify(report));
}

/** The tarball that `pack` made, and the files in it. */
export function packedPackage() {
  const { filename, files } = JSON.parse(readFileSync(join(PACKED, "report.json"), "utf8"));
  return { tarball: join(PACKED, filename), packed: files.map(({ path }) => path) as string[] };
}

/** A quick install of the tarball, beside links to the cached packages. */
export async function unpackInto(project: string, sdk: Sdk) {
  const [cached, installed] = [join(await headStart(sdk), "node_modules"), join(project, "node_modules")];
  mkdirSync(join(installed, "pulumi-dli"), { recursive: true });
  for (const name of readdirSync(cached)) symlinkSync(join(cached, name), join(installed, name));
  await run(join(installed, "pulumi-dli"), "tar", ["-xzf", packedPackage().tarball, "--strip-components=1"]);
}
