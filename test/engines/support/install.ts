import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { mkdir, readdir, writeFile } from "node:fs/promises";
import { delimiter, join, resolve } from "node:path";
import { cached, nameFor } from "../../../provider/cache";
import { installationOf } from "../../../provider/flink/install/installation";
import { fetchJars, fileOf, type Jar } from "../../../provider/flink/install/maven";
import { withProgress } from "../../../provider/progress";
import type { PlannedVersion } from "../../../provider/sql/flink-versions";
import { run, type Tools } from "./tools";

const CLI = join(__dirname, "../../../dist/provider/cli/main.js");
const POSTGRES_DRIVER = { group: "org.postgresql", artifact: "postgresql", version: "42.7.4" };
const SPARK_AVRO = { group: "org.apache.spark", artifact: "spark-avro_2.12", version: "3.3.1" };

export const glue = (file: string) => join(__dirname, "..", "glue", file);

export type Installed = Awaited<ReturnType<typeof install>>;

/** Fills the cache where need be, and gives the Python to run and each engine's class path. */
export async function install(tools: Tools) {
  execFileSync(process.execPath, [CLI, "install", "flink"], { stdio: "inherit" });
  const [venv, driver] = await Promise.all([
    pythonPackages(tools),
    jar(tools, "driver", "PostgreSQL's driver", POSTGRES_DRIVER),
  ]);
  const avro = await jar(tools, "avro", "Spark's Avro source", SPARK_AVRO);
  const python = join(venv, "bin", "python");
  const { stdout } = await run(python, ["-c", "import sysconfig; print(sysconfig.get_path('purelib'))"]);
  const sparkJars = join(stdout.trim(), "pyspark", "jars", "*");

  const flink = async (version: PlannedVersion) => {
    const { folder, classPath } = await installationOf(version);
    const product = classPath.map((jar) => resolve(folder, jar));
    return [...product, driver, await compile(tools, "FlinkEngine", product.join(delimiter))];
  };
  return {
    python,
    classPaths: {
      spark: [
        await compile(tools, "StubSource", sparkJars, registerStubs),
        await compile(tools, "ObsFolder", sparkJars),
        driver,
        avro,
      ],
      "1.15": await flink("1.15"),
      "1.12": await flink("1.12"),
    },
  };
}

function pythonPackages({ python }: Tools) {
  const requirements = glue("requirements.txt");
  return step(
    "python",
    [python, readFileSync(requirements, "utf8")],
    "Installing Spark and Huawei's SDK",
    async (folder) => {
      await run(python, ["-m", "venv", folder]);
      await run(join(folder, "bin", "python"), ["-m", "pip", "install", "--quiet", "--requirement", requirements]);
    },
  );
}

async function jar({ maven, javaHome }: Tools, name: string, what: string, wanted: Jar) {
  const fetch = { what: `Fetching ${what}`, jars: [wanted], maven, jdk: javaHome };
  const folder = await cached(nameFor(`engines-${name}`, wanted), (draft) => fetchJars(draft, fetch));
  return join(folder, fileOf(wanted));
}

function compile({ javaHome }: Tools, name: string, libraries: string, finish?: (folder: string) => Promise<void>) {
  const source = glue(`${name}.java`);
  return step("classes", [libraries, readFileSync(source, "utf8")], `Compiling ${name}`, async (folder) => {
    await run(join(javaHome, "bin", "javac"), ["-proc:none", "-cp", libraries, "-d", folder, source]);
    await finish?.(folder);
  });
}

/** Spark finds a connector by its short name only if its class is listed as a service. */
async function registerStubs(folder: string) {
  const stubs = (await readdir(folder)).flatMap((file) => /^(StubSource\$\D\w*)\.class$/.exec(file)?.[1] ?? []);
  const services = join(folder, "META-INF", "services");
  await mkdir(services, { recursive: true });
  await writeFile(join(services, "org.apache.spark.sql.sources.DataSourceRegister"), stubs.join("\n"));
}

function step(name: string, inputs: string[], what: string, fill: (folder: string) => Promise<void>) {
  return cached(nameFor(`engines-${name}`, inputs), (folder) => withProgress(what, () => fill(folder)));
}
