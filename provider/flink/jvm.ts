import { channel, subscribe } from "node:diagnostics_channel";
import { tmpdir } from "node:os";
import { delimiter } from "node:path";
import { valueAt } from "../arguments/tree";
import type { PlannedVersion } from "../sql/flink-versions";
import { messageOf } from "../thrown";
import { Engine, EngineFailure } from "./engine";
import { installationOf, type Installation } from "./install/installation";

/** Flink of this age reaches into Java's own classes. */
const OPENED = ["java.lang", "java.lang.ref", "java.util", "java.util.concurrent.atomic"];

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

/** A JVM for each version and installation. */
const engines = sharedInProcess(new Map<string, Engine>());

const used = new Map<PlannedVersion, Engine>();

/** Asks this process's one JVM of a version. It starts at the first question, and again after it has died. */
export async function askFlink(version: PlannedVersion, question: object, limitMs: number): Promise<unknown> {
  const engine = running(used.get(version)) ?? engineFor(version, await installationOf(version));
  used.set(version, engine);
  return engine.ask(question, limitMs).catch((error: unknown) => {
    // An engine from another copy of this module throws that copy's class.
    const log = valueAt(error, ["log"]);
    throw typeof log === "string" ? new EngineFailure(messageOf(error), log) : error;
  });
}

function engineFor(version: PlannedVersion, installation: Installation): Engine {
  const key = JSON.stringify([version, installation]);
  const engine = running(engines.get(key)) ?? startFlink(version, installation);
  engines.set(key, engine);
  return engine;
}

function running(engine: Engine | undefined): Engine | undefined {
  return engine?.isStopped ? undefined : engine;
}

/**
 * Jest loads this module anew for each test file, with globals of its own, and each copy would leave an idle JVM behind. A
 * channel belongs to the whole process, so the first copy can hand its value to the later ones.
 */
function sharedInProcess<T>(fresh: T): T {
  const request: { value?: T } = {};
  channel(__filename).publish(request);
  if (request.value) return request.value;
  subscribe(__filename, (later) => Object.assign(later as object, { value: fresh }));
  return fresh;
}
