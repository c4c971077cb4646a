import type { DliClient, DliSettings } from "../client/dli-client";
import { ACCOUNT, ANY_KEYS } from "./account";
import { inProcessClient } from "./in-process";
import { Service } from "./service";
import { FileStore } from "./state/file-store";
import { DEFAULT_SWITCHES } from "./switches";

/** The client of `dli:client: emulator`. The file is not touched until a method is called. */
export function createEmbeddedClient(stateFile: string, settings: DliSettings): DliClient {
  const service = new Service(new FileStore(stateFile), DEFAULT_SWITCHES);
  return inProcessClient((request) => service.handle(request), settings.projectId ?? ACCOUNT.projectId, ANY_KEYS);
}
