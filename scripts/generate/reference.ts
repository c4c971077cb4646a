import type { Declaration, Field, Fields, Format, Shape } from "../../provider/arguments/field";
import type { Rule } from "../../provider/arguments/rules";
import { enumerate } from "../../provider/arguments/wording";
import type { Connector } from "../../provider/connectors/connector";
import {
  classesOf,
  defaultOf,
  fileName,
  isFormat,
  isMandatory,
  isNamed,
  isSecret,
  keyOf,
  limitedTo,
  namedShapes,
  NAMESPACES,
  nonTables,
  ownFields,
  stateNote,
  versionsOfClass,
  versionsOfShape,
} from "./describe";

const NOTICE =
  "<!-- Generated from the declarations under provider/ by `npm run generate`. Edit those, not this. -->\n\n";

const TITLES = { spark: "Spark tables", flink: "Flink tables", stream: "Streams" };

type Versions = readonly string[] | undefined;

/** The reference pages, by path. */
export function referenceFiles(): Map<string, string> {
  const pages = [
    ["README", index()] as const,
    ...nonTables().map((declaration) => [fileName(declaration), classPage(declaration)] as const),
    ["flink/formats", formatsPage()] as const,
    ...NAMESPACES.flatMap((namespace) => [
      [`${namespace}/common`, commonPage(namespace)] as const,
      ...[...classesOf(namespace), ...nonTables(namespace)].map(
        (each) => [`${namespace}/${fileName(each)}`, classPage(each)] as const,
      ),
    ]),
  ];
  return new Map(pages.map(([path, text]) => [`docs/reference/${path}.md`, NOTICE + text]));
}

function index(): string {
  const listing = (classes: readonly Declaration[], folder: string): string =>
    table(
      ["Class", "What it is"],
      classes.map((each) => {
        const versions = versionsOfClass(each);
        const [summary = ""] = each.doc.split(/(?<=\.) /, 1);
        return [
          `[\`${each.kind}\`](${folder}${fileName(each)}.md)`,
          summary + (versions ? ` Flink ${enumerate(versions)}.` : ""),
        ];
      }),
    );
  return [
    "# Reference",
    "Every argument takes a `pulumi.Input` unless it says otherwise. Which arguments count as secret is model-labelled: DLI's manuals have no such flag.",
    listing(nonTables(), ""),
    ...NAMESPACES.flatMap((namespace) => [
      `## ${TITLES[namespace]}`,
      `All take the [common arguments](${namespace}/common.md).`,
      listing(classesOf(namespace), `${namespace}/`),
      ...(nonTables(namespace).length > 0
        ? ["These have only arguments of their own:", listing(nonTables(namespace), `${namespace}/`)]
        : []),
    ]),
  ].join("\n\n");
}

function commonPage(namespace: (typeof NAMESPACES)[number]): string {
  const classes = classesOf(namespace);
  const shapes = [
    ...new Set(classes.flatMap(({ common }) => common ?? [])),
    ...namedShapes(classes.map(({ fields }) => fields)).filter((shape) => !isFormat(shape)),
  ];
  const sections = shapes.flatMap((shape) => [
    `## ${shape.typeName}`,
    shape.doc,
    ...describeShape(shape, versionsOfShape(shape)),
  ]);
  return [`# ${TITLES[namespace]}: common arguments and types`, ...sections].join("\n\n");
}

