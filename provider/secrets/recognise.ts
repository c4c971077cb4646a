import { fieldAt, type Fields } from "../arguments/field";
import { isObject, leaves, type Args, type Path } from "../arguments/tree";

/** The endings of keys that hold a credential. Names of stored credentials, such as `passwdauth`, end otherwise. */
const SECRET_KEY =
  /(password|passwd|passphrase|secret|token|credentials?|(^|\.)(pwd|pass|ak|sk|uri|user\.info|jaas\.config|keystore\.key|(secret|access|api|private)\.?key(\.id)?))$/;

/** `'key' = 'value'` as Flink and Spark write it, or `key = "value"` as streams do. */
const ASSIGNMENT =
  /(?<![\w.-])(?:(['"`])([\w.-]{1,200})\1(\s*=\s*|\s+)('[^']*(?:''[^']*)*'|"[^"\\]*(?:\\.[^"\\]*)*")|([\w.-]{1,200})(\s*=\s*)("[^"\\]*(?:\\.[^"\\]*)*"))/g;

/** Credentials inside a longer text. The group is the credential itself. */
const EMBEDDED = [
  // scheme://user:password@host, also without the scheme, as MongoDB's addresses are given. `jdbc:oracle:thin:@` is neither.
  /(?:^(?!jdbc:)|\/\/)[^\s:/@'"]{0,200}:(?!\/\/|\d+[/?,])([^\s@'"]{1,500})@/g,
  /jdbc:oracle:\w+:[^\s:/@]{1,200}\/([^\s@]{1,500})@/gi,
  // URL parameters, Java properties and JAAS entries.
  /(?:password|passwd|pwd|secret)=\\?["']?([^\s&;"'\\]+)/gi,
  /\bpassword\s*=\s*\\?["']([^"'\\]+)/gi,
  /[?&;]\w{0,40}(?:token|api_?key|access_?key)=([^\s&;"']+)/gi,
];

/** A key in lower case, with a dot between its words. */
export function wordsOf(key: string): string {
  return key
    .replace(/([a-z\d])([A-Z])/g, "$1.$2")
    .replace(/[_-]/g, ".")
    .toLowerCase();
}

export function isSecretKey(key: string): boolean {
  return SECRET_KEY.test(wordsOf(key));
}

/** The credentials that a URL, a list of properties or a piece of SQL holds. */
export function credentialsIn(text: string): string[] {
  // Every form has one of these, and nearly no argument does.
  if (!/[@='"`]/.test(text)) return [];
  const found = EMBEDDED.flatMap((pattern) => [...text.matchAll(pattern)].map((match) => match[1] ?? ""));
  for (const match of text.matchAll(ASSIGNMENT)) {
    const [key = "", literal = ""] = [match[2] ?? match[5], match[4] ?? match[7]];
    if (isSecretKey(key)) found.push(literal.slice(1, -1));
  }
  return found.filter((credential) => credential !== "");
}

/** Whether an option must be kept secret, whoever set it. */
export function isSecretOption(key: string, value: string): boolean {
  return isSecretKey(key) || credentialsIn(value).length > 0;
}

/** Whether an argument that is not an object must be kept secret even though the program did not say so. */
export function isSecretArgument(fields: Fields, path: Path, value: unknown): boolean {
  const field = fieldAt(fields, path);
  if (field?.kind === "value" && field.secret) return true;
  if (fieldAt(fields, path.slice(0, -1))?.kind === "map" && isSecretKey(path.at(-1) ?? "")) return true;
  return leaves(value).some((leaf) => typeof leaf === "string" && credentialsIn(leaf).length > 0);
}

/** The paths of the values, objects aside, that pass a test. */
export function findPaths(args: Args, test: (path: Path, value: unknown) => boolean, above: Path = []): Path[] {
  return Object.entries(args).flatMap(([key, value]) => {
    const path = [...above, key];
    if (isObject(value)) return findPaths(value, test, path);
    return test(path, value) ? [path] : [];
  });
}

/** What DLI shows in place of a secret. */
export const MASK = /\*{3,}(?:\(redacted\))?/;
const WHOLE_MASK = new RegExp(`^${MASK.source}$`);

/** Whether DLI has replaced a value with asterisks. */
export function isMasked(value: string): boolean {
  return WHOLE_MASK.test(value);
}
