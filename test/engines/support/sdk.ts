import { engineProcess } from "./engine-process";
import { glue } from "./install";
import { machine } from "./machine";

export const KEYS = { accessKey: "JUDGEACCESSKEY", secretKey: "judge-secret-key" };
const PROJECT_ID = "00000000000000000000000000000001";

/**
 * Calls a method of Huawei's SDK on the emulator at `url`, of which only the port is used. `read` is what the SDK made
 * of the reply, and `raw` the reply itself. An error status throws, as does a field that the SDK's models lack.
 */
export function useSdk() {
  const ask = engineProcess("Huawei's SDK", () => ({ command: [machine().python, "-B", glue("sdk_engine.py")] }));
  return (url: string, method: string, request: object, keys = KEYS): Promise<{ read: any; raw: any }> =>
    ask({
      port: Number(new URL(url).port),
      access_key: keys.accessKey,
      secret_key: keys.secretKey,
      project_id: PROJECT_ID,
      method,
      request,
    });
}
