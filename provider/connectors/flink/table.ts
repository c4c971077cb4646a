import { selectedInOptions } from "../connector";
import { flinkConnector, SELECTOR_KEYS } from "./family";

export const table = flinkConnector({
  className: "Table",
  doc: "A Flink table with any connector, for those that have no class of their own. Its options, `connector` among them, go in `options`.",
  fields: {},
  rules: [selectedInOptions(...SELECTOR_KEYS)],
});
