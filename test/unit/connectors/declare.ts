import type { Field, Fields, Shape } from "../../../provider/arguments/field";
import { allConnectors } from "../../../provider/connectors/catalogue";
import { declareTable } from "../../../provider/connectors/table";
import { withoutSecrets } from "../../../provider/secrets/scrubber";
import { samples } from "../../support/connector-samples";

export const connectorOf = (kind: string) => allConnectors().find((connector) => connector.kind === kind)!;

export function sampleOf(title: string) {
  const sample = samples.find((candidate) => candidate.title === title);
  if (!sample) throw new Error(`No sample is called ${title}`);
  return sample;
}

/** What is wrong with a sample after a change. `undefined` removes an argument. */
export function problemsOf(title: string, change: object) {
  const { kind, args } = sampleOf(title);
  return withoutSecrets(declareTable(connectorOf(kind), { ...args, ...change }).problems, []);
}

/** A shape and all those inside it, formats included. */
export function shapesIn(shape: Shape): Shape[] {
  const inField = (field: Field): Shape[] => {
    if (field.kind === "format") return field.formats.flatMap(shapesIn);
    if (field.kind === "object") return shapesIn(field.shape);
    return field.kind === "value" ? [] : inField(field.item);
  };
  return [shape, ...Object.values(shape.fields).flatMap(inField)];
}

/** The arguments that hold a value or choose a format, by path. `*` stands for any entry of a map or an array. */
export function leafFields(fields: Fields, above: string[] = []): [string[], Field][] {
  return Object.entries(fields).flatMap(([name, field]) => {
    const path = [...above, name];
    if (field.kind === "object") return leafFields(field.shape.fields, path);
    return "item" in field ? leafFields({ "*": field.item }, path) : [[path, field] as [string[], Field]];
  });
}

/** Whether there is a value at such a path. */
export function occurs(value: any, [step, ...rest]: string[]): boolean {
  if (value === undefined || step === undefined) return value !== undefined;
  return (step === "*" ? Object.values(value) : [value[step]]).some((inner) => occurs(inner, rest));
}
