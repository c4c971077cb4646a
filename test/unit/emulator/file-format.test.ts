/** How the state file grows. These tests run with a collection that no release has, added as a real one would be. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { stateOf } from "../../../provider/emulator/start";
import { parseState, serializeState } from "../../../provider/emulator/state/file-format";
import { world } from "../../support/world";
import { start, temporaryFile } from "./harness";

jest.mock("../../../provider/emulator/state/state", () => {
  const actual = jest.requireActual("../../../provider/emulator/state/state");
  return { ...actual, contents: actual.contents.extend({ scratch: actual.contents.shape.auths }) };
});

const FORMAT_1 = readFileSync(join(__dirname, "../../fixtures/emulator-format-1.json"), "utf8");
const RECORD = { name: "first", fields: { size: "16" }, createTime: 1, updateTime: 1 };
const parse = (text: string, migrations?: z.ZodType<object>[]): any => parseState(text, "state.json", migrations);

describe("a later collection", () => {
  test("is empty in an older file, and is not written while it is empty", () => {
    const state = parse(FORMAT_1);
    expect(state.scratch).toEqual(new Map());
    // Reading puts the keys of a job in another order.
    const outsideJobs = (text: string) => text.replace(/^\{"id".*/m, "");
    expect(outsideJobs(serializeState(state))).toBe(outsideJobs(FORMAT_1));
    expect(JSON.parse(serializeState(state))).toEqual(JSON.parse(FORMAT_1));
  });

  test("is saved and read", () => {
    const state = parse(FORMAT_1);
    state.scratch.set(RECORD.name, RECORD);
    expect(parse(serializeState(state)).scratch).toEqual(new Map([[RECORD.name, RECORD]]));
  });

  test("is compared by the fault sweep, apart from its times", async () => {
    const worldWith = async (record: object) => {
      const { emulator } = await start({ listen: false });
      (stateOf(emulator) as any).scratch.set(RECORD.name, record);
      return world(emulator);
    };
    expect(await worldWith({ ...RECORD, fields: { size: "32" } })).not.toBe(await worldWith(RECORD));
    expect(await worldWith({ ...RECORD, createTime: 2, updateTime: 3 })).toBe(await worldWith(RECORD));
  });
});

test("one of the first collections is written when it is empty, and may not be missing", () => {
  const text = serializeState({ ...parse(FORMAT_1), auths: new Map() });
  expect(text).toContain(',\n"auths":[]}');
  expect(() => parse(text.replace(',\n"auths":[]', ""))).toThrow(/is damaged.*auths/);
});

describe("a file from before partitions and Hive's formats", () => {
  const text = readFileSync(join(__dirname, "../../fixtures/emulator-without-partitions.json"), "utf8");

  test("opens whole", () => {
    expect(JSON.parse(serializeState(parse(text)))).toEqual(JSON.parse(text));
  });

  test("has tables and views that can be read and changed", async () => {
    const stateFile = temporaryFile();
    writeFileSync(stateFile, text);
    const { emulator } = await start({ listen: false, stateFile });
    emulator.sql("ALTER TABLE mill.sacks ADD COLUMNS (price INT)");
    emulator.sql("CREATE OR REPLACE VIEW mill.full AS SELECT price FROM mill.sacks");
    expect(emulator.table("mill.sacks")).toMatchObject({ kind: "obs", location: "obs://grain/sacks" });
    expect(emulator.table("mill.full")).toMatchObject({
      columns: [{ name: "price", type: "INT" }],
      grants: [{ user: "miller" }],
    });
    expect(emulator.sql("SHOW CREATE TABLE mill.carts AS SERDE")[0][0]).toMatch(
      /day STRING\).*TextInputFormat.*'obs:\/\/grain\/carts'/s,
    );
  });
});

describe("migrations", () => {
  const appending = (digit: number) =>
    z.looseObject({ lastJobId: z.int() }).transform((file) => ({ ...file, lastJobId: file.lastJobId * 10 + digit }));
  const migrations = [appending(7), appending(8)];
  const inFormat = (format: number) => JSON.stringify({ ...JSON.parse(FORMAT_1), format });

  test.each([
    [1, 278],
    [2, 28],
    [3, 2],
  ])("run in order from format %i", (format, lastJobId) => {
    expect(parse(inFormat(format), migrations)).toEqual({ ...parse(FORMAT_1), lastJobId });
  });

  test("set the newest format that opens", () => {
    expect(() => parse(inFormat(4), migrations)).toThrow("has format 4, and this version of pulumi-dli reads format 3");
  });

  test("report a file that they cannot read as damaged", () => {
    expect(() => parse('{"format":1}', migrations)).toThrow(/state.json is damaged.*lastJobId/);
  });
});
