import { transformSync } from "@swc/core";
import { decode } from "../../../provider/importer/decode";
import { importFiles } from "../../../provider/importer/from-file";
import { printProgram } from "../../../provider/importer/print-program";
import { Program, type ImportOptions } from "../../../provider/importer/program";

export const rds = (name: string, more = "") =>
  `CREATE TABLE ${name} USING JDBC OPTIONS (url 'jdbc:mysql://db:3306', driver 'com.mysql.jdbc.Driver', dbtable 'shop.t'${more});`;

export const flink = (name: string, more = "", columns = "id INT") =>
  `CREATE TABLE ${name} (${columns}) WITH ('connector' = 'home-made'${more});`;

export const INSERT = "INSERT INTO a SELECT * FROM b;";

/** Imports one file, or several by their paths. */
export function imported(input: string | Buffer | Record<string, string>, options: ImportOptions = {}) {
  const files = typeof input === "string" || Buffer.isBuffer(input) ? { "in.sql": input } : input;
  const program = new Program(options);
  importFiles(
    program,
    Object.entries(files).map(([path, content]) => ({ path, text: decode(Buffer.from(content), path) })),
  );
  return printed(program);
}

export function printed(program: Program) {
  const { code, commands } = printProgram(program);
  const resources = declaredBy(code.join(""));
  return {
    code: code.join(""),
    commands,
    notes: program.notes.join("\n"),
    resources,
    names: resources.map(({ name }) => name),
    /** The arguments of the last resource, which is the job if there is one. */
    args: resources.at(-1)?.args,
  };
}

/** Runs a program against stand-ins that record each resource. A secret reads as its key in angle brackets. */
function declaredBy(code: string) {
  const resources: { kind: string; name: string; args: any; dependsOn?: string[] }[] = [];
  const classAt = (path: string[]): any =>
    new Proxy(class {}, {
      get: (_, key) => (key === "__esModule" ? true : classAt([...path, String(key)])),
      construct(_, [name, args, options]) {
        const dependsOn = options?.dependsOn.map((other: any) => other.name.replace("name of ", ""));
        resources.push({ kind: path.join("."), name, args, ...(dependsOn && { dependsOn }) });
        return { name: `name of ${name}` };
      },
    });
  const pulumi = {
    __esModule: true,
    Config: class {
      require = (key: string) => `configured_${key}`;
      requireSecret = (key: string) => `<${key}>`;
    },
    interpolate: (texts: string[], ...values: string[]) => String.raw({ raw: texts }, ...values),
  };
  runProgram(code, (name) => (name === "pulumi-dli" ? classAt([]) : pulumi));
  return resources;
}

export function runProgram(code: string, load: (name: string) => unknown) {
  const compiled = transformSync(code, {
    jsc: { parser: { syntax: "typescript" }, target: "es2022" },
    module: { type: "commonjs", importInterop: "none" },
  });
  new Function("require", "exports", compiled.code)(load, {});
}

/** The resources of a program without secrets, for a `SimulatedStack`, which deploys them in their order. */
export function deployable({ resources }: ReturnType<typeof printed>): Record<string, [string, any]> {
  return Object.fromEntries(
    resources.map(({ kind, name, args = {} }) => [
      name,
      [kind, { ...args, database: args.database?.replace("name of ", "") }],
    ]),
  );
}
