import { join } from "node:path";
import { startFlink } from "../../../provider/flink/jvm";
import { EngineError, onDemandEngine } from "./engine-process";
import { machine } from "./machine";

type Flink = ReturnType<typeof startedOnDemand>;

/** The Flink that judges each of DLI's versions, for this test file. 1.12 still has the factories of 1.10's keys. */
export function useFlink(): Record<string, Flink> {
  const older = startedOnDemand("1.12");
  return { "1.15": startedOnDemand("1.15"), "1.12": older, "1.10": older };
}

/** Every call has a new catalog. What Flink refuses throws an `EngineError`. */
function startedOnDemand(version: "1.12" | "1.15") {
  const { javaHome, classPaths } = machine();
  const ask = onDemandEngine((home) => {
    const [java, flags] = [join(javaHome, "bin", "java"), [`-Djava.io.tmpdir=${home}`]];
    return startFlink(version, { java, folder: home, classPath: classPaths[version], flags }, "FlinkEngine");
  });
  return {
    /** Runs each statement to its end. */
    run: (statements: string[]) => ask({ statements }),
    /** Plans as a preview does, and gives the connector of each table for which Apache's was not used. */
    async plan(statements: string[]): Promise<Record<string, string>> {
      const { refusals, imitated } = await ask({ plan: { statements } });
      if (refusals.length > 0) throw new EngineError(refusals[0].causes.join("\n"));
      return imitated;
    },
    /** Plans with the options as they are, where the product would change or pass over some. */
    explain: (statements: string[], query: string) => ask({ statements, query }),
    /** Runs all but the last statement to their end, and leaves the last one running. */
    start: (script: string[], settings: Record<string, string>) =>
      ask({ statements: script.slice(0, -1), start: script.at(-1), settings }),
    /** Stops that job with a savepoint in a folder, and returns its path. */
    stop: (folder: string): Promise<string> => ask({ stopInto: `file://${folder}` }),
    /** What the catalog holds after a CREATE TABLE. */
    readBack: (ddl: string, table: string) => ask({ statements: [ddl], table }),
  };
}
