import { say } from "../../arguments/problem";
import { rule } from "../../arguments/rules";
import { PATH } from "../../sql/stored-table";
import { storedConnector } from "./stored-family";
import { keysIn } from "./stored-rules";

export const managedTable = storedConnector({
  className: "ManagedTable",
  doc: "A table whose rows DLI stores itself. DLI's manual calls it a DLI table. Dropping it deletes its rows, so only what DLI can alter in place may change, and it is dropped only with `deleteRows`.",
  storage: "managed",
  formats: ["parquet", "orc"],
  rules: [
    rule(
      "`options` has no `path`.",
      (args) =>
        keysIn(args, "options").some((key) => key.toLowerCase() === PATH) &&
        say`options cannot give a managed table a path. Remove it, or use spark.ObsTable.`,
    ),
  ],
});
