import { existsSync } from "node:fs";
import { rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { withProgress } from "../../progress";
import { failureOf } from "./run-tool";
import { hasDefaultJava } from "./tools";

const COPY_JARS = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies";
const REASON_LINES = 3;
const HALF_LINE = 250;

export interface Jar {
  readonly group: string;
  readonly artifact: string;
  readonly version: string;
}

export const fileOf = ({ artifact, version }: Jar): string => `${artifact}-${version}.jar`;

interface Fetch {
  /** The line that announces it. */
  readonly what: string;
  readonly jars: readonly Jar[];
  readonly maven: string;
  readonly jdk: string;
  readonly signal?: AbortSignal;
}

/** Puts just these jars into a folder. The user's Maven decides where they come from. */
export async function fetchJars(folder: string, { what, jars, maven, jdk, signal }: Fetch): Promise<void> {
  const pom = join(folder, "pom.xml");
  await writeFile(pom, pomOf(jars));
  // Maven keeps its usual Java where it has one, since that may be the one that trusts a company's certificates.
  const env = hasDefaultJava() ? process.env : { ...process.env, JAVA_HOME: jdk };
  // Without --update-snapshots, Maven remembers for a day that a mirror lacked a jar.
  const args = ["--batch-mode", "--update-snapshots", "--file", pom, COPY_JARS];

  const files = jars.map(fileOf);
  let downloaded = 0;
  const onLine = (line: string): void => {
    if (line.includes("Downloaded") && files.some((file) => line.includes(`/${file}`))) downloaded++;
  };
  const failure = await withProgress(
    what,
    () => failureOf(maven, args, { env, signal, onLine }),
    () => `${downloaded} of ${files.length} jars downloaded`,
  );
  if (failure) {
    const remedy = "Check the network, and the mirror and proxy in Maven's settings.xml. Then run the command again.";
    throw new Error(["Maven could not fetch the jars:", ...reasonIn(failure), remedy].join("\n"));
  }
  const missing = files.find((file) => !existsSync(join(folder, file)));
  if (missing) throw new Error(`Maven (${maven}) reported no error, but did not deliver ${missing}.`);
  await rm(pom);
}

function pomOf(jars: readonly Jar[]): string {
  const dependencies = jars.map(
    ({ group, artifact, version }) => `
    <dependency>
      <groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>`,
  );
  return `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>pulumi-dli</groupId><artifactId>jars</artifactId><version>0</version><packaging>pom</packaging>
  <properties><outputDirectory>\${project.basedir}</outputDirectory></properties>
  <dependencies>${dependencies.join("")}
  </dependencies>
</project>
`;
}

/** Maven's errors without its general advice. A script that fails before Maven starts has no such lines. */
function reasonIn(output: readonly string[]): string[] {
  const errors = output.flatMap((line) => /^\[(?:ERROR|FATAL)\] (.+)/.exec(line)?.[1] ?? []);
  const advice = errors.findIndex((line) => line.startsWith("To see the full stack trace"));
  const reason = errors.length > 0 ? errors.slice(0, advice > 0 ? advice : undefined) : output.slice(-REASON_LINES);
  return reason
    .slice(0, REASON_LINES)
    .map((line) => withoutCredentials(line.replace(/ ?-> \[Help \d+\]/, "")))
    .map((line) => (line.length > 2 * HALF_LINE ? `${line.slice(0, HALF_LINE)} ... ${line.slice(-HALF_LINE)}` : line))
    .map((line) => `  ${line}`);
}

/** A mirror may have a password or a token in any part of its URL, so only the host stays. */
function withoutCredentials(line: string): string {
  // A complaint about the syntax of settings.xml quotes the text before the mistake.
  const [start = "", ...afterSchemes] = line.replace(/ \(position: .*/, "").split("://");
  const fromHosts = afterSchemes.map((text) =>
    text.slice(text.lastIndexOf("@") + 1).replace(/^([^\s/?#;]*)[^\s)]*/, "$1"),
  );
  return [start, ...fromHosts].join("://");
}
