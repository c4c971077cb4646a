import type { Arguments } from "../arguments/arguments";
import { argument, arrayOf, object, type Declaration } from "../arguments/field";
import { dliName } from "../arguments/names";
import { ours, quoted, say } from "../arguments/problem";
import { exactlyOne, needs, rule, type Rule } from "../arguments/rules";
import { explained, flag, identifier, text } from "../arguments/values";
import { alternatives, enumerate, nearest } from "../arguments/wording";
import { PRIVILEGES, type ObjectKind } from "./privileges";

const KINDS = Object.keys(PRIVILEGES) as ObjectKind[];
const ANY_PRIVILEGE: readonly string[] = [...new Set(Object.values(PRIVILEGES).flat())];

const privilege = explained("a string", (name) => {
  if (ANY_PRIVILEGE.includes(name)) return undefined;
  if (name.toUpperCase() === "ALL")
    return say`cannot be ALL, which only owners and administrators have. List each privilege.`;
  const meant = nearest(name, ANY_PRIVILEGE);
  const remedy = meant ? `Did you mean ${meant}?` : "Use one that the reference of Permission lists.";
  return say`must be one of DLI's privileges, not ${quoted(name)}. ${ours(remedy)}`;
});

const FORMS = ["database", "database,table", "database,table,column", "queue", "job"];

/** The kind of object that `on` names, unless it is unknown or malformed. */
function kindOf(args: Arguments): ObjectKind | undefined {
  const given = KINDS.filter((kind) => !args.lacks(`on.${kind}`));
  return FORMS.includes(given.join()) ? given.at(-1) : undefined;
}

function privilegesOf(kind: ObjectKind): Rule {
  const allowed: readonly string[] = PRIVILEGES[kind];
  return rule(`A ${kind} takes ${alternatives(allowed)}.`, (args) => {
    if (kindOf(args) !== kind) return undefined;
    return args
      .texts("privileges")
      .filter((name) => !allowed.includes(name))
      .map(
        (name) =>
          say`privileges has ${quoted(name)}, which a ${ours(kind)} does not take. Use ${ours(enumerate(allowed, "or"))}.`,
      );
  });
}

export const permission: Declaration = {
  kind: "Permission",
  doc: "Privileges of one user on a database, a table, a view, a column, a queue or a Flink job. It revokes only what it has granted or adopted.",
  fields: {
    user: argument(text, "The name of the IAM user. A new one replaces the permission, which grants first.", {
      required: true,
    }),
    on: object(
      "The object, such as `{ database, table }`. A new one replaces the permission, which grants first.",
      {
        fields: {
          database: argument(dliName, "A database, or the database of `table`."),
          table: argument(
            identifier(/^[\w$]{1,128}$/, "up to 128 letters, digits, _ and $, without the name of the database"),
            "A table or a view.",
          ),
          column: argument(text, "A column of `table`. DLI takes no grant on a partition column."),
          queue: argument(dliName, "A queue."),
          job: argument(
            identifier(/^\d+$/, "the id of a Flink job as a string of digits, such as the output id of a FlinkJob"),
            "The id of a Flink job.",
          ),
        },
        rules: [exactlyOne("database", "queue", "job"), needs("table", "database"), needs("column", "table")],
      },
      { required: true },
    ),
    privileges: arrayOf(argument(privilege, "What the user may do. Privileges are added and removed in place."), {
      required: true,
    }),
    adopt: argument(
      flag,
      "Takes over the listed privileges that the user already has, so that they are revoked with the rest.",
      {
        default: "false",
      },
    ),
  },
  rules: KINDS.map(privilegesOf),
};
