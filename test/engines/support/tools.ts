import { execFile } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { findJdk, findMaven, inside, onPath } from "../../../provider/flink/install/tools";

export const run = promisify(execFile);

/** What the machine itself must have. */
export interface Tools {
  javaHome: string;
  maven: string;
  python: string;
  /** The folder of `initdb`, `postgres` and `psql`. */
  postgres: string;
}

const REMEDIES: Record<keyof Tools, string> = {
  javaHome: "JDK 17, the newest that Spark 3.3 runs on: install it (Debian: openjdk-17-jdk-headless), or set JAVA_HOME",
  maven: "Maven: put `mvn` on PATH (Debian: maven)",
  python: "Python 3 with its venv module: put `python3` on PATH (Debian: python3-venv)",
  postgres: "PostgreSQL's server: put `initdb` on PATH (Debian: postgresql)",
};

/** Fails with everything that is missing, and how to get it. */
export async function findTools(): Promise<Tools> {
  // Debian keeps each version in a folder of its own, off the PATH.
  const debianPostgres = inside("/usr/lib/postgresql").map((folder) => join(folder, "bin"));
  const found = {
    javaHome: findJdk(),
    maven: findMaven(),
    python: await findPython(),
    postgres: [...onPath("initdb").map(realFolder), ...debianPostgres].find((folder) =>
      existsSync(join(folder, "initdb")),
    ),
  };
  const missing = Object.entries(REMEDIES).filter(([tool]) => !found[tool as keyof Tools]);
  if (missing.length > 0) {
    throw new Error(["The engine tests need:", ...missing.map(([, remedy]) => `- ${remedy}.`)].join("\n"));
  }
  return found as Tools;
}

async function findPython() {
  const executable = await outputOf("python3", "-c", "import ensurepip, sys, venv; print(sys.executable)");
  return executable && realpathSync(executable);
}

async function outputOf(command: string, ...args: string[]) {
  try {
    return (await run(command, args)).stdout.trim();
  } catch {
    return undefined;
  }
}

const realFolder = (file: string) => dirname(realpathSync(file));
