import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import {
  compact,
  isObject,
  mapValues,
  replaceAt,
  valueAt,
  without,
  withPaths,
  type Args,
  type Path,
} from "../arguments/tree";
import { declarationOf } from "../declarations";
import { flinkJob } from "../declarations/flink-job";
import { HEADER, STATE_FORMAT, type Header, type Surroundings } from "../header";
import { seal, unseal } from "../secrets/envelope";
import { findPaths, isSecretArgument } from "../secrets/recognise";
import { ProviderError } from "./errors";

/** What a program declares of one resource. */
export interface Inputs {
  readonly kind: string;
  readonly args: Args;
  /** Where the secrets are among `args`. */
  readonly secrets: readonly Path[];
}

const grantSchema = z.object({
  user: z.string(),
  column: z.string().optional(),
  privileges: z.array(z.string()).readonly(),
});

const pendingSchema = z.object({
  /**
   * - `confirm`: a create may or may not have happened.
   * - `redefine`: which definition exists, if any, is not known.
   * - `finish`: the recorded definition exists, and something else is left to do.
   */
  step: z.enum(["confirm", "redefine", "finish"]),
  /** What is left to do, as a sentence for the user. */
  left: z.string(),
  /** Grants that the table had and may have lost. */
  grants: z.array(grantSchema).readonly().optional(),
});

const placeSchema = z.object({
  service: z.enum(["emulator", "loopback", "cloud"]),
  region: z.string().optional(),
  project: z.string().optional(),
});

const lastRunSchema = z.object({
  /**
   * - `none`: the job has never run.
   * - `saved`: it stopped with a savepoint.
   * - `maybeSaved`: it stopped, and DLI does not say whether it has a savepoint.
   * - `lost`: it crashed, or stopped without a savepoint.
   */
  end: z.enum(["none", "running", "finished", "saved", "maybeSaved", "lost"]),
  /** Another start time in DLI shows that someone else has run the job since. */
  startTime: z.number().optional(),
  /** What the job ran, where its logic has changed since. */
  ran: z
    .object({ args: z.record(z.string(), z.unknown()), secrets: z.array(z.array(z.string()).readonly()).readonly() })
    .optional(),
});

/** The outputs that are not arguments, so no argument may have one of these names. */
const outputsSchema = z.object({ pending: pendingSchema.optional(), status: z.string().optional() });

/** What the provider notes for itself. It goes into the outputs' header, where it stays out of users' diffs. */
const notesSchema = z.object({
  place: placeSchema.optional(),
  /** The token with which this resource adopted its object. */
  owner: z.string().optional(),
  /** The table carries that token as a property. */
  stamped: z.literal(true).optional(),
  /** A refresh found something that the arguments cannot express. */
  drifted: z.literal(true).optional(),
  lastRun: lastRunSchema.optional(),
  /** The job's logic has changed since its last run, in a way that `lastRun` does not show. */
  staleSavepoint: z.literal(true).optional(),
});

const recordSchema = outputsSchema.extend({ [HEADER]: notesSchema });

export type Pending = z.infer<typeof pendingSchema>;
export type RunEnd = z.infer<typeof lastRunSchema>["end"];
export type Place = z.infer<typeof placeSchema>;

/** What Pulumi remembers of one resource: the arguments that describe it as last seen, and the provider's own notes. */
export interface State extends Inputs, Readonly<z.infer<typeof outputsSchema> & z.infer<typeof notesSchema>> {
  /** The SQL to show in place of that of the arguments, when they cannot express what was found. */
  readonly sql?: Args;
}

const headerSchema = z.object({
  kind: z.string(),
  format: z.number(),
  secrets: z.array(z.array(z.string())).default([]),
  problems: z.array(z.string()).default([]),
  ignoresChanges: z.boolean().default(false),
  resourceName: z.string().optional(),
  otherTables: z.array(z.string()).optional(),
});

/** Inputs that Pulumi and `check` add to the user's. */
const ADDED = ["__provider", HEADER, "ddl", "script"];

const OUTPUTS = Object.keys(outputsSchema.shape);

const UPGRADE = "Upgrade pulumi-dli to the version that last ran on this stack, or a later one.";

