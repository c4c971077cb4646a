import { argument } from "../../arguments/field";
import { names } from "../../arguments/values";
import { namesColumns } from "../columns";
import { selectedInOptions } from "../connector";
import { streamConnector } from "./family";

const IN_OPTIONS = "Its options, `type` among them, go in `options`.";

export const source = streamConnector({
  className: "Source",
  doc: `A source stream of any type. ${IN_OPTIONS}`,
  role: "source",
  fields: {},
  rules: [selectedInOptions("type")],
});

export const sink = streamConnector({
  className: "Sink",
  doc: `A sink stream of any type. ${IN_OPTIONS}`,
  role: "sink",
  fields: { partitionedBy: argument(names, "The columns by which a file system sink partitions its files.") },
  rules: [selectedInOptions("type"), namesColumns("stream", "partitionedBy")],
});

export const table = streamConnector({
  className: "Table",
  doc: `A dimension table of any type, for streams to join. ${IN_OPTIONS}`,
  role: "table",
  fields: {},
  rules: [selectedInOptions("type")],
});

export const temp = streamConnector({
  className: "Temp",
  doc: "An intermediate stream, which one statement of a job writes and another reads.",
  role: "temp",
  fields: {},
});
