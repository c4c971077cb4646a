/** Each folder of an installation lists its own files, so that damage shows. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { cached } from "../../cache";

const LIST = "contents.json";
const listSchema = z.array(z.object({ name: z.string(), bytes: z.number(), sha256: z.string() }));

type Entry = z.infer<typeof listSchema>[number];

/** Quick enough for every preview. */
export const hasAllFiles = (folder: string): boolean =>
  everyFile(folder, (file, { bytes }) => statSync(file).size === bytes);

/** Reads every byte. */
export const isUnchanged = (folder: string): boolean =>
  everyFile(folder, (file, { sha256 }) => checksumOf(file) === sha256);

/** Makes a folder of the cache anew, unless it is there and unchanged. */
export async function ensureFolder(name: string, fill: (folder: string) => Promise<void>): Promise<void> {
  const fillAndList = async (folder: string): Promise<void> => {
    await fill(folder);
    const entries = readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ name }) => ({ name, bytes: statSync(join(folder, name)).size, sha256: checksumOf(join(folder, name)) }));
    writeFileSync(join(folder, LIST), JSON.stringify(entries));
  };
  await cached(name, fillAndList, isUnchanged);
}

export function bytesIn(folder: string): number {
  return listOf(folder).reduce((sum, { bytes }) => sum + bytes, 0);
}

function everyFile(folder: string, test: (file: string, entry: Entry) => boolean): boolean {
  try {
    return listOf(folder).every((entry) => test(join(folder, entry.name), entry));
  } catch {
    return false;
  }
}

const listOf = (folder: string): Entry[] => listSchema.parse(JSON.parse(readFileSync(join(folder, LIST), "utf8")));
const checksumOf = (file: string): string => createHash("sha256").update(readFileSync(file)).digest("hex");