/** The program's inputs as `check` gets them, with what the SDK has to add. */
export function readProgram(
  props: unknown,
  previous: Inputs | undefined,
): { inputs: Inputs; problems: readonly string[]; surroundings: Surroundings } {
  const { header, args } = readProps(props);
  // Under ignoreChanges the engine puts old values back, and the program does not know that they were secret.
  const kept = (header.ignoresChanges && previous ? previous.secrets : []).filter((path) =>
    isDeepStrictEqual(valueAt(args, path), valueAt(previous?.args, path)),
  );
  const inputs = inputsOf(header.kind, args, withPaths(header.secrets, kept));
  return { inputs, problems: header.problems, surroundings: header };
}

export function readInputs(props: unknown): Inputs {
  const { header, args } = readProps(props);
  return inputsOf(header.kind, args, header.secrets);
}

function readProps(props: unknown): { plain: Args; header: z.infer<typeof headerSchema>; args: Args } {
  const plain = unseal(props);
  const format = valueAt(plain, [HEADER, "format"]);
  if (typeof format === "number" && format > STATE_FORMAT) {
    throw new ProviderError(
      `This resource's state has format ${format}, and this pulumi-dli reads formats up to ${STATE_FORMAT}. ${UPGRADE}`,
    );
  }
  const header = headerSchema.safeParse(valueAt(plain, [HEADER])).data;
  if (!header || !isObject(plain)) {
    throw new ProviderError(
      `This resource has no usable ${HEADER} property. Declare it with a pulumi-dli class, or restore the stack's state.`,
    );
  }
  if (!declarationOf(header.kind)) throw new ProviderError(`This pulumi-dli has no class ${header.kind}. ${UPGRADE}`);
  return { plain, header, args: without(plain, ADDED) };
}

export function readState(props: unknown): State {
  const { plain, header, args } = readProps(props);
  const record = recordSchema.safeParse(plain);
  if (!record.success)
    throw new ProviderError(
      `This resource's state is damaged: restore it from a backup.\n${z.prettifyError(record.error)}`,
    );
  const { [HEADER]: notes, ...outputs } = record.data;
  return { ...inputsOf(header.kind, without(args, OUTPUTS), header.secrets), ...outputs, ...notes };
}

/** Inputs whose secrets are those that are `known`, and whatever else is a credential by its nature. */
export function inputsOf(kind: string, args: Args, known: readonly Path[]): Inputs {
  return { kind, args, secrets: withPaths(known, credentialPaths(kind, args)) };
}

function credentialPaths(kind: unknown, args: Args): Path[] {
  const fields = declarationOf(String(kind))?.fields ?? {};
  if (kind !== flinkJob.kind) return findPaths(args, (path, value) => isSecretArgument(fields, path, value));
  return [
    ...findPaths(without(args, ["tables"]), (path, value) => isSecretArgument(fields, path, value)),
    ...Object.entries(isObject(args.tables) ? args.tables : {}).flatMap(([name, table]) =>
      credentialPaths(valueAt(table, [HEADER, "kind"]), isObject(table) ? table : {}).map((path) => [
        "tables",
        name,
        ...path,
      ]),
    ),
  ];
}

export function secretValues({ args, secrets }: Inputs): unknown[] {
  return secrets.map((path) => valueAt(args, path));
}

function headerOf({ kind, secrets }: Inputs): Header {
  return compact({ kind, format: STATE_FORMAT, secrets: secrets.length > 0 ? secrets : undefined });
}

export function writeInputs(inputs: Inputs): Args {
  return { ...inputs.args, [HEADER]: headerOf(inputs) };
}

export function writeState(state: State): Args {
  const part = (shape: Args): Args => mapValues(shape, (_, name) => valueAt(state, [name]));
  // Older arguments may hold secrets that the engine no longer knows as such.
  const notes = replaceAt(part(notesSchema.shape), [["lastRun", "ran"]], seal);
  return { ...state.args, ...part(outputsSchema.shape), [HEADER]: { ...headerOf(state), ...notes } };
}

/** For properties that are not the program's current inputs. Grants are sealed as they may name a secret's columns. */
export function sealed(props: Args, { secrets }: Inputs): Args {
  return replaceAt(props, [...secrets, ["pending", "grants"]], seal);
}
