import { delimiter, join } from "node:path";
import { engineProcess } from "./engine-process";
import { machine } from "./machine";

const OPENED = ["java.lang", "java.util", "java.util.concurrent.atomic"];

type Flink = ReturnType<typeof startedOnDemand>;

/** The Flink that judges each of DLI's versions, for this test file. 1.12 still has the factories of 1.10's keys. */
export function useFlink(): Record<string, Flink> {
  const older = startedOnDemand("1.12");
  return { "1.15": startedOnDemand("1.15"), "1.12": older, "1.10": older };
}

/** Every call has a new catalog. What Flink refuses throws an `EngineError`. */
function startedOnDemand(version: "1.12" | "1.15") {
  const { javaHome, classPaths } = machine();
  const ask = engineProcess(`Flink ${version}`, (home) => ({
    command: [
      join(javaHome, "bin", "java"),
      ...OPENED.map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`),
      ...["-Xmx1g", "-XX:TieredStopAtLevel=1", `-Djava.io.tmpdir=${home}`, "-cp", classPaths[version].join(delimiter)],
      "FlinkEngine",
    ],
  }));
  return {
    /** Runs each statement to its end. */
    run: (statements: string[]) => ask({ statements }),
    /** Plans the queries, which validates the options of their tables and connects to nothing. */
    plan: (statements: string[], queries: string[]) => ask({ statements, queries }),
    /** Takes a job's statements in order, and plans those that would start it. It connects to nothing. */
    planScript: (script: string[]) => ask({ script }),
    /** Runs all but the last statement to their end, and leaves the last one running. */
    start: (script: string[], settings: Record<string, string>) =>
      ask({ statements: script.slice(0, -1), start: script.at(-1), settings }),
    /** Stops that job with a savepoint in a folder, and returns its path. */
    stop: (folder: string): Promise<string> => ask({ stopInto: `file://${folder}` }),
    /** What the catalog holds after a CREATE TABLE. */
    readBack: (ddl: string, table: string) => ask({ statements: [ddl], table }),
  };
}
