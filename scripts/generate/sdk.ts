import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import type { Declaration, Field, Fields, NamedShape, Shape } from "../../provider/arguments/field";
import { enumerate } from "../../provider/arguments/wording";
import {
  classesOf,
  className,
  defaultOf,
  fileName,
  isFormat,
  isMandatory,
  isNamed,
  isSecret,
  keyOf,
  limitedTo,
  namedShapes,
  namespaceOf,
  NAMESPACES,
  nonTables,
  ownFields,
  showsSql,
  stateNote,
  versionsOfClass,
  versionsOfShape,
} from "./describe";

const NOTICE = "// Generated from the declarations under provider/ by `npm run generate`. Edit those, not this.\n";
const PULUMI = 'import type * as pulumi from "@pulumi/pulumi";\n';
const COMMENT_WIDTH = 108;
const DECLARATIONS = "provider/declarations";

/** These classes do more than send their arguments, or narrow their types, so only their argument types are generated. */
const HAND_WRITTEN = ["FlinkJob", "Permission"];

type Versions = readonly string[] | undefined;

/** The SDK's classes and argument types, by path. */
export function sdkFiles(): Map<string, string> {
  const files = [
    [
      "index",
      nonTables()
        .map((each) => `export * from "./${fileName(each)}";`)
        .join("\n"),
    ] as const,
    ...nonTables().map((declaration) => [fileName(declaration), nonTableFile(declaration)] as const),
    ...NAMESPACES.flatMap(namespaceFiles),
  ];
  return new Map(files.map(([path, code]) => [`sdk/generated/${path}.ts`, NOTICE + code]));
}

function namespaceFiles(namespace: string): (readonly [path: string, code: string])[] {
  const [classes, others] = [classesOf(namespace), nonTables(namespace)];
  const commons = [...new Set(classes.flatMap(({ common }) => common ?? []))];
  const shared = [...commons, ...namedShapes(classes.map(({ fields }) => fields))];
  return [
    [
      `${namespace}/index`,
      [
        'export type * from "./types";',
        ...[...classes, ...others].map((each) => `export * from "./${fileName(each)}";`),
      ].join("\n"),
    ],
    [`${namespace}/types`, PULUMI + shared.map(namedInterface).join("")],
    ...classes.map((each) => [`${namespace}/${fileName(each)}`, tableClass(each, namespace)] as const),
    ...others.map((each) => [`${namespace}/${fileName(each)}`, nonTableFile(each)] as const),
  ];
}

function nonTableFile(declaration: Declaration): string {
  const { kind, fields } = declaration;
  const [name, namespace] = [className(declaration), namespaceOf(declaration)];
  const sdk = namespace ? "../.." : "..";
  const body = members(fields, undefined);
  const imports =
    PULUMI + (body.includes("ScriptTable") ? 'import type { ScriptTable } from "../script-table";\n' : "");
  const args = `${comment([`The arguments of \`${kind}\`.`])}export interface ${name}Args {${body}}`;
  if (HAND_WRITTEN.includes(kind)) return `${imports}\n${args}`;

  const [exported, file] = sourceOf(declaration);
  const optional = Object.values(fields).some((field) => isMandatory(field, undefined)) ? "" : "?";
  const outputs = [
    "name" in fields &&
      output("name", "Its name. It is known in a preview, and a resource that uses it waits for it to exist."),
    "database" in fields && output("database", "Its database. It is known in a preview."),
    showsSql(declaration) && output("ddl", "Its CREATE statement, with `[secret]` in place of each secret."),
  ];
  const blueprint = [
    "declaration",
    // As those of the tables, its Pulumi type has no dot.
    namespace && `family: "${namespace.charAt(0).toUpperCase()}${namespace.slice(1)}${name}"`,
    showsSql(declaration) && 'outputs: ["ddl"]',
    "database" in fields && 'knownOutputs: ["database"]',
  ];
  return `${imports}import { ${exported} as declaration } from "${sdk}/../${DECLARATIONS}/${file}";
import { DliResource } from "${sdk}/resource";

${args}

