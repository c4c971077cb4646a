import { join } from "node:path";
import ts from "typescript";

const FILE = join(__dirname, "program.ts");

const PROGRAM = `
import * as pulumi from "@pulumi/pulumi";
import { Permission } from "pulumi-dli";

declare const name: pulumi.Output<string>;
const [user, database, table] = [name, name, name];
new Permission("database", { user, on: { database }, privileges: ["CREATE_TABLE", "SELECT"], adopt: true });
new Permission("table", { user: "bi", on: { database: "shop", table }, privileges: ["ALTER_TABLE_RENAME", name] });
new Permission("column", { user, on: { database, table, column: "id" }, privileges: ["SELECT"] as const });
new Permission("queue", { user, on: name.apply((queue) => ({ queue })), privileges: ["SUBMIT_JOB"] });
new Permission("job", { user, on: { job: name }, privileges: pulumi.output(["START"]) });

new Permission("wrong_for_database", { user, on: { database }, privileges: ["ALTER_TABLE_RENAME"] });
new Permission("wrong_for_table", { user, on: { database, table }, privileges: ["CREATE_TABLE"] });
new Permission("wrong_for_column", { user, on: { database, table, column: "id" }, privileges: ["DROP_TABLE"] });
new Permission("wrong_for_output", { user, on: name.apply((queue) => ({ queue })), privileges: ["SELECT"] });
new Permission("wrong_for_job", { user, on: { job: name }, privileges: [name, "SUBMIT_JOB"] });
new Permission("wrong_two_objects", { user, on: { database, queue: name }, privileges: ["SHOW_PRIVILEGES"] });
new Permission("wrong_no_database", { user, on: { table }, privileges: ["SELECT"] });
`;

test("the compiler objects to a privilege of another kind of object, and takes Outputs", () => {
  const options = { strict: true, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.Node16, types: [] };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => (path === FILE ? PROGRAM : readFile(path));
  const program = ts.createProgram([FILE], options, host);
  const refused = program
    .getSemanticDiagnostics(program.getSourceFile(FILE))
    .map(({ start }) => /"(\w+)"/.exec(PROGRAM.slice(PROGRAM.lastIndexOf("\n", start)))?.[1]);
  expect(refused).toEqual(PROGRAM.match(/wrong_\w+/g));
});
