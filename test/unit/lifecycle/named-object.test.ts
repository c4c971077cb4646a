/** What the shared lifecycle does for a kind that no class of this release is like: one that has to wait after its create. */
import { DliError } from "pulumi-dli";
import { NamedDeployment, type NamedObject } from "../../../provider/lifecycle/named-object";
import { Operation } from "../../../provider/lifecycle/operation";
import { Unfinished } from "../../../provider/lifecycle/unfinished";
import { Scrubber } from "../../../provider/secrets/scrubber";

const inputs = { kind: "Crane", args: { name: "north" }, secrets: [] };

function cranes(overrides: Partial<NamedObject<string>>) {
  const existing = new Map<string, string>();
  const deployment = new NamedDeployment<string>({
    noun: "crane",
    find: async ({ args }) => existing.get(String(args.name)),
    compare: () => ({ differences: [], unreadable: [] }),
    observe: (_, state) => state,
    create: async ({ args }) => void existing.set(String(args.name), "assembling"),
    complete: async (id, state) => (existing.set(id, "ready"), state),
    update: undefined,
    delete: async (_, { args }) => void existing.delete(String(args.name)),
    ...overrides,
  });
  return { existing, deployment };
}

test("an object whose create was never confirmed is completed by the next update", async () => {
  const { existing, deployment } = cranes({
    async create() {
      existing.set("north", "assembling");
      throw new DliError("timeout", "No reply came.");
    },
  });
  const operation = (timeout: number) => new Operation({} as any, new Scrubber(), timeout);

  const failure = await deployment.create(inputs, operation(0)).catch((error) => error);
  expect(failure).toBeInstanceOf(Unfinished);
  expect(existing.get("north")).toBe("assembling");

  expect(await deployment.update(failure.id, failure.state, inputs, operation(1000))).toEqual(inputs);
  expect(existing.get("north")).toBe("ready");
});
