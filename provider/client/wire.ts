import type { HttpRequest } from "./request";

/** A request that is on its way. */
export interface Exchange {
  /** Resolves whatever the status. It rejects, with Node's error `code` where there is one, when no reply comes. */
  readonly reply: Promise<{ readonly status: number; readonly requestId?: string; readonly text: string }>;
  /** Whether a connection to the service has been made. Until then, nothing can have run. */
  isConnected(): boolean;
  abort(): void;
}

/** What carries requests: the network, or a call to an emulator in this process. */
export type Wire = (request: HttpRequest) => Exchange;
