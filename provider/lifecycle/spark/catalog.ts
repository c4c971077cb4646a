import type { SqlRow, TableName } from "../../client/dli-client";
import { isMasked, isSecretOption } from "../../secrets/recognise";
import { parseShowCreate, spark, type ShownTable } from "../../sql";
import { failedWith } from "../ensure";
import type { Operation } from "../operation";

const OPTION_ROW = "option.";
const MOST_ROWS = 1000;
const NAME_CHARACTERS = "0123456789_abcdefghijklmnopqrstuvwxyz".split("");

export interface FoundDatabase {
  /** `undefined` where DLI's answer has no row for it. */
  readonly description: string | undefined;
}

/** DLI's catalog, as one queue sees it. Nothing here reports an object missing without a listing that proves it. */
export class Catalog {
  constructor(
    readonly operation: Operation,
    private readonly queue: string,
  ) {}

  /** The same catalog with a new deadline. */
  renewed(): Catalog {
    return new Catalog(this.operation.renewed(), this.queue);
  }

  execute(sql: string): Promise<void> {
    return this.operation.client.execute({ sql, queue: this.queue }, this.operation);
  }

  /** A table as one statement shows it, with some values masked. */
  async showCreateTable(table: TableName): Promise<ShownTable | undefined> {
    const text = await this.createStatement(table);
    return text === undefined ? undefined : this.guarded(parseShowCreate(text));
  }

  /** The text with which DLI would create a table or a view again. */
  async createStatement(table: TableName): Promise<string | undefined> {
    const rows = await this.unlessMissing(spark.showCreateTable(table), () => this.hasTable(table));
    if (rows?.length === 0) throw new Error("DLI answered SHOW CREATE TABLE without a row. Try again.");
    return rows?.map(([cell]) => cell).join("\n");
  }

  /** A table with all the values and properties that DLI will give. */
  async inspect(table: TableName): Promise<ShownTable | undefined> {
    const found = await this.showCreateTable(table);
    if (found?.kind !== "associated") return found;
    const rows = await this.query(spark.showTableProperties(table));
    const cells = new Map(
      rows.flatMap(([key, value]) => (typeof key === "string" && typeof value === "string" ? [[key, value]] : [])),
    );
    const options = [...found.definition.options].map(([key, value]): [string, string] => {
      const exact = cells.get(OPTION_ROW + key);
      return [key, exact === undefined || isMasked(exact) ? value : exact];
    });
    const properties = [
      ...(found.definition.properties ?? []),
      ...[...cells].filter(([key]) => !key.startsWith(OPTION_ROW)),
    ];
    return this.guarded({
      ...found,
      definition: { ...found.definition, options: new Map(options), properties: new Map(properties) },
    });
  }

  async hasTable({ database, name }: TableName): Promise<boolean> {
    const listing = spark.showTables(database, [name]);
    return lists((await this.unlessMissing(listing, () => this.hasDatabase(database))) ?? [], name);
  }

  /** The names in a database that start with `prefix`. DLI cuts a long answer short, which is then asked for in parts. */
  async listTables(database: string, prefix = ""): Promise<string[]> {
    const rows = await this.query(spark.showTables(database, prefix ? [`${prefix}*`] : undefined));
    // Spark puts the database in the first column, and DLI does not document its own.
    const names = rows.flatMap(([first, second]) => {
      const name = second && (!first || first.toLowerCase() === database.toLowerCase()) ? second : first;
      return name ? [name] : [];
    });
    if (rows.length < MOST_ROWS) return names;
    const parts = await Promise.all(NAME_CHARACTERS.map((next) => this.listTables(database, prefix + next)));
    return [...new Set([...names, ...parts.flat()])];
  }

  /** Says of any name whether it is among the tables that match `pattern`. It is true for all if the answer was cut short. */
  async matchingTables(database: string, pattern: string): Promise<(name: string) => boolean> {
    const rows = await this.query(spark.showTables(database, [pattern]));
    return (name) => rows.length >= MOST_ROWS || lists(rows, name);
  }

  async hasDatabase(name: string): Promise<boolean> {
    return lists(await this.query(spark.showDatabases(name)), name);
  }

  async describeDatabase(name: string): Promise<FoundDatabase | undefined> {
    const rows = await this.unlessMissing(spark.describeDatabase(name), () => this.hasDatabase(name));
    const row = rows?.find(([item]) => /^(comment|description)$/i.test(item ?? ""));
    return rows && { description: row && (row[1] ?? "") };
  }

  query(sql: string): Promise<SqlRow[]> {
    return this.operation.client.query({ sql, queue: this.queue }, this.operation);
  }

  /** No error code proves absence: DLI gives the same one for a missing queue. */
  private async unlessMissing(sql: string, exists: () => Promise<boolean>): Promise<SqlRow[] | undefined> {
    try {
      return await this.query(sql);
    } catch (error) {
      if (!failedWith(error, "refused") || (await exists())) throw error;
      return undefined;
    }
  }

  /** A password that was added by hand is as secret as the program's own. */
  private guarded(found: ShownTable): ShownTable {
    if (found.kind !== "associated") return found;
    for (const [key, value] of found.definition.options) {
      if (isSecretOption(key, value) && !isMasked(value)) this.operation.scrubber.add(value);
    }
    return found;
  }
}

/** A pattern may match more than its name, and DLI does not document which column holds that. */
function lists(rows: readonly SqlRow[], name: string): boolean {
  return rows.some((row) => row.some((cell) => cell?.toLowerCase() === name.toLowerCase()));
}
