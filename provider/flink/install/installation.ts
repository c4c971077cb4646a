import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import type { PlannedVersion } from "../../sql/flink-versions";

export interface Installation {
  readonly java: string;
  readonly folder: string;
  readonly classPath: readonly string[];
  readonly flags: readonly string[];
}

/** Compiles the glue against the jars of the engine tests. */
export function installationOf(version: PlannedVersion): Promise<Installation> {
  const cache = join(homedir(), ".cache/pulumi-dli");
  const jars = join(
    cache,
    readdirSync(cache).find((name) => name.startsWith("engines-jars")) ?? "",
    `flink-${version}/*`,
  );
  const glue = join(__dirname.replace("/dist/", "/"), "../glue");
  const sources = readdirSync(glue).flatMap((name) => (name.endsWith(".java") ? join(glue, name) : []));
  const digest = sources.reduce((hash, file) => hash.update(readFileSync(file)), createHash("sha1")).digest("hex");
  const folder = join(tmpdir(), `glue-${version}-${digest}`);
  if (!existsSync(join(folder, "META-INF"))) {
    execFileSync("javac", ["-proc:none", "-nowarn", "-cp", jars, "-d", folder, ...sources]);
    mkdirSync(join(folder, "META-INF/services"), { recursive: true });
    writeFileSync(join(folder, "META-INF/services/org.apache.flink.table.factories.Factory"), "StandIn");
  }
  return Promise.resolve({ java: "/usr/bin/java", folder, classPath: [folder, jars], flags: [] });
}
