/** A version of Flink has three folders in the cache. Each is named after what goes into it, and never changes. */
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { cachePath, nameFor } from "../../cache";
import type { PlannedVersion } from "../../sql/flink-versions";
import { RELEASES } from "./jars";
import { fileOf } from "./maven";
import { inside, releaseOf } from "./tools";

export const GLUE_JAR = "glue.jar";
export const ARCHIVE = "classes.jsa";

export interface Layout {
  /** The name of the folder of Apache's jars. */
  readonly jars: string;
  /** The name of the folder of the compiled glue. */
  readonly glue: string;
  /** The files in `jars`. */
  readonly libraries: readonly string[];
  /** Relative to `jars`. That keeps the command line short, and lets the cache move. */
  readonly classPath: readonly string[];
  readonly sources: readonly string[];
}

export const prefixOf = (version: PlannedVersion): string => `flink-${version}-`;

export function layoutOf(version: PlannedVersion): Layout {
  const root = dirname(createRequire(__filename).resolve("pulumi-dli/package.json"));
  const sources = inside(join(root, "provider", "flink", "glue"))
    .filter((file) => file.endsWith(".java"))
    .sort();
  const jars = nameFor(`${prefixOf(version)}jars`, RELEASES[version].jars);
  const glue = nameFor(`${prefixOf(version)}glue`, [jars, sources.map((file) => readFileSync(file, "utf8"))]);
  const libraries = RELEASES[version].jars.map(fileOf);
  return { jars, glue, libraries, classPath: [join("..", glue, GLUE_JAR), ...libraries], sources };
}

/** The name of the folder of Java's class-data archive, which fits only one build of Java and jars of the same age. */
export function archiveOf(version: PlannedVersion, { jars, glue, classPath }: Layout, jdk: string): string {
  const ages = classPath.map((file) => Math.floor(statSync(cachePath(jars, file)).mtimeMs / 1000));
  return nameFor(`${prefixOf(version)}archive`, [glue, ages, releaseOf(jdk)]);
}
