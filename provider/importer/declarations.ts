import { foldKey, render, type Definition, type ScriptDefinition } from "../sql";
import { Lexer } from "../sql/lexer";
import { chooseClass } from "./choose-class";
import { commentsAround, commentsInside } from "./find-comments";
import type { Program } from "./program";
import { placeOf, type ReadStatement, type Script } from "./script";
import { CommentGuard } from "./secrets";
import { databaseUsedBy, importCreateDatabase } from "./spark-database";
import { addSparkTable, withUsualCase } from "./spark-table";
import { TableDraft } from "./table-draft";

const SUBSTITUTION =
  "Spark would replace the ${...} in this statement with a variable, but the program keeps it as text. If it is a variable, put its value there.";

/** Imports a file that is no job: its tables and databases, in any dialects. The other statements are listed. */
export class Declarations {
  readonly #guard = new CommentGuard();
  /** Where each Flink table or stream was first declared, by its fingerprint. */
  readonly #origins = new Map<string, string>();
  #database: string | undefined;

  constructor(
    private readonly program: Program,
    private readonly script: Script,
    private readonly scope: string,
    private readonly flinkVersion: string | undefined,
  ) {}

  /** In two passes, since a comment is judged against all of the file's secrets. */
  import(): void {
    const steps = this.script.statements.map((statement) => this.#prepare(statement));
    for (const step of steps) step?.();
  }

  #prepare(statement: ReadStatement): (() => void) | undefined {
    const { content, dialect } = statement;
    if (typeof content === "string") {
      const used = dialect === "spark" ? databaseUsedBy(statement) : undefined;
      this.#database = used ?? this.#database;
      return used === undefined ? () => this.#addOther(statement, content) : undefined;
    }
    const table = content.dialect === "spark" ? withUsualCase({ database: this.#database, ...content }) : content;
    const choice = chooseClass(table, dialect === "flink" ? this.flinkVersion : undefined);
    const draft = new TableDraft(choice, placeOf(this.script, statement), this.#guard);
    return () => this.#addTable(statement, table, draft);
  }

  #addOther(statement: ReadStatement, what: string): void {
    if (statement.dialect === "spark" && importCreateDatabase(this.program, this.script, statement, this.#guard))
      return;
    this.program.note(placeOf(this.script, statement), `left out, since it is ${what}.`);
  }

  #addTable(statement: ReadStatement, table: Definition, draft: TableDraft): void {
    const { program, script } = this;
    const comments = [
      ...commentsAround(script, statement, "all").comments,
      ...commentsInside(script, statement, table, draft.choice),
    ];
    if (table.dialect === "spark") {
      if (hasSubstitution(statement)) program.note(draft.origin, SUBSTITUTION);
      addSparkTable(program, table, draft, { comments });
      return;
    }
    // Unlike Spark's, two such tables of one name can both exist, in different jobs.
    const fingerprint = fingerprintOf(table);
    const twin = this.#origins.get(fingerprint);
    if (twin !== undefined) {
      program.note(draft.origin, `left out, since ${twin} declares the same table.`);
      return;
    }
    this.#origins.set(fingerprint, draft.origin);
    program.add(draft.finish(program, this.scope, {}, comments));
  }
}

/** The same text for two declarations of one table, however they order their keys and space their expressions. */
function fingerprintOf(table: ScriptDefinition): string {
  const options = [...table.options].map(([key, value]) => [foldKey(table.dialect, key), value] as const);
  const sql = render({ ...table, options: new Map(options.sort(([a], [b]) => (a < b ? -1 : 1))) });
  return Array.from(new Lexer(table.dialect, sql), ({ text }) => text).join(" ");
}

function hasSubstitution({ text }: ReadStatement): boolean {
  return (
    text.includes("${") &&
    [...new Lexer("spark", text)].some((token) => token.kind === "string" && token.text.includes("${"))
  );
}
