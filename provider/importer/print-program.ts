import { without } from "../arguments/tree";
import { quote } from "../arguments/wording";
import { lineComment, stringLiteral } from "./literals";
import { identifierFor, UniqueNames } from "./names";
import { printArgument, printObject, type Expressions } from "./print-value";
import type { Program } from "./program";
import { Reference, type Resource, type Secret } from "./resource";

interface Printed {
  /** The TypeScript, in pieces, since all of it may be more than one string can hold. */
  readonly code: readonly string[];
  /** The commands that give a stack the configuration that the program needs, without the values. */
  readonly commands: readonly string[];
}

export function printProgram(program: Program): Printed {
  const resources = program.resources();
  const printer = new Printer(resources);
  const body = resources.map((resource) => `\n${printer.print(resource)}\n`);
  const hasSecrets = printer.secretCommands.length > 0;
  const constants = [
    ...(hasSecrets ? ["const config = new pulumi.Config();"] : []),
    ...Array.from(
      printer.settings,
      ([key, name]) => `const ${name} = new pulumi.Config("dli").require(${stringLiteral(key)});`,
    ),
  ];
  const head = [
    ...(constants.length > 0 ? ['import * as pulumi from "@pulumi/pulumi";'] : []),
    'import * as dli from "pulumi-dli";',
    ...(constants.length > 0 ? ["", ...constants] : []),
  ];
  const settings = [...program.settings].sort().map((key) => `pulumi config set dli:${key}`);
  return { code: [`${head.join("\n")}\n`, ...body], commands: [...settings, ...printer.secretCommands] };
}

function printArguments(name: string, args: object, dependsOn: readonly Resource[], expressions: Expressions): string {
  if (dependsOn.length === 0) {
    const object = printObject(args, expressions);
    return `${stringLiteral(name)}${object === "{}" ? "" : `, ${object}`}`;
  }
  const options = { dependsOn: dependsOn.map((resource) => new Reference(resource)) };
  return `\n  ${stringLiteral(name)},\n${printArgument(args, expressions, false)}\n${printArgument(options, expressions, true)}\n`;
}

class Printer {
  readonly secretCommands: string[] = [];
  /** The variable of each setting that the program reads itself. */
  readonly settings = new Map<string, string>();
  readonly #resourceNames = new UniqueNames("-");
  readonly #variableNames = new UniqueNames();
  readonly #configKeys = new UniqueNames();
  /** Only a resource that another refers to gets a variable. */
  readonly #referenced: ReadonlySet<Resource>;
  readonly #variables = new Map<Resource, string>();

  constructor(resources: readonly Resource[]) {
    const references = resources.flatMap(({ args }) =>
      Object.values(args)
        .flat()
        .filter((value) => value instanceof Reference),
    );
    this.#referenced = new Set([
      ...references.map(({ resource }) => resource),
      ...resources.flatMap(({ dependsOn = [] }) => dependsOn),
    ]);
  }

  print(resource: Resource): string {
    const name = this.#nameOf(resource);
    const noun = resource.kind === "spark.View" ? "view" : resource.kind.includes(".") ? "table" : resource.kind;
    const variable = this.#referenced.has(resource) && this.#variableNames.take(identifierFor(name, noun));
    if (variable) this.#variables.set(resource, variable);

    const args = name === resource.args.name ? without(resource.args, ["name"]) : { name: undefined, ...resource.args };
    const expressions: Expressions = {
      setting: ({ key }) => this.#setting(key),
      secret: (secret) => this.#secret(secret, name, resource.origin),
      reference: ({ resource: other, output }) => `${this.#variables.get(other) ?? ""}${output ? `.${output}` : ""}`,
    };
    const call = `new dli.${resource.kind}(${printArguments(name, args, resource.dependsOn ?? [], expressions)});`;
    return [...resource.comments.map(lineComment), variable ? `const ${variable} = ${call}` : call].join("\n");
  }

  #setting(key: string): string {
    const variable = this.settings.get(key) ?? this.#variableNames.take(identifierFor(`dli ${key}`, "setting"));
    this.settings.set(key, variable);
    return variable;
  }

  #nameOf({ args, scope, kind }: Resource): string {
    // Two colons separate the parts of a URN.
    const name = String(args.name).replace(/:{2,}/g, "-");
    if (!this.#resourceNames.has(name)) return this.#resourceNames.take(name);
    return this.#resourceNames.take(
      kind === "FlinkJob" ? `${name}-job` : scope === undefined ? name : `${scope}-${name}`,
    );
  }

  #secret({ label }: Secret, resourceName: string, origin: string): string {
    // The end of a long key says most: `properties.sasl.jaas.config`.
    const words = label
      .split(".")
      .slice(-2)
      .filter((word) => word !== "connector" && word !== "properties");
    const key = this.#configKeys.take(identifierFor(`${resourceName.slice(0, 30)} ${words.join(" ")}`, "secret"));
    this.secretCommands.push(`pulumi config set --secret ${key}  # ${quote(label)} in ${origin}`);
    return `config.requireSecret(${stringLiteral(key)})`;
  }
}
