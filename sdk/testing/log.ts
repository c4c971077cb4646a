import * as pulumi from "@pulumi/pulumi";
import { SECRET_LABEL } from "../../provider/arguments/placeholder";
import { leaves } from "../../provider/arguments/tree";
import type { StandIns } from "./stand-ins";

/** Pulumi's CLI does not hide a shorter one either. */
const SHORTEST_SECRET = 3;

/** What a program logs, with the secrets that it must not show. */
export class Log {
  private readonly errors: string[] = [];
  private readonly warnings: string[] = [];
  private readonly secrets = new Set<string>();

  /** Not through an engine: Pulumi queues the messages of a whole process, and one about a failed resource blocks the rest. */
  listen(standIns: StandIns): void {
    for (const [level, messages] of Object.entries({ error: this.errors, warn: this.warnings, info: [] as string[] })) {
      standIns.add(pulumi.log, level, () => (message: unknown) => {
        messages.push(String(message));
        return Promise.resolve();
      });
    }
    const noteRead = (config: pulumi.Config, key: string, method: string): void => {
      const text = config.get(key);
      this.hide(text);
      if (text && method.endsWith("Object")) this.hide(JSON.parse(text));
    };
    for (const method of Object.getOwnPropertyNames(pulumi.Config.prototype).filter((name) =>
      name.includes("Secret"),
    )) {
      standIns.add(pulumi.Config.prototype, method, (read) => {
        return function (this: unknown, key: string, ...rest: unknown[]) {
          const value = read.call(this, key, ...rest);
          noteRead(this as pulumi.Config, key, method);
          return value;
        };
      });
    }
  }

  error(message: string): void {
    this.errors.push(message);
  }

  /** Every string inside the value is a secret. */
  hide(value: unknown): void {
    for (const leaf of leaves(value))
      if (typeof leaf === "string" && leaf.length >= SHORTEST_SECRET) this.secrets.add(leaf);
  }

  messages(): { errors: string[]; warnings: string[] } {
    const longestFirst = [...this.secrets].sort((a, b) => b.length - a.length);
    const shown = (message: string): string =>
      longestFirst.reduce((text, secret) => text.replaceAll(secret, SECRET_LABEL), message);
    return { errors: this.errors.map(shown), warnings: this.warnings.map(shown) };
  }
}
