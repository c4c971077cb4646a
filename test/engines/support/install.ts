import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { mkdir, readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { installationOf } from "../../../provider/flink/install/installation";
import { cached } from "../../../scripts/cache";
import { run, type Tools } from "./tools";

const PROGRESS_EVERY_MS = 30_000;
const COPY_JARS = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies";

export const glue = (file: string) => join(__dirname, "..", "glue", file);

export type Installed = Awaited<ReturnType<typeof install>>;

/** Fills the cache where need be, and gives the Python to run and each engine's class path. */
export async function install(tools: Tools) {
  const [venv, jars] = await Promise.all([pythonPackages(tools), mavenJars(tools)]);
  const python = join(venv, "bin", "python");
  const { stdout } = await run(python, ["-c", "import sysconfig; print(sysconfig.get_path('purelib'))"]);
  const sparkJars = join(stdout.trim(), "pyspark", "jars", "*");

  const flink = async (version: "1.12" | "1.15") => {
    const { classPath } = await installationOf(version);
    return [await compile(tools, "FlinkEngine", classPath.join(":")), ...classPath];
  };
  return {
    python,
    classPaths: {
      spark: [await compile(tools, "StubSource", sparkJars, registerStubs), join(jars, "spark", "*")],
      "1.15": await flink("1.15"),
      "1.12": await flink("1.12"),
    },
  };
}

function pythonPackages({ python }: Tools) {
  const requirements = glue("requirements.txt");
  return step("python", [python, readFileSync(requirements)], "Installing Spark and Huawei's SDK", async (folder) => {
    await run(python, ["-m", "venv", folder]);
    await run(join(folder, "bin", "python"), ["-m", "pip", "install", "--quiet", "--requirement", requirements]);
  });
}

function mavenJars({ maven, javaHome }: Tools) {
  const pom = glue("pom.xml");
  return step("jars", [readFileSync(pom)], "Fetching Flink and its connectors", async (folder) => {
    for (const profile of ["spark", "flink-1.15", "flink-1.12"]) {
      const output = `-DoutputDirectory=${join(folder, profile)}`;
      const env = { ...process.env, JAVA_HOME: javaHome };
      await run(maven, ["--batch-mode", "--quiet", "--file", pom, `-P${profile}`, COPY_JARS, output], { env });
    }
  });
}

function compile({ javaHome }: Tools, name: string, libraries: string, finish?: (folder: string) => Promise<void>) {
  const source = glue(`${name}.java`);
  return step("classes", [libraries, readFileSync(source)], `Compiling ${name}`, async (folder) => {
    await run(join(javaHome, "bin", "javac"), ["-proc:none", "-cp", libraries, "-d", folder, source]);
    await finish?.(folder);
  });
}

async function registerStubs(folder: string) {
  const stubs = (await readdir(folder)).flatMap((file) => /^(StubSource\$\D\w*)\.class$/.exec(file)?.[1] ?? []);
  await register(folder, "org.apache.spark.sql.sources.DataSourceRegister", stubs);
}

/** Spark and Flink find a connector by its short name only if its class is listed as a service. */
async function register(folder: string, service: string, classes: string[]) {
  const services = join(folder, "META-INF", "services");
  await mkdir(services, { recursive: true });
  await writeFile(join(services, service), classes.join("\n"));
}

/** A cached folder that is named after all that goes into it, so that a change of any input makes a new one. */
function step(name: string, inputs: (string | Buffer)[], what: string, fill: (folder: string) => Promise<void>) {
  const digest = inputs.reduce((hash, input) => hash.update(input), createHash("sha256")).digest("hex");
  return cached(`engines-${name}-${digest.slice(0, 12)}`, async (folder) => {
    console.error(`${what}. This happens once ...`);
    const started = Date.now();
    const report = () => console.error(`  ${what}: still at it after ${Math.round((Date.now() - started) / 1000)} s`);
    const timer = setInterval(report, PROGRESS_EVERY_MS);
    try {
      await fill(folder);
    } catch (error: any) {
      // Maven gives its reasons on standard output, which the error's message leaves out.
      throw new Error(`${what} failed. ${error.message}${error.stdout ?? ""}`, { cause: error });
    } finally {
      clearInterval(timer);
    }
  });
}