function formatsPage(): string {
  const formats = namedShapes(classesOf("flink").map(({ fields }) => fields)).filter(isFormat);
  const section = (format: Format): string[] => [
    `## ${format.name}`,
    [
      format.doc,
      `For Flink ${enumerate(format.versions)}.`,
      format.metadata &&
        `In a Kafka table, metadata columns can hold ${enumerate(format.metadata.map((key) => `\`value.${key}\``))}.`,
    ]
      .filter(Boolean)
      .join(" "),
    ...describeShape(format, format.versions),
  ];
  return [
    "# Formats of Flink tables",
    'A format is its name, `format: "json"`, or an object with its options, `format: { type: "json", ignoreParseErrors: true }`. Under `keyFormat` and `valueFormat`, DLI\'s keys start with `key.` and `value.`. Each class lists the formats that it takes.',
    ...formats.toSorted((a, b) => a.name.localeCompare(b.name, "en")).flatMap(section),
  ].join("\n\n");
}

function classPage(declaration: Declaration & Pick<Connector, "useRules">): string {
  const { kind, doc, common, rules = [], warnings = [], useRules = [] } = declaration;
  const versions = versionsOfClass(declaration);
  const own = { fields: ownFields(declaration), rules: rules.filter((rule) => !common?.rules?.includes(rule)) };
  return [
    `# ${kind}`,
    [
      doc,
      versions && `For Flink ${enumerate(versions)}.`,
      common && `It also takes the [common arguments](common.md#${common.typeName.toLowerCase()}).`,
    ]
      .filter(Boolean)
      .join(" "),
    ...describeShape(own, versions),
    ...listed(
      "A preview warns unless these hold:",
      warnings.map((rule) => rule.doc),
    ),
    ...listed(
      "Checked in the preview of a job that uses it:",
      useRules.map((rule) => rule.doc),
    ),
  ].join("\n\n");
}

function describeShape(shape: Shape, versions: Versions): string[] {
  const body = rows(shape.fields, versions, "");
  const rules = rulesOf(shape, "");
  return [
    ...(body.length > 0 ? [table(["Argument", "Type", "Meaning", "Default", "DLI's key"], body)] : []),
    ...listed("Checked at preview:", rules),
  ];
}

function listed(opening: string, items: readonly string[]): string[] {
  return items.length > 0 ? [`${opening}\n\n${items.map((item) => `- ${item}`).join("\n")}`] : [];
}

/** The members that are listed under a field, and what goes in front of their names. */
function nested(name: string, field: Field): [prefix: string, shape: Shape] | undefined {
  if (field.kind === "object") return isNamed(field.shape) ? undefined : [`${name}.`, field.shape];
  if (field.kind === "array") return nested(`${name}[]`, field.item);
  return field.kind === "map" ? nested(`${name}.*`, field.item) : undefined;
}

function rulesOf({ fields, rules = [] }: Shape, prefix: string): string[] {
  const own = rules.map(({ doc }: Rule) => (prefix ? `In \`${prefix.slice(0, -1)}\`: ${doc}` : doc));
  const inner = Object.entries(fields).flatMap(([name, field]) => {
    const below = nested(prefix + name, field);
    return below ? rulesOf(below[1], below[0]) : [];
  });
  return [...own, ...inner];
}

function rows(fields: Fields, versions: Versions, prefix: string): string[][] {
  return Object.entries(fields).flatMap(([name, field]) => {
    const limited = limitedTo(field, versions);
    const meaning = [
      field.doc,
      limited && `Only in Flink ${enumerate(limited)}.`,
      field.immediate && "A plain value, not an `Input`.",
      isSecret(field) && "Secret.",
      stateNote(field),
      field.deprecated && `Deprecated. ${field.deprecated}`,
    ];
    const fallback = isMandatory(field, versions) ? "**required**" : (defaultOf(field) ?? "");
    const below = nested(prefix + name, field);
    return [
      [`\`${prefix}${name}\``, typeOf(field), meaning.filter(Boolean).join(" "), fallback, keyOf(field) ?? ""],
      ...(below ? rows(below[1].fields, limited ?? versions, below[0]) : []),
    ];
  });
}

function typeOf(field: Field): string {
  switch (field.kind) {
    case "value": {
      const plain = field.value.type
        .replace(/pulumi\.Input<(string|number)>/g, "$1")
        .replace(/pulumi\.Input<(.*)>|readonly /g, "$1");
      return `\`${plain
        .replace("(string & {})", "string")
        .replace(/Readonly<(.*)>/, "$1")
        .replaceAll("'", '"')}\``;
    }
    case "object":
      return isNamed(field.shape)
        ? `[\`${field.shape.typeName}\`](common.md#${field.shape.typeName.toLowerCase()})`
        : "object";
    case "array":
      return `array of ${typeOf(field.item)}`;
    case "map":
      return `map of ${typeOf(field.item)}`;
    case "format":
      return field.formats.map(({ name }) => `[\`${name}\`](formats.md#${name})`).join(", ");
  }
}

function table(heading: readonly string[], body: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [heading, heading.map(() => "---"), ...body].map(line).join("\n");
}
