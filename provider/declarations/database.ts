import { argument, type Declaration } from "../arguments/field";
import { dliName, SHARED_QUEUE } from "../arguments/names";
import { say } from "../arguments/problem";
import { rule } from "../arguments/rules";
import { anyText, flag } from "../arguments/values";

export const database: Declaration = {
  kind: "Database",
  doc: "A database in DLI's catalog. It is dropped only when it is empty.",
  fields: {
    name: argument(dliName, "The database's name. A new name replaces the database: the new one is created first.", {
      default: "the resource's name",
    }),
    description: argument(anyText, "What the database is for. DLI cannot change this later."),
    queue: argument(dliName, "The SQL queue that runs the statements.", {
      setting: "queue",
      default: `DLI's shared queue, \`${SHARED_QUEUE}\``,
    }),
    adopt: argument(flag, "Takes over a database that already exists, provided that its description matches.", {
      default: "false",
    }),
  },
  rules: [
    rule(
      "The name `default` is reserved.",
      (args) =>
        args.text("name")?.toLowerCase() === "default" &&
        say`name cannot be default, which is DLI's own database. Tables can use that one without a Database resource.`,
    ),
  ],
};
