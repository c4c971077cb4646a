/** What the glue's class `Run` says of tables, and the form in which values go to it and come back. */
import { z } from "zod";

/**
 * A number is text, so that JSON loses no digit. Bytes are hexadecimal, and a time has nine digits after the second and no
 * zone. A row is the list of its fields. A map is a list of pairs, and a multiset is a map to counts.
 */
export type Wire = null | boolean | string | readonly Wire[];

export interface SqlType {
  /** The name of a `LogicalTypeRoot`. */
  readonly root: string;
  /** As SQL writes it. */
  readonly text: string;
  readonly isNullable: boolean;
  /** The length or the precision. */
  readonly size: number;
  readonly scale: number;
  readonly children: readonly SqlType[];
  /** Those of a row's fields. */
  readonly names: readonly string[];
}

const names = z.array(z.string());

const typeSchema: z.ZodType<SqlType> = z.object({
  root: z.string(),
  text: z.string(),
  isNullable: z.boolean(),
  size: z.number(),
  scale: z.number(),
  children: z.array(z.lazy(() => typeSchema)),
  names,
});

const tableSchema = z.object({ database: z.string(), name: z.string() });

export const sourcesSchema = z.array(
  z.object({
    table: tableSchema,
    /** A row of the physical and the metadata columns. */
    type: typeSchema,
    /** The positions of the primary key in `type`. */
    key: z.array(z.number()),
    emits: z.enum(["inserts", "upserts", "changes"]),
    eventTime: names,
    metadata: names,
    computed: names,
  }),
);

export const sinksSchema = z.array(
  z.object({ table: tableSchema, type: typeSchema, rows: z.array(z.custom<Wire[]>(Array.isArray)) }),
);

/** `causes` are what Flink has thrown. */
export const attemptSchema = z.union([z.object({ causes: names }), z.object({ value: z.unknown() })]);

export type Attempt = z.infer<typeof attemptSchema>;
export type TableId = z.infer<typeof tableSchema>;
export type Source = z.infer<typeof sourcesSchema>[number];

export interface Change {
  readonly kind: "INSERT" | "UPDATE_BEFORE" | "UPDATE_AFTER" | "DELETE";
  readonly values: readonly Wire[];
}

export function childOf({ children, text }: SqlType, index: number): SqlType {
  const child = children[index];
  if (!child) throw new Error(`Flink has described the type ${text} without its parts.`);
  return child;
}

export function isText({ root }: SqlType): boolean {
  return root === "CHAR" || root === "VARCHAR";
}
