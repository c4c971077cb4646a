import { authInfos } from "./auth-infos";
import { connections } from "./connections";
import type { CredentialGate } from "./credential-gate";
import type { DliClient, DliSettings } from "./dli-client";
import { baseUrl } from "./endpoints";
import { flinkJobs } from "./flink-jobs";
import { grants } from "./grants";
import { bindable } from "./groups";
import { partitions } from "./partitions";
import { permissions } from "./permissions";
import { pools } from "./pools";
import { projectFinder } from "./project";
import { queues } from "./queues";
import type { Api } from "./request";
import { send } from "./send";
import { sqlJobList } from "./sql-job-list";
import { sqlJobs } from "./sql-jobs";
import { jobTags, resourceTags } from "./tags";
import { createTransport } from "./transport";
import type { Wire } from "./wire";

/** A client of DLI's REST API. Nothing is sent until a method is called. A `gate` serves one run of Pulumi. */
export function createRestClient(settings: DliSettings, wire: Wire, gate?: CredentialGate): Required<DliClient> {
  const base = baseUrl("dli", settings.endpoint, settings.region);
  const transport = createTransport(wire);
  const findProject = projectFinder(transport, settings, gate);

  const api: Api = async (version, request, call) => {
    const projectId = await findProject(call);
    const path = [version, projectId, ...request.path];
    return send(
      transport,
      { service: "dli", base, credentials: settings, gate, projectId },
      { ...request, path },
      call,
    );
  };

  return {
    projectId: findProject,
    ...sqlJobs(api),
    ...grants(api),
    ...flinkJobs(api),
    ...authInfos(api),
    ...bindable({
      jobTags: jobTags(api),
      partitions: partitions(api),
      permissions: permissions(api),
      sqlJobs: sqlJobList(api),
      pools: pools(api),
      queues: queues(api),
      connections: connections(api),
      resourceTags: resourceTags(api),
    }),
  };
}
