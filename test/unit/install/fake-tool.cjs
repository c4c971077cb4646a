// Stands in for mvn, javac, jar and java, by its first argument. FAKE_<TOOL> chooses a way to misbehave.
const { spawn } = require("node:child_process");
const { appendFileSync, existsSync, readFileSync, writeFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { createInterface } = require("node:readline");

const [root, tool, ...args] = process.argv.slice(2);
const mode = process.env[`FAKE_${tool.toUpperCase()}`];
const note = (entry) => appendFileSync(join(root, "calls"), `${JSON.stringify(entry)}\n`);
const after = (flag) => args[args.indexOf(flag) + 1];

async function mvn() {
  if (mode === "fail") {
    console.log(process.env.FAKE_OUTPUT);
    process.exit(1);
  }
  const pom = after("--file");
  const jars = [
    ...readFileSync(pom, "utf8").matchAll(/<artifactId>([^<]+)<\/artifactId><version>([^<]+)<\/version>\n/g),
  ];
  const deliver = ([, artifact, version]) => writeFileSync(join(dirname(pom), `${artifact}-${version}.jar`), artifact);
  deliver(jars[0]);
  if (mode === "hang") {
    const child = spawn(process.execPath, ["-e", "setTimeout(() => {}, 60_000)"], { stdio: "inherit" });
    note({ waiting: [process.pid, child.pid] });
    return;
  }
  if (mode === "wait") {
    note({ waiting: [process.pid] });
    while (!existsSync(join(root, "go"))) await new Promise((resolve) => setTimeout(resolve, 20));
  }
  if (mode !== "forget") jars.forEach(deliver);
}

function javac() {
  if (mode !== "fail") return;
  console.error("Glue.java:1: error: no room");
  process.exit(1);
}

/** The JVM inherits no variables, so a file chooses for it. */
async function java() {
  if (args.includes("-version")) return console.error(`    java.home = ${join(root, "jdk 17")}`);
  const archive = args.find((arg) => arg.startsWith("-XX:ArchiveClassesAtExit="))?.split("=")[1];
  if (existsSync(join(root, "java fails")) || (archive && existsSync(join(root, "java cannot archive")))) {
    console.error("Error occurred during initialization of VM");
    process.exit(1);
  }
  createInterface(process.stdin)
    .on("line", () => console.log(JSON.stringify({ result: { refusals: [] } })))
    // The real one blocks for ever on its many warnings, which nobody reads by then.
    .on("close", () => archive && args.includes("-Xlog:cds*=off") && writeFileSync(archive, "classes"));
}

if (!args.includes("-version")) note({ tool, args, javaHome: process.env.JAVA_HOME });
({ mvn, javac, java, jar: () => writeFileSync(after("--file"), "glue") })[tool]();
