import { splitScript } from "../../provider/sql";
import { ACCEPTED, REFUSED } from "../support/use-cases";
import { useFlink } from "./support/flink";
import { machine } from "./support/machine";

const flink = useFlink()["1.15"];

/** Planning connects to nothing, and every address is still one that belongs to the test. */
function plan(sql: string) {
  const { port } = machine().postgres;
  const own = sql.replace(/127\.0\.0\.1:\d+/g, `127.0.0.1:${port}`).replace(/'hostname' =/g, `'port' = '${port}', $&`);
  return flink.plan(splitScript("flink", own).map(({ text }) => text));
}

const ABOUT_THE_USE =
  /can only be used as a (sink|source)|temporal (table )?join|group\.id is required|single topic|'topic' instead of 'topic-pattern'|doesn't support consuming update|declare primary key for sink/i;

describe("Flink 1.15 with its real connectors", () => {
  test.each(ACCEPTED)("plans %s", async (_, sql) => {
    expect(await plan(sql)).toEqual({});
  });

  test.each(REFUSED)("refuses %s", async (_, sql) => {
    await expect(plan(sql)).rejects.toThrow(ABOUT_THE_USE);
  });
});
