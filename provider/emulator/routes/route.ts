import type { Fault } from "../faults";
import type { FlinkJobs } from "../flink/flink-jobs";
import type { HttpReply } from "../http";
import type { ConnectivityTests } from "../infrastructure/connectivity";
import type { SqlJobs } from "../spark/sql-jobs";
import type { Store } from "../state/store";
import type { Switches } from "../switches";

/** What stands behind the routes. */
export interface Backend {
  readonly store: Store;
  readonly switches: Switches;
  readonly sqlJobs: SqlJobs;
  readonly flinkJobs: FlinkJobs;
  readonly connectivityTests: ConnectivityTests;
}

export interface RouteCall {
  /** The decoded path segment that the route calls `:name`. */
  readonly param: (name: string) => string;
  readonly query: Readonly<Record<string, string>>;
  readonly body: unknown;
  readonly fault: Fault | undefined;
}

export interface Route {
  readonly method: "GET" | "POST" | "PUT" | "DELETE";
  readonly path: string;
  /** The names under which the `missingRoutes` switch removes it. */
  readonly groups?: Switches["missingRoutes"];
  /** The fields that its reply keeps when the `optionalFields` switch is off. Default none. */
  readonly essentials?: readonly string[];
  /** Throws a `Refusal` to say no. */
  readonly serve: (call: RouteCall, backend: Backend) => HttpReply | Promise<HttpReply>;
}
