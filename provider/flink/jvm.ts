import { tmpdir } from "node:os";
import { delimiter } from "node:path";
import type { PlannedVersion } from "../sql/flink-versions";
import { Engine } from "./engine";
import { installationOf, type Installation } from "./install/installation";

/** Flink of this age reaches into Java's own classes. */
const OPENED = ["java.lang", "java.util", "java.util.concurrent.atomic"];

const FLAGS = [
  ...OPENED.map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`),
  // A preview is over before the optimising compiler would pay off.
  ...["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xms256m", "-Xmx1g"],
  // A JVM that is killed then leaves no file behind.
  "-XX:-UsePerfData",
  "-XX:+ExitOnOutOfMemoryError",
  ...["-Duser.timezone=UTC", "-Duser.language=en", "-Duser.country=US", "-Dfile.encoding=UTF-8"],
];

/** Starts the glue. It inherits no variable that could hold a credential. */
export function startFlink(
  version: PlannedVersion,
  { java, folder, classPath, flags }: Installation,
  mainClass = "Glue",
): Engine {
  return new Engine(`Flink ${version}`, {
    command: java,
    args: [...FLAGS, `-Djava.io.tmpdir=${tmpdir()}`, ...flags, "-cp", classPath.join(delimiter), mainClass],
    cwd: folder,
    env: { LC_ALL: "C.UTF-8", SystemRoot: process.env.SystemRoot },
  });
}

const started = new Map<PlannedVersion, Engine>();

/** Asks this process's one JVM of a version. It starts at the first question, and again after it has died. */
export async function askFlink(version: PlannedVersion, question: object, limitMs: number): Promise<unknown> {
  let engine = running(version);
  if (!engine) {
    const installation = await installationOf(version);
    // Another question may have started it in the meantime.
    engine = running(version) ?? startFlink(version, installation);
    started.set(version, engine);
  }
  return engine.ask(question, limitMs);
}

function running(version: PlannedVersion): Engine | undefined {
  const engine = started.get(version);
  return engine?.isStopped ? undefined : engine;
}
