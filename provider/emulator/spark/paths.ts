import type { TableRecord } from "../state/state";

/** Spark takes the option `path` for the table's location. */
export function locationOf({ location, options }: Pick<TableRecord, "location" | "options">): string | undefined {
  const path = location ?? options.find(([key]) => key.toLowerCase() === "path")?.[1];
  return path === undefined ? undefined : normalPath(path);
}

/** As Hadoop keeps a path: without doubled slashes, and without a last one unless it is a bucket's root. */
export function normalPath(path: string): string {
  const [root = ""] = /^(?:\w+:\/\/[^/]*)?\/?/.exec(path) ?? [];
  return root + path.slice(root.length).split("/").filter(Boolean).join("/");
}

export const childOf = (folder: string, name: string): string => normalPath(`${folder}/${name}`);

/** The names that lead from a folder down to a path, if the path is that folder or lies in it. */
export function stepsTo(path: string, folder: string): string[] | undefined {
  const start = folder.endsWith("/") ? folder : `${folder}/`;
  return `${path}/`.startsWith(start) ? path.slice(start.length).split("/").filter(Boolean) : undefined;
}

export const warehouse = (database: string): string => `obs://dli-emulator/warehouse/${database}.db`;

const percent = (character: string): string =>
  `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;

/** How DESCRIBE prints every location, and SHOW CREATE TABLE that of a data source table. */
export const asUri = (path: string): string => path.replace(/[^\w!$&'()*+,./:;=@~\u0080-\uffff-]/g, percent);

/** How Spark writes a partition's column or value into the name of a folder. */
export const escapeStep = (text: string): string => text.replace(/["#%'*/:=?\\{[\]^]|[^ -~\u0080-\uffff]/g, percent);

export const unescapeStep = (text: string): string =>
  text.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
