/** What the sixteen methods of a client and its groups have in common. */

export type Tags = Readonly<Record<string, string>>;

/** What a call knows of the operation that it serves. */
export interface Call {
  /** When to give up with a `timeout` error, in epoch milliseconds. */
  readonly deadline: number;
  /** Names what is being waited for, such as `SQL job 42 on queue etl`. Call it at every poll; the user hears of long waits. */
  waiting(what: string): void;
}

/** The tags of one kind of object. */
export interface TagClient<Owner> {
  list(on: Owner, call: Call): Promise<Tags>;
  add(on: Owner, tags: Tags, call: Call): Promise<void>;
  remove(on: Owner, tags: Tags, call: Call): Promise<void>;
}
