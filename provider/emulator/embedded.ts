import type { DliClient, DliSettings } from "../client/dli-client";
import { ACCOUNT } from "./account";
import { inProcessClient } from "./in-process";
import { Service } from "./service";
import { FileStore } from "./state/file-store";
import { DEFAULT_SWITCHES } from "./switches";

/** The client of `dli:client: emulator`. The file is not touched until a method is called. */
export function createEmbeddedClient(stateFile: string, settings: DliSettings): DliClient {
  const service = new Service(new FileStore(stateFile), DEFAULT_SWITCHES);
  // Without keys the client signs nothing, and this service would check no signature.
  return inProcessClient((request) => service.handle(request), { projectId: settings.projectId ?? ACCOUNT.projectId });
}
