import { z } from "zod";
import { validate } from "../refusal";
import { byName, contents, type DatabaseRecord, type EmulatorState, type TableRecord } from "./state";

/** The version of the state file. Whatever format 1 holds must open for good. */
const FORMAT = 1;

/** Each save writes every table, and spelling a thousand anew would be most of its cost. */
const tableTexts = new WeakMap<TableRecord, string>();

/** One line for each table, job and authentication. */
export function serializeState({ databases, jobs, lastJobId, auths }: EmulatorState): string {
  const plain = (value: unknown): string => JSON.stringify(value);
  const list = <T>(items: Map<unknown, T>, spell: (item: T) => string): string =>
    `[${Array.from(items.values(), (item) => `\n${spell(item)}`).join(",")}]`;
  const spellTable = (each: TableRecord): string => {
    const text = tableTexts.get(each) ?? plain(each);
    tableTexts.set(each, text);
    return text;
  };
  const spellDatabase = ({ name, comment, properties, tables }: DatabaseRecord): string =>
    `{"name":${plain(name)},"comment":${plain(comment)},"properties":${plain(properties)},"tables":${list(tables, spellTable)}}`;
  const parts = [
    `"format":${FORMAT}`,
    `"databases":${list(databases, spellDatabase)}`,
    `"jobs":${list(jobs, plain)}`,
    `"lastJobId":${lastJobId}`,
    `"auths":${list(auths, plain)}`,
  ];
  return `{${parts.join(",\n")}}\n`;
}

/** Its errors never quote the text, which holds passwords. */
export function parseState(text: string, path: string): EmulatorState {
  const damaged = `The emulator's state file ${path} is damaged. Restore it, or delete it to start empty. The cause`;
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw new Error(`${damaged}: it is not JSON`);
  }
  const { format } = validate(z.object({ format: z.int().min(1) }), data, damaged);
  if (format > FORMAT) {
    throw new Error(
      `The emulator's state file ${path} has format ${format}, and this version of pulumi-dli reads format ${FORMAT}. ` +
        "Upgrade pulumi-dli, or name another file.",
    );
  }
  const { databases, jobs, lastJobId, auths } = validate(contents, data, damaged);
  return {
    databases: byName(databases.map((each) => ({ ...each, tables: byName(each.tables) }))),
    jobs: new Map(jobs.map((each) => [each.id, each])),
    lastJobId: jobs.reduce((last, { id }) => Math.max(last, id), lastJobId),
    auths: byName(auths),
  };
}
