import { createHash } from "node:crypto";
import { z } from "zod";
import { SHARED_QUEUE } from "../../arguments/names";
import { SECRET_LABEL, textOf } from "../../arguments/placeholder";
import { keywordOf, keywordSet } from "../../sql/cursor";
import { unquoteString } from "../../sql/quoting";
import { QueryTokens } from "../../sql/view-tokens";
import { isSecret, shown } from "../compare";
import type { Operation } from "../operation";
import { Catalog } from "../spark/catalog";
import type { Named } from "../spark/declared";
import type { FieldsOf, Inputs, State, StateSchema } from "../state";

export const VIEW_STATE = {
  notes: {
    /** A digest of the query as DLI showed it just after this resource had sent it, if that was in other words. */
    wording: z.string().optional(),
  },
  // The query may be a secret, which a digest would let someone guess.
  sealed: [["wording"]],
} satisfies StateSchema;

export type ViewState = State & FieldsOf<typeof VIEW_STATE>;

/** A view as a program, or a state, declares it. */
export interface View extends Named {
  readonly query: string;
  /** Holds the grants during a change. Its name follows from the view's alone, so a later run finds a leftover. */
  readonly staging: Named;
}

export function digestOf(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

export function viewOf(inputs: Inputs): View {
  const text = (argument: string): string => textOf(inputs.args[argument]) ?? "";
  const [database, name] = [text("database"), text("name")];
  const label = (shownName: string): string => `${shown(inputs, "database")}.${shownName}`;
  // It has the form of a staging table's name, but not that of a table which had this name before.
  const staging = `${name.slice(0, 100).toLowerCase()}_pulumi_staging_${digestOf(`view ${name.toLowerCase()}`).slice(0, 8)}`;
  return {
    database,
    name,
    query: text("query"),
    label: label(shown(inputs, "name")),
    staging: {
      database,
      name: staging,
      label: label(isSecret(inputs, "name") ? `${SECRET_LABEL}_pulumi_staging_*` : staging),
    },
  };
}

/** Short words of SQL, which DLI's sentences have too. */
const SHORT_KEYWORDS = keywordSet("ALL AND AS BY END FOR IF IN IS NOT OF ON OR TO");

/** Spark's errors print a plan, which takes a query apart into values and names that are too short for the scrubber to know. */
function piecesOf(query: string): string[] {
  return new QueryTokens(query).all.flatMap((token) => {
    if (token.kind === "string") return [unquoteString("spark", token.text)];
    const isShortWord = token.kind === "word" && token.text.length < 4 && !SHORT_KEYWORDS.has(keywordOf(token));
    if (token.kind === "name") return [token.text.slice(1, -1)];
    return isShortWord || token.kind === "number" ? [token.text] : [];
  });
}

/** The catalog for a view's statements. From here on, no error shows a piece of a secret query. */
export function catalogOf(inputs: Inputs, operation: Operation): Catalog {
  if (isSecret(inputs, "query")) operation.scrubber.add(piecesOf(viewOf(inputs).query));
  return new Catalog(operation, textOf(inputs.args.queue) ?? SHARED_QUEUE);
}
