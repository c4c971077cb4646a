import { startEmulator, type Emulator, type EmulatorOptions } from "pulumi-dli/emulator";
import { createStack } from "../support/stack";

type StackOptions = NonNullable<Parameters<typeof createStack>[0]>;

const emulators: Emulator[] = [];
afterAll(() => Promise.all(emulators.map((emulator) => emulator.close())));

/** A stack whose provider talks HTTP to an emulator in this process, where a test can inspect it and inject faults. */
export async function emulatedStack(options: StackOptions = {}, switches: EmulatorOptions = {}) {
  const emulator = await startEmulator(switches);
  emulators.push(emulator);
  const config = { ...emulator.config, "dli:queue": "etl", "dli:database": "default", ...options.config };
  return { emulator, stack: await createStack({ ...options, config }) };
}

export function tableNames(emulator: Emulator) {
  return emulator
    .tables()
    .map(({ database, name }) => `${database}.${name}`)
    .sort();
}

/** The names of the pools, the queues and the connections, in that order. */
export function infrastructureIn(emulator: Emulator) {
  const kinds = [emulator.pools(), emulator.queues(), emulator.connections()];
  return kinds.flatMap((objects) => objects.map(({ name }) => name).sort());
}

/** The statements and requests since the logs were last cleared that could have changed something. */
export function writes(emulator: Emulator) {
  const requests = emulator.requests().filter(({ method, path }) => method !== "GET" && !path.endsWith("/submit-job"));
  return [
    ...emulator.statements().flatMap(({ sql }) => (/^(SHOW|DESCRIBE)/.test(sql) ? [] : [sql])),
    ...requests.map(({ method, path }) => `${method} ${path.split("/").slice(3).join("/")}`),
  ];
}

/** The part of `--diff` output that is about one resource. What a refresh found on the way is left out. */
export function sectionOf(output: string, name: string) {
  return output
    .split(/^(?=[ ~+-]+pulumi[\w:/-]+: \(|Resources:| {4}--outputs:--)/m)
    .filter((section) => section.includes(`::${name}]`) && !section.includes(": (refresh)"))
    .join("");
}

/** The lines of a resource's diff that add, remove or change a value, without their padding. */
export function changedLines(output: string, name: string) {
  return sectionOf(output, name)
    .split("\n")
    .map((line) => line.trim().replace(/\s+/g, " ").replace(" :", ":"))
    .filter((line) => /^[~+-] /.test(line) && !/pulumi-nodejs:|^~.*:( [{[])?$/.test(line));
}

/** Pulumi also repeats the latest message in its lines of progress, which come before this heading. */
export const occurrences = (output: string, text: string) => output.split("Diagnostics:")[1].split(text).length - 1;