${comment([declaration.doc])}export class ${name} extends DliResource {
${outputs.filter(Boolean).join("")}
constructor(name: string, args${optional}: ${name}Args, opts?: pulumi.CustomResourceOptions) {
super({ ${blueprint.filter(Boolean).join(", ")} }, name, args, opts);
}}`;
}

function output(name: string, doc: string): string {
  return `${comment([doc])}declare readonly ${name}: pulumi.Output<string>;\n`;
}

/** A class imports its own declaration, since `provider/kinds.ts` would load every lifecycle into the user's program. */
function sourceOf(declaration: Declaration): [exported: string, file: string] {
  const folder = join(__dirname, "../..", DECLARATIONS);
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".js"))) {
    const members = Object.entries(createRequire(__filename)(join(folder, file)) as object);
    const [exported] = members.find(([, member]) => member === declaration) ?? [];
    if (exported !== undefined) return [exported, basename(file, ".js")];
  }
  throw new Error(`No file in ${DECLARATIONS} exports the declaration of ${declaration.kind}. Move it there.`);
}

function tableClass(declaration: Declaration, namespace: string): string {
  const name = className(declaration);
  const [base, baseFile] = namespace === "spark" ? ["SparkTable", "spark-table"] : ["ScriptTable", "script-table"];
  const fields = ownFields(declaration);
  const versions = versionsOfClass(declaration);
  const common = declaration.common?.typeName ?? "";
  const types = [common, ...namedShapes([fields]).map(({ typeName }) => typeName)].sort();
  const args =
    Object.keys(fields).length > 0
      ? `interface ${name}Args extends ${common} {${members(fields, versions)}}`
      : `type ${name}Args = ${common};`;
  return `${PULUMI}import { ${base} } from "../../${baseFile}";
import type { ${types.join(", ")} } from "./types";

${comment([`The arguments of \`${declaration.kind}\`.`])}export ${args}

${comment([declaration.doc, versions && `For Flink ${enumerate(versions)}.`])}export class ${name} extends ${base} {
constructor(name: string, args: ${name}Args, opts?: pulumi.CustomResourceOptions) {
super("${declaration.kind}", name, args, opts);
}}`;
}

function namedInterface(shape: NamedShape): string {
  const [type, versions] = [isFormat(shape) ? `\ntype: "${shape.name}";` : "", versionsOfShape(shape)];
  const doc = comment([shape.doc, versions && `For Flink ${enumerate(versions)}.`]);
  return `\n${doc}export interface ${shape.typeName} {${type}${members(shape.fields, versions)}}\n`;
}

function members(fields: Fields, versions: Versions): string {
  const lines = Object.entries(fields).map(
    ([name, field]) =>
      `${hover(field, versions)}${name}${isMandatory(field, versions) ? "" : "?"}: ${inputType(field, versions)};`,
  );
  return `\n${lines.join("\n")}\n`;
}

function inputType(field: Field, versions: Versions): string {
  const type = plainType(field, limitedTo(field, versions) ?? versions);
  return field.immediate ? type : `pulumi.Input<${type}>`;
}

function plainType(field: Field, versions: Versions): string {
  const shapeType = (shape: Shape): string =>
    isNamed(shape) ? shape.typeName : `{${members(shape.fields, versions)}}`;
  switch (field.kind) {
    case "value":
      return field.value.type;
    case "object":
      return shapeType(field.shape);
    case "array":
      return `readonly ${inputType(field.item, versions)}[]`;
    case "map":
      return `Readonly<Record<string, ${inputType(field.item, versions)}>>`;
    case "format":
      return [...field.formats.map(({ name }) => `"${name}"`), ...field.formats.map(shapeType)].join(" | ");
  }
}

function hover(field: Field, classVersions: Versions): string {
  const [key, fallback, versions] = [keyOf(field), defaultOf(field), limitedTo(field, classVersions)];
  const facts = [
    fallback && `Default: ${fallback}.`,
    key && `DLI's key: ${key}.`,
    versions && `Only in Flink ${enumerate(versions)}.`,
    isSecret(field) && "It is kept secret.",
    stateNote(field),
  ];
  return comment([field.doc, facts.filter(Boolean).join(" "), field.deprecated && `@deprecated ${field.deprecated}`]);
}

function comment(paragraphs: readonly (string | undefined)[]): string {
  const wrap = (text: string): string => text.replace(new RegExp(`(.{1,${COMMENT_WIDTH}})(?: |$)`, "g"), " * $1\n");
  const texts = paragraphs.flatMap((text) => (text ? [text.replaceAll("*/", "*\\/")] : []));
  const [only = ""] = texts;
  return texts.length === 1 && only.length <= COMMENT_WIDTH
    ? `/** ${only} */\n`
    : `/**\n${texts.map(wrap).join(" *\n")} */\n`;
}
