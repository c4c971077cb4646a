import { lastOf, type Insert, type Name } from "../syntax/tree";
import type { Table } from "./catalog";
import type { Relation } from "./relation";
import type { Resolver } from "./resolver";

/** Adds the sink, and whatever the query reads, to the resolver's reads. */
export function resolveInsert(resolver: Resolver, insert: Insert): void {
  const { path, hinted } = insert;
  const sink = resolver.findTable(path);
  const result = resolver.query(insert.query);
  if (sink?.kind === "view") resolver.report(path[0].at, { kind: "viewAsSink", name: lastOf(path).text });
  if (sink?.kind !== "table") return;
  const options = new Map([...sink.options, ...hinted]);
  resolver.reads.push({ table: sink, role: "sink", at: path[0].at, options, updates: result.updates });
  if (!sink.isOpen) checkColumns(resolver, insert, sink, result);
  else if (insert.columns && resolver.language.hasSyntaxOf115) checkList(resolver, insert, insert.columns, result);
}

function checkColumns(resolver: Resolver, insert: Insert, sink: Table, result: Relation): void {
  const stored = sink.columns.filter(({ isStored }) => isStored).map(({ name }) => name);
  const strayPartitions = insert.partition.filter(({ text }) => !sink.partitionedBy.includes(text));
  for (const name of strayPartitions)
    resolver.missing("partition column", name, () => ({ owner: sink.name, candidates: sink.partitionedBy }));
  if (strayPartitions.length > 0) return;
  const wanted = stored.filter((name) => !insert.partition.some(({ text }) => text === name));

  const { columns: listed } = insert;
  if (listed && resolver.language.hasSyntaxOf115) {
    checkListedNames(resolver, listed, sink, stored);
    checkList(resolver, insert, listed, result);
    return;
  }
  // Flink 1.12 reads the list, and then fills the columns in the table's order all the same.
  if (listed && (listed.length !== wanted.length || listed.some(({ text }, index) => text !== wanted[index])))
    resolver.report(listed[0].at, { kind: "ignoredColumnList", name: sink.name }, false);
  checkCount(resolver, insert, wanted, result, true);
}

function checkListedNames(resolver: Resolver, listed: readonly Name[], sink: Table, stored: readonly string[]): void {
  const left = new Set(stored);
  for (const name of listed) {
    if (left.delete(name.text)) continue;
    if (stored.includes(name.text)) {
      resolver.report(name.at, { kind: "repeated", what: "column", name: name.text });
    } else {
      const because = sink.columns.some((column) => column.name === name.text) ? "notStored" : undefined;
      resolver.missing("column", name, () => ({ owner: sink.name, candidates: stored, because }));
    }
  }
}

function checkList(resolver: Resolver, insert: Insert, listed: readonly Name[], result: Relation): void {
  const wanted = listed.map(({ text }) => text);
  // Flink 1.15 may drop the columns that a list has no place for, and say nothing.
  const fromQuery = wanted.filter((name) => !insert.partition.some(({ text }) => text === name));
  const isCertain = result.columns.length < fromQuery.length;
  checkCount(resolver, insert, wanted, result, isCertain);
}

function checkCount(
  resolver: Resolver,
  { path, query }: Insert,
  expected: readonly string[],
  { columns, isOpen }: Relation,
  isCertain: boolean,
): void {
  if (isOpen || columns.length === expected.length) return;
  const found = columns.map(({ name }) => name);
  resolver.report(query.at, { kind: "count", of: "insert", name: lastOf(path).text, expected, found }, isCertain);
}
