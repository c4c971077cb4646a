/** What the compiler says when the client's type grows, and nothing else has been changed yet. */
import { join } from "node:path";
import ts from "typescript";

const root = join(__dirname, "../../..");
const TYPES = join(root, "provider/client/dli-client.ts");
const FILES = {
  rest: "provider/client/rest-client.ts",
  groups: "provider/client/groups.ts",
  emulator: "provider/emulator/routes/router.ts",
  audit: "examples/custom-client/client.ts",
  loader: "provider/settings/client-module.ts",
  handWritten: "test/fixtures/sixteen-method-client.ts",
};

const options: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  lib: ["lib.es2023.d.ts"],
  module: ts.ModuleKind.Node16,
  types: ["node"],
  paths: { "pulumi-dli": [join(root, "sdk/index.ts")] },
};
const host = ts.createCompilerHost(options);
const parsed = new Map<string, ts.SourceFile | undefined>();

/** An interface that is declared twice has the members of both declarations. */
function brokenBy(addition: string): string[] {
  const getSourceFile: ts.CompilerHost["getSourceFile"] = (path, version) => {
    if (path === TYPES) return ts.createSourceFile(path, host.readFile(path) + addition, version);
    if (!parsed.has(path)) parsed.set(path, host.getSourceFile(path, version));
    return parsed.get(path);
  };
  const files = Object.entries(FILES).map(([name, path]) => ({ name, path: join(root, path) }));
  const program = ts.createProgram(
    files.map(({ path }) => path),
    options,
    { ...host, getSourceFile },
  );
  return files
    .filter(({ path }) => program.getSemanticDiagnostics(program.getSourceFile(path)).length > 0)
    .map(({ name }) => name);
}

test("a client with exactly the sixteen methods compiles, as does the rest", () => {
  expect(brokenBy("")).toEqual([]);
});

test("a new group must be built in, emulated and audited, and asks nothing of a user's client", () => {
  const addition = "export interface ClientGroups { readonly scratch: { write(call: Call): Promise<void> } }";
  expect(brokenBy(addition)).toEqual(["rest", "groups", "emulator", "audit"]);
});

test("a new write in a group must be audited", () => {
  expect(brokenBy("export interface JobTagClient { clear(call: Call): Promise<void> }")).toEqual(["groups", "audit"]);
});

test("a seventeenth method would break a user's client", () => {
  expect(brokenBy("export interface DliClient { write(call: Call): Promise<void> }")).toContain("handWritten");
});
