import { messageOf } from "../thrown";

/** Runs a command on its arguments, and returns the exit code. */
export type Command = (args: string[]) => Promise<number>;

/** A command that shows its usage when asked to, or when `read` throws because the arguments are wrong. */
export function command<Request>(
  usage: string,
  read: (args: string[]) => Request | "help",
  work: (request: Request) => Promise<number>,
): Command {
  return async (args) => {
    let request: Request | "help";
    try {
      request = read(args);
    } catch (error) {
      console.error(`${messageOf(error)}\n\n${usage}`);
      return 2;
    }
    if (request !== "help") return work(request);
    console.log(usage);
    return 0;
  };
}
