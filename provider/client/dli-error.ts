/**
 * - `refused`: DLI answered no, whether by an HTTP error, `is_success: false` or a failed SQL job.
 * - `unauthenticated`, `denied`: the credentials are wrong, or lack a permission.
 * - `no-route`: the gateway does not know the API. It says nothing about any resource.
 * - `throttled`: DLI kept answering 429.
 * - `unreachable`: no connection was made.
 * - `lost`: the request went out and no usable answer came back.
 * - `timeout`: the call's deadline passed.
 */
export type DliErrorKind =
  "refused" | "unauthenticated" | "denied" | "no-route" | "throttled" | "unreachable" | "lost" | "timeout";

export interface DliErrorDetails {
  /** DLI's or the gateway's code, such as `DLI.0002`. */
  readonly code?: string;
  /** The HTTP status. */
  readonly status?: number;
  /** Whether the work may have been done, or may still be. By default true for `lost` and `timeout` alone. */
  readonly mayHaveRun?: boolean;
}

/** A failed call. It never holds the request, which would carry credentials and SQL. */
export class DliError extends Error {
  override readonly name = "DliError";
  readonly kind: DliErrorKind;
  readonly code: string | undefined;
  readonly status: number | undefined;
  readonly mayHaveRun: boolean;

  constructor(kind: DliErrorKind, message: string, details: DliErrorDetails = {}) {
    super(message);
    this.kind = kind;
    this.code = details.code;
    this.status = details.status;
    this.mayHaveRun = details.mayHaveRun ?? (kind === "lost" || kind === "timeout");
  }
}
