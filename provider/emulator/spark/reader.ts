import { renderType } from "../../sql";
import { Cursor } from "../../sql/cursor";
import { readOptions } from "../../sql/read-options";
import { readColumnType, readComment } from "../../sql/read-type";
import { Refusal } from "../refusal";
import type { Pairs } from "../state/state";
import type { Column } from "../state/tables";
import type { PartitionSpec, TableRef } from "./statement";

const RESERVED_PROPERTIES = ["owner", "provider", "location"];

export const notEmulated = (what: string): Refusal => new Refusal("DLI.0007", `The emulator does not run ${what}.`);

/** A cursor that also reads the parts that several statements share. */
export class Reader extends Cursor {
  constructor(
    readonly sql: string,
    /** The database of names that have none. */
    readonly database: string,
  ) {
    super("spark", sql);
  }

  table(defaultDatabase = this.database): TableRef {
    const before = this.sql.slice(0, this.peek().start).split("\n");
    const parts = this.qualifiedName("a table name");
    const [name = "", database = defaultDatabase, ...catalog] = parts.toReversed();
    if (catalog.length > 0 && catalog.join(".").toLowerCase() !== "spark_catalog") {
      throw notEmulated("statements on other catalogs");
    }
    return { database, name, source: `${parts.join(".")}; line ${before.length} pos ${before.at(-1)?.length ?? 0}` };
  }

  column(): Column {
    const name = this.name("a column name");
    return { name, type: renderType("spark", readColumnType(this)), ...readComment(this) };
  }

  /** `PARTITION (...)`, if it comes next. */
  partition(): PartitionSpec | undefined {
    return this.at("PARTITION") ? this.expectPartition() : undefined;
  }

  expectPartition(): PartitionSpec {
    this.expect("PARTITION");
    return this.list(() => {
      const column = this.name("a column name");
      this.expect("=");
      return [column, this.#constant()] as const;
    });
  }

  location(): string | undefined {
    return this.accept("LOCATION") ? this.string("a path in quotes") : undefined;
  }

  pairs(): Pairs {
    return [...readOptions(this)];
  }

  properties(): Pairs {
    const token = this.peek();
    const pairs = this.pairs();
    const reserved = pairs.find(([key]) => RESERVED_PROPERTIES.includes(key));
    if (reserved) this.refuse(`${reserved[0]} is a reserved table property`, token);
    return pairs;
  }

  key(): string {
    return this.peek().kind === "string" ? this.string() : this.qualifiedName("a property key").join(".");
  }

  /** As text, which is how the catalog keeps a partition's values. */
  #constant(): string {
    if (this.accept("NULL")) return "__HIVE_DEFAULT_PARTITION__";
    if (this.at("TRUE") || this.at("FALSE")) return this.next().text.toLowerCase();
    const sign = this.accept("-") ? "-" : "";
    if (this.peek().kind === "number") return sign + this.next().text.replace(/^0+(?=\d)/, "");
    if (sign) this.fail("a number");
    this.acceptAny("DATE", "TIMESTAMP");
    return this.string("a value");
  }
}
