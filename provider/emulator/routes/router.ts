import type { ClientGroups } from "../../client/dli-client";
import type { Fault } from "../faults";
import { bodyOf, decodePath, splitTarget, type HttpReply, type HttpRequest } from "../http";
import { badParameter, noRoute } from "../refusal";
import { authRoutes } from "./auths";
import { connectionRoutes } from "./connections";
import { connectivityRoutes } from "./connectivity";
import { withOnly } from "./essentials";
import { flinkJobRoutes } from "./flink-jobs";
import { grantRoutes } from "./grants";
import { partitionRoutes } from "./partitions";
import { permissionRoutes } from "./permissions";
import { poolQueueRoutes } from "./pool-queues";
import { poolRoutes } from "./pools";
import { projectRoutes } from "./projects";
import { queueRoutes } from "./queues";
import type { Backend, Route } from "./route";
import { sqlJobListRoutes, sqlJobRoutes } from "./sql-jobs";
import { jobTagRoutes, resourceTagRoutes } from "./tags";

/** Keyed by the client's groups, so that a group which the emulator does not serve does not compile. */
const GROUP_ROUTES: Record<keyof ClientGroups, readonly Route[]> = {
  connections: [...connectionRoutes, ...connectivityRoutes],
  jobTags: jobTagRoutes,
  partitions: partitionRoutes,
  permissions: permissionRoutes,
  pools: [...poolRoutes, ...poolQueueRoutes],
  queues: queueRoutes,
  resourceTags: resourceTagRoutes,
  sqlJobs: sqlJobListRoutes,
};

const ROUTES = [
  ...sqlJobRoutes,
  ...grantRoutes,
  ...flinkJobRoutes,
  ...authRoutes,
  ...projectRoutes,
  ...Object.values(GROUP_ROUTES).flat(),
].map((route) => ({
  ...route,
  pattern: new RegExp(`^${route.path.replaceAll(".", "\\.").replace(/:(\w+)/g, "(?<$1>[^/]+)")}$`),
}));

export async function route(request: HttpRequest, backend: Backend, fault?: Fault): Promise<HttpReply> {
  const { path, query } = splitTarget(request.target);
  const found = ROUTES.find(({ method, pattern }) => method === request.method && pattern.test(path));
  const { missingRoutes, optionalFields } = backend.switches;
  if (!found || found.groups?.some((group) => missingRoutes.includes(group))) throw noRoute();

  const body = bodyOf(request);
  if (request.method === "POST" || request.method === "PUT") {
    if (!request.headers.get("content-type")?.toLowerCase().startsWith("application/json")) {
      throw badParameter("Content-Type must be application/json.");
    }
    if (body === undefined) throw badParameter("The request's body is not JSON.");
  }
  const segments = found.pattern.exec(path)?.groups;
  const param = (name: string): string => decodePath(segments?.[name] ?? "");
  const reply = await found.serve({ param, query: Object.fromEntries(query), body, fault }, backend);
  return optionalFields ? reply : withOnly(found.essentials ?? [], reply);
}
