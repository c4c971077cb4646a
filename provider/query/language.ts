import type { ScriptDialect } from "../sql";
import { RESERVED } from "./syntax/words";

/** What the checker knows of one version of the SQL that jobs are written in. */
export interface Language {
  readonly dialect: ScriptDialect;
  /** The tests compare the checker with this version of Apache Flink, so what it refuses is certain to fail. */
  readonly isVerified: boolean;
  readonly reserved: ReadonlySet<string>;
  /** Whether it has `EXECUTE STATEMENT SET`, `TRY_CAST`, window table functions and column lists that count. */
  readonly hasSyntaxOf115: boolean;
  /** Whether DLI's manual writes text in double quotes, which Apache Flink refuses. */
  readonly takesDoubleQuotes: boolean;
}

/** Any version that nothing has verified gets every form that the checker can read. */
const UNVERIFIED: Language = {
  dialect: "flink",
  isVerified: false,
  reserved: RESERVED,
  hasSyntaxOf115: true,
  takesDoubleQuotes: true,
};

const VERIFIED = new Map<string | undefined, Language>([
  ["1.12", { ...UNVERIFIED, isVerified: true, hasSyntaxOf115: false }],
  [
    "1.15",
    {
      ...UNVERIFIED,
      isVerified: true,
      reserved: new Set([...RESERVED, "MODULES", "STATEMENT", "TIMESTAMP_LTZ"]),
      takesDoubleQuotes: false,
    },
  ],
]);

export function languageOf(dialect: ScriptDialect, version: string | undefined): Language {
  return dialect === "stream" ? { ...UNVERIFIED, dialect } : (VERIFIED.get(version) ?? UNVERIFIED);
}
