import type { DliSettings } from "../client/dli-client";

export type Key = keyof DliSettings | "client" | "timeout" | "emulatorState" | "planner";

/** The variables that may hold each setting. Earlier ones win. */
type Family = Partial<Record<Key, readonly string[]>>;

const OWN: Family = { client: ["DLI_CLIENT"], endpoint: ["DLI_ENDPOINT"], planner: ["DLI_PLANNER"] };

const HUAWEI_TERRAFORM: Family = {
  region: ["HW_REGION_NAME"],
  projectId: ["HW_PROJECT_ID"],
  projectName: ["HW_PROJECT_NAME"],
  iamEndpoint: ["HW_AUTH_URL"],
  accessKey: ["HW_ACCESS_KEY"],
  secretKey: ["HW_SECRET_KEY"],
  securityToken: ["HW_SECURITY_TOKEN"],
  token: ["HW_AUTH_TOKEN"],
};

const OPEN_TELEKOM: Family = {
  region: ["OS_REGION_NAME", "OS_REGION_ID"],
  projectId: ["OS_PROJECT_ID", "OS_TENANT_ID"],
  projectName: ["OS_PROJECT_NAME", "OS_TENANT_NAME"],
  iamEndpoint: ["OS_AUTH_URL"],
  accessKey: ["OS_ACCESS_KEY", "OS_ACCESS_KEY_ID", "OS_AK"],
  secretKey: ["OS_SECRET_KEY", "OS_ACCESS_KEY_SECRET", "OS_SK"],
  securityToken: ["OS_SECURITY_TOKEN", "OS_AKSK_SECURITY_TOKEN", "OS_ST"],
  token: ["OS_AUTH_TOKEN", "OS_TOKEN", "OS_TOKEN_ID"],
};

const HUAWEI_SDK: Family = {
  projectId: ["HUAWEICLOUD_SDK_PROJECT_ID"],
  iamEndpoint: ["HUAWEICLOUD_SDK_IAM_ENDPOINT"],
  accessKey: ["HUAWEICLOUD_SDK_AK"],
  secretKey: ["HUAWEICLOUD_SDK_SK"],
  securityToken: ["HUAWEICLOUD_SDK_SECURITY_TOKEN"],
};

const FAMILIES = [OWN, HUAWEI_TERRAFORM, OPEN_TELEKOM, HUAWEI_SDK];

/** One place that settings come from. */
export type Source = (key: Key) => string | undefined;

/** The stack's configuration and then each family of variables, in the order in which they win. */
export function sourcesOf(config: (key: string) => string | undefined, env: NodeJS.ProcessEnv): Source[] {
  const stack: Source = (key) => (key === "projectName" ? undefined : cleaned(config(key)));
  const families = FAMILIES.map(
    (family): Source =>
      (key) =>
        family[key]?.map((variable) => cleaned(env[variable])).find(Boolean),
  );
  return [stack, ...families];
}

/** The variables that may hold a setting, family by family. */
export function variablesOf(key: Key): (readonly string[])[] {
  return FAMILIES.map((family) => family[key] ?? []);
}

/** Pipelines turn a missing secret into an empty variable, and a file's last newline into part of the value. */
function cleaned(value: string | undefined): string | undefined {
  const trimmed = value?.trim();
  return trimmed === "" ? undefined : trimmed;
}
