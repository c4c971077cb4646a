import * as pulumi from "@pulumi/pulumi";
import * as provider from "pulumi-dli/provider";

const { specialSigKey } = pulumi.runtime;
const registered = new Map<string, pulumi.runtime.MockResourceArgs>();

/** Call once in a test file. Each test starts with no configuration. */
export function useMocks() {
  beforeEach(async () => {
    jest.spyOn(console, "warn").mockImplementation();
    pulumi.runtime.setAllConfig({});
    await pulumi.runtime.setMocks({
      call: () => ({}),
      newResource(resource) {
        registered.set(resource.name, resource);
        return { id: resource.name, state: resource.inputs };
      },
    });
  });
}

export function valueOf<T>(output: pulumi.Output<T>) {
  return new Promise<T>((resolve) => output.apply(resolve));
}

function replaceSecrets(value: any, replace: (inner: any) => unknown): any {
  if (typeof value !== "object" || value === null) return value;
  if (specialSigKey in value) return replace(value.value);
  if (Array.isArray(value)) return value.map((item) => replaceSecrets(item, replace));
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, replaceSecrets(member, replace)]));
}

const revealed = (value: any): any => replaceSecrets(value, revealed);

async function registrationOf(resource: pulumi.Resource) {
  const name = (await valueOf(resource.urn)).split("::").at(-1)!;
  return registered.get(name)!;
}

/** What the engine is sent for a resource, with `{ secret }` around each argument that holds a secret. */
export async function inputsOf(resource: pulumi.Resource) {
  return replaceSecrets((await registrationOf(resource)).inputs, (inner) => ({ secret: revealed(inner) }));
}

/** What the provider is sent for a resource. */
export async function sentFor(resource: pulumi.Resource) {
  return revealed((await registrationOf(resource)).inputs);
}

/** What a preview makes of a resource: its SQL, or else its mistakes. */
export async function previewOf(resource: pulumi.Resource) {
  const config = { get: (key: string) => (key === "dli:client" ? "emulator" : undefined), require: String };
  provider.configure({ config });
  const { inputs, failures = [] } = await provider.check({}, await sentFor(resource));
  return { sql: inputs?.ddl ?? inputs?.script, mistakes: failures.map(({ reason }) => reason) };
}
