import fc from "fast-check";
import { render, type Column, type DataType, type PhysicalColumn } from "../../provider/sql";
import { flinkDefinitions, sparkDefinitions } from "../support/definitions";
import { useFlink } from "./support/flink";
import { useSpark } from "./support/spark";

// What each engine should report is spelt out here, apart from the renderer and the parsers that are on trial.

const runs = { seed: 20_260_105, numRuns: 300 };
const withParameters = (name: string, parameters: readonly number[], separator: string) =>
  parameters.length > 0 ? `${name}(${parameters.join(separator)})` : name;

describe("Spark's parser", () => {
  const spark = useSpark();
  const NAMES = { TINYINT: "byte", SMALLINT: "short", INT: "integer", BIGINT: "long" };

  const struct = (fields: readonly PhysicalColumn[]) => ({
    type: "struct",
    fields: fields.map(({ name, type, comment }) => ({
      name,
      type: typeOf(type),
      nullable: !type.notNull,
      metadata: { comment },
    })),
  });

  function typeOf(type: DataType): unknown {
    if (type.kind === "scalar")
      return withParameters(NAMES[type.name] ?? type.name.toLowerCase(), type.parameters, ",");
    if (type.kind === "array") return { type: "array", elementType: typeOf(type.element), containsNull: true };
    if (type.kind === "row") return struct(type.fields);
    if (type.kind !== "map") throw new Error(`Spark has no ${type.kind} type.`);
    return { type: "map", keyType: typeOf(type.key), valueType: typeOf(type.value), valueContainsNull: true };
  }

  test("reads back exactly what was declared", () =>
    fc.assert(
      fc.asyncProperty(sparkDefinitions, async (table) => {
        expect(await spark.parse(render(table))).toEqual({
          name: table.database === undefined ? [table.name] : [table.database, table.name],
          ifNotExists: table.ifNotExists ?? false,
          schema: struct(table.columns),
          provider: table.provider,
          options: Object.fromEntries(table.options),
          properties: Object.fromEntries(table.properties ?? []),
          comment: table.comment ?? null,
        });
      }),
      runs,
    ));
});

describe("Flink's catalog", () => {
  const flink = useFlink();
  const LONGEST = 2 ** 31 - 1;
  const NAMES = { STRING: `VARCHAR(${LONGEST})`, BYTES: `VARBINARY(${LONGEST})` };

  /** Flink quotes the names of functions when it stores an expression. */
  const expression = (text: string) => text.replaceAll("`", "");

  /** Flink makes every field of a nullable ROW nullable, whatever the statement says. */
  function typeOf(type: DataType, inNullableRow = false): unknown {
    const nullable = inNullableRow || !type.notNull;
    const shape = (name: string, parts: DataType[] = [], fields: string[] = []) => {
      return { name, nullable, parts: parts.map((part) => typeOf(part, nullable && name === "ROW")), fields };
    };
    switch (type.kind) {
      case "scalar":
        if (type.name === "TIMESTAMP_LTZ") return shape(`TIMESTAMP(${type.parameters}) WITH LOCAL TIME ZONE`);
        return shape(NAMES[type.name] ?? withParameters(type.name, type.parameters, ", "));
      case "array":
      case "multiset":
        return shape(type.kind.toUpperCase(), [type.element]);
      case "map":
        return shape("MAP", [type.key, type.value]);
      case "row":
        return shape(
          "ROW",
          type.fields.map((field) => field.type),
          type.fields.map((field) => field.name),
        );
      default:
        throw new Error(`No ${type.kind} type was expected.`);
    }
  }

  function columnOf(column: Column) {
    if ("as" in column) return { name: column.name, as: expression(column.as) };
    const metadata = "metadata" in column && { metadata: column.metadata, virtual: column.virtual ?? false };
    return { name: column.name, type: typeOf(column.type), ...metadata };
  }

  test.each(["1.15", "1.12"])("in %s holds exactly what was declared", (version) =>
    fc.assert(
      fc.asyncProperty(flinkDefinitions, async (table) => {
        const found = await flink[version].readBack(render(table), table.name);
        for (const item of [...found.columns, ...found.watermarks]) item.as &&= expression(item.as);
        expect(found).toEqual({
          columns: table.columns.map(columnOf),
          primaryKey: table.primaryKey ?? [],
          watermarks: table.watermark ? [{ ...table.watermark, as: expression(table.watermark.as) }] : [],
          partitionedBy: table.partitionedBy ?? [],
          comment: table.comment ?? "",
          options: Object.fromEntries(table.options),
        });
      }),
      runs,
    ),
  );
});
