import { Cursor } from "../../sql/cursor";
import { readOptions } from "../../sql/read-options";
import { Refusal } from "../refusal";
import type { Pairs } from "../state/state";
import type { TableRef } from "./statement";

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

  table(): TableRef {
    const before = this.sql.slice(0, this.peek().start).split("\n");
    const parts = this.qualifiedName("a table name");
    const [name = "", database = this.database, ...catalog] = parts.toReversed();
    if (catalog.length > 0 && catalog.join(".").toLowerCase() !== "spark_catalog") {
      throw notEmulated("statements on other catalogs");
    }
    return { database, name, source: `${parts.join(".")}; line ${before.length} pos ${before.at(-1)?.length ?? 0}` };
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
}
