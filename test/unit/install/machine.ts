import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";

const BUILT = join(__dirname, "../../../dist/provider");

const roots: string[] = [];
afterAll(() => roots.forEach((root) => rmSync(root, { recursive: true, force: true })));

/** A machine of a test's own: an empty cache, and a Maven and a JDK that only pretend. Its paths have spaces. */
export function fakeMachine() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "pulumi dli ")));
  roots.push(root);
  const path = (...names: string[]) => join(root, ...names);
  const cache = path("cache", "pulumi-dli");

  function addTool(folder: string, tool: string) {
    mkdirSync(path(folder), { recursive: true });
    const words = [process.execPath, join(__dirname, "fake-tool.cjs"), root, tool].map((word) => `"${word}"`);
    writeFileSync(path(folder, tool), `#!/bin/sh\nexec ${words.join(" ")} "$@"\n`, { mode: 0o755 });
  }

  function addJdk(folder: string, version: string, tools = ["java", "javac", "jar"]) {
    for (const tool of tools) addTool(join(folder, "bin"), tool);
    writeFileSync(path(folder, "release"), `JAVA_VERSION="${version}"\n`);
    return path(folder);
  }

  function start(args: string[], env: NodeJS.ProcessEnv = {}) {
    const own = { HOME: root, PATH: path("bin"), XDG_CACHE_HOME: dirname(cache), JAVA_HOME: path("jdk 17") };
    const child = spawn(process.execPath, ["--require", join(__dirname, "only-own-jdks.cjs"), ...args], {
      env: { ...own, ...env },
    });
    const printed = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"] as const) child[name].on("data", (text) => (printed[name] += text));
    return Object.assign(
      once(child, "close").then(([status]) => ({ status, ...printed })),
      { child },
    );
  }

  const cli = (args: string[], env?: NodeJS.ProcessEnv) => start([join(BUILT, "cli/main.js"), ...args], env);
  const notes = (): any[] =>
    existsSync(path("calls"))
      ? readFileSync(path("calls"), "utf8")
          .trim()
          .split("\n")
          .map((line) => JSON.parse(line))
      : [];
  const folders = () => (existsSync(cache) ? readdirSync(cache).filter((name) => /^flink-\d/.test(name)) : []);

  addTool("bin", "mvn");
  addJdk("jdk 17", "17.0.2");
  return {
    ...{ path, cache, addTool, addJdk, cli, folders },
    install: (env?: NodeJS.ProcessEnv) => cli(["install", "flink", "--flink-version", "1.15"], env),
    /** The folder of the `jars`, the `glue` or the `archive`. */
    folder: (part: string) =>
      join(
        cache,
        folders().find((name) => name.includes(part))!,
      ),
    drafts: () => readdirSync(join(cache, "drafts")),
    /** The calls of tools since the last look. */
    takeCalls() {
      const calls = notes().filter(({ tool }) => tool);
      rmSync(path("calls"), { force: true });
      return calls;
    },
    /** The processes of the Mavens that are in the middle of their work, once there are that many. */
    async waitingMavens(count: number): Promise<number[]> {
      const waiting = () => notes().filter((note) => note.waiting);
      while (waiting().length < count) await setTimeout(20);
      return waiting().flatMap((note) => note.waiting);
    },
    /** What a preview finds, or its error's message. */
    async installation(env?: NodeJS.ProcessEnv) {
      const script = `require(process.argv[1]).installationOf("1.15").catch((error) => error.message)
        .then((found) => console.log(JSON.stringify(found)))`;
      return JSON.parse((await start(["-e", script, join(BUILT, "flink/install/installation.js")], env)).stdout);
    },
  };
}
