import { allOrNone, option, tuning, type Fields, type Key, type ValueField } from "../../arguments/field";
import { duration, integer } from "../../arguments/values";
import type { Spelling } from "./versions";

/** What a dimension table takes. */
export function lookupFields(spell: Spelling): Fields {
  return {
    lookupCache: allOrNone("Caches the rows that a lookup join has fetched. Left out, each lookup asks the source.", {
      maxRows: tuning(
        spell("lookup.cache.max-rows", "connector.lookup.cache.max-rows"),
        integer(-1),
        "The most rows to keep, the oldest going first; -1 turns the cache off.",
      ),
      ttl: tuning(spell("lookup.cache.ttl", "connector.lookup.cache.ttl"), duration, "How long a row is kept."),
    }),
    lookupMaxRetries: tuning(
      spell("lookup.max-retries", "connector.lookup.max-retries"),
      integer(0),
      "How often a failed lookup is tried again.",
      { default: "3" },
    ),
  };
}

/** When a sink writes the rows that it has collected. */
export function bufferFields(spell: Spelling, defaults: { maxRows: string; interval: string }): Fields {
  return {
    sinkBufferFlushMaxRows: tuning(
      spell("sink.buffer-flush.max-rows", "connector.write.flush.max-rows"),
      integer(0),
      "Writes once this many rows are waiting; 0 sets no limit.",
      { default: defaults.maxRows },
    ),
    sinkBufferFlushInterval: tuning(
      spell("sink.buffer-flush.interval", "connector.write.flush.interval"),
      duration,
      "Writes waiting rows after this long; `0` sets no limit.",
      { default: defaults.interval },
    ),
  };
}

export function sinkMaxRetries(spell: Spelling): ValueField {
  const key = spell("sink.max-retries", "connector.write.max-retries");
  return tuning(key, integer(0), "How often a failed write is tried again.", { default: "3" });
}

export function sinkParallelism(key: Key): ValueField {
  return option(key, integer(1), "How many tasks write.", { default: "that of the step before" });
}
