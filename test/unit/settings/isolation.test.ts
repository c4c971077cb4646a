import { readSettings } from "../../../provider/settings/settings";
import { isolatedEnvironment } from "../../../scripts/local-stack";

test("no variable that the provider reads reaches a local stack from the developer's shell", () => {
  const asked = new Set<string>();
  readSettings(() => undefined, new Proxy({}, { get: (_, name) => void asked.add(String(name)) }));
  expect(asked).toContain("HUAWEICLOUD_SDK_SK");

  jest.replaceProperty(process, "env", Object.fromEntries([...asked].map((name) => [name, "mine"])));
  expect(Object.values({ ...process.env, ...isolatedEnvironment("stack") })).not.toContain("mine");
});
